package draw

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
)

// root returns the block that is to be drawn: the layout that was asked for, or else the model, or else the
// first layout that has any outlines. It notes what that leaves out.
func (x *expansion) root() (*database.Block, error) {
	all := x.db.Layouts.InOrder()
	root := &x.db.Model
	switch {
	case x.options.Layout == "" && x.db.Model.Entities.Len() == 0:
		if i := slices.IndexFunc(all, func(l *database.Layout) bool { return l.Block.Entities.Len() > 0 }); i >= 0 {
			root = all[i].Block
			// The model's notes still count, since they tell what it has that is no outline.
			x.instances[&x.db.Model] = 1
			x.options.Notes.Put(emptyModelNote, 1, all[i].Name)
		}
	case x.options.Layout != "" && !strings.EqualFold(x.options.Layout, "Model"):
		i := slices.IndexFunc(all, func(l *database.Layout) bool { return strings.EqualFold(l.Name, x.options.Layout) })
		if i < 0 {
			return nil, fmt.Errorf("no layout is called %q; the layouts are %q", x.options.Layout, x.db.Layouts.Names())
		}
		root = all[i].Block
		if len(root.Viewports()) == 0 {
			x.options.Notes.Put(modelLeftNote, x.db.Model.Entities.Len())
		}
	}
	note := paperNote
	if x.options.Layout != "" {
		// The user chose a layout, and expects the others to be left out.
		note.Level = formats.Info
	}
	for _, l := range all {
		if l.Block != root {
			x.options.Notes.Put(note, l.Entities, l.Name)
		}
	}
	return root, nil
}
