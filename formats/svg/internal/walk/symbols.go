package walk

import (
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/page"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/system/memory"
)

// Symbols returns the ids of the symbols in order, and counts those that no reference could reach.
func (d *Document) Symbols() (ids []string, unnamed int) {
	for n, node := range d.Tree.Nodes {
		if node.Kind != xmltree.Symbol {
			continue
		}
		if id := string(d.Tree.Lookup(int32(n), "id")); id != "" && d.Tree.Find([]byte("#"+id)) == int32(n) {
			ids = append(ids, id)
		} else {
			unnamed++
		}
	}
	return ids, unnamed
}

// ShowSymbol makes later walks draw one of Symbols alone, on a page of its own, as another document would that uses it.
// All the symbols that are shown count together against the limits.
func (d *Document) ShowSymbol(id string, options formats.ReadOptions) error {
	if d.symbols == nil {
		d.symbols = &shown{counter: newCounter(d.Tree, options.Text)}
	}
	d.root = d.Tree.Find([]byte("#" + id))
	own, err := d.symbols.admit(d.root)
	if err != nil {
		return err
	}
	d.ExpectedShapes = int(own.shapes)
	d.Page = page.OfSymbol(d.Tree, d.root, d.properties, options, d.Log)
	d.Styles = style.NewResolver(d.Tree, d.properties, &d.Page, d.styleOptions)
	return nil
}

// IsShownAlone reports whether an element has taken the root's place, so that its id names the whole drawing.
func (d *Document) IsShownAlone(n int32) bool { return n == d.root }

// shows reports whether a symbol is drawn as a child of some state.
func (w *Walker) shows(symbol int32, parent *style.State) bool {
	return parent.IsUse() || symbol == w.root && parent.Element == nil
}

// shown is what the symbols that have been shown alone expand to.
type shown struct {
	counter
	points int
}

func (s *shown) admit(symbol int32) (tally, error) {
	own, err := s.count(symbol, 0)
	if err != nil {
		return own, err
	}
	if s.points += int(own.points); s.points > formats.MaxPoints {
		return own, s.Errorf(symbol, "%w", formats.ErrTooManyPoints)
	}
	return own, memory.Check(memory.ForDrawing(float64(own.curves), float64(own.points)), fmt.Sprintf("a symbol of %d outlines", own.curves))
}
