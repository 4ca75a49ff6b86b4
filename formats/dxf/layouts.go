package dxf

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// layouts is what a file says of its sheets of paper. Each has its entities in a block, except that those of the
// first stand among the model's.
type layouts struct {
	records map[string]*block // by the handle of each one's BLOCK_RECORD
	all     []*layout         // in the order in which they were met
}

type layout struct {
	name     string
	tab      int // its place among the tabs
	block    *block
	entities int // of any kind
}

const firstPaperBlock = "*Paper_Space"

// isPaper reports whether a block holds a layout.
func isPaper(name string) bool {
	name = strings.ToUpper(name)
	return strings.HasPrefix(name, "*PAPER_SPACE") || strings.HasPrefix(name, "$PAPER_SPACE")
}

// of returns the layout of a block. Until a LAYOUT object says otherwise, it has the name that AutoCAD would give it.
func (l *layouts) of(b *block) *layout {
	if b.layout == nil {
		tab := 1
		if number, err := strconv.Atoi(b.name[len(firstPaperBlock):]); err == nil {
			tab = number + 2
		}
		b.layout = &layout{name: fmt.Sprint("Layout", tab), tab: tab, block: b}
		l.all = append(l.all, b.layout)
	}
	return b.layout
}

// readLayoutRecord takes a BLOCK_RECORD or a LAYOUT.
func (f *file) readLayoutRecord() {
	r := &f.Record
	if r.Kind == "BLOCK_RECORD" {
		if isPaper(string(r.Name)) {
			f.layouts.records[tag.HandleKey(r.Handle)] = f.block(r.Name)
		}
		return
	}
	if b := f.layouts.records[tag.HandleKey(r.LayoutBlock)]; b != nil {
		l := f.layouts.of(b)
		l.name, _ = f.Decode(string(r.LayoutName))
		l.tab = r.Integer(group.LayoutTabOrder, l.tab)
	}
}

// root returns the block that is to be drawn: the layout that was asked for, or else the model, or else the
// first layout that has any outlines. It notes what that leaves out.
func (f *file) root() (*block, error) {
	all := f.layouts.all
	slices.SortStableFunc(all, func(a, b *layout) int { return cmp.Compare(a.tab, b.tab) })
	root := &f.model
	switch {
	case f.Layout == "" && f.model.entities.len() == 0:
		if i := slices.IndexFunc(all, func(l *layout) bool { return l.block.entities.len() > 0 }); i >= 0 {
			root = all[i].block
			f.model.instances = 1 // What it has that is no outline is still left out.
			f.Notes.Put(emptyModelNote, 1, all[i].name)
		}
	case f.Layout != "" && !strings.EqualFold(f.Layout, "Model"):
		i := slices.IndexFunc(all, func(l *layout) bool { return strings.EqualFold(l.name, f.Layout) })
		if i < 0 {
			return nil, fmt.Errorf("no layout is called %q; the layouts are %q", f.Layout, f.layouts.names())
		}
		root = all[i].block
		f.Notes.Put(modelLeftNote, f.model.entities.len())
	}
	note := paperNote
	if f.Layout != "" {
		note.Level = formats.Info // The user has chosen.
	}
	for _, l := range all {
		if l.block != root {
			f.Notes.Put(note, l.entities, l.name)
		}
	}
	return root, nil
}

func (l *layouts) names() []string {
	names := []string{"Model"}
	for _, one := range l.all {
		names = append(names, one.name)
	}
	return names
}
