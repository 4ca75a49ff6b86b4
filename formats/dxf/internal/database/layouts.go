package database

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// Layouts is what a file says of its sheets of paper. Each has its entities in a block. Those of the first are stored
// among the model's, with group.PaperSpace set.
type Layouts struct {
	records map[string]*Block // by the handle of each one's BLOCK_RECORD
	all     []*Layout
}

// Layout is one sheet of paper.
type Layout struct {
	Name     string
	tab      int // its place among the tabs
	Block    *Block
	Entities int // of any kind but viewports

	Viewports   []Viewport // that show the model
	hasViewport bool
}

const firstPaperBlock = "*Paper_Space"

// isPaper reports whether a block holds a layout.
func isPaper(name string) bool {
	name = strings.ToUpper(name)
	return strings.HasPrefix(name, "*PAPER_SPACE") || strings.HasPrefix(name, "$PAPER_SPACE")
}

// Of returns the layout of a block. Until a LAYOUT object says otherwise, it has the name that AutoCAD would give it.
func (l *Layouts) Of(b *Block) *Layout {
	if b.layout == nil {
		tab := 1
		if number, err := strconv.Atoi(b.Name[len(firstPaperBlock):]); err == nil {
			tab = number + 2
		}
		b.layout = &Layout{Name: fmt.Sprint("Layout", tab), tab: tab, Block: b}
		l.all = append(l.all, b.layout)
	}
	return b.layout
}

// ReadLayoutRecord takes a BLOCK_RECORD or a LAYOUT, which together tie a layout's name to its block.
func (db *Database) ReadLayoutRecord(r *record.Record) {
	if r.Kind == "BLOCK_RECORD" {
		if isPaper(string(r.Name)) {
			db.Layouts.records[tag.HandleKey(r.Handle)] = db.Block(r.Name)
		}
		return
	}
	if b := db.Layouts.records[tag.HandleKey(r.LayoutBlock)]; b != nil {
		l := db.Layouts.Of(b)
		l.Name, _ = db.Decode(string(r.LayoutName))
		l.tab = r.Integer(group.LayoutTabOrder, l.tab)
	}
}

// Names returns the names that a user can ask for, with that of the model first.
func (l *Layouts) Names() []string {
	names := []string{"Model"}
	for _, one := range l.InOrder() {
		names = append(names, one.Name)
	}
	return names
}

// InOrder sorts the layouts by their tabs, and returns them.
func (l *Layouts) InOrder() []*Layout {
	slices.SortStableFunc(l.all, func(a, b *Layout) int { return cmp.Compare(a.tab, b.tab) })
	return l.all
}
