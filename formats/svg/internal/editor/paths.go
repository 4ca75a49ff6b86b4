package editor

import (
	"io"
	"reflect"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/edit"
)

// Paths is the path elements of a file that may be changed, as the shapes of a drawing.
type Paths struct {
	editor *Editor
	items  []edit.Ref // one for each shape of the drawing
}

// Paths returns the selected paths that are rendered and may be changed, in document order.
func (e *Editor) Paths() (*Paths, *formats.Drawing) {
	p := &Paths{editor: e}
	drawing := e.sheet
	for k, space := range e.spaces {
		for i, item := range space.Items {
			own := e.members[k][i]
			if !item.Traits.Has(edit.Kept|edit.Unchosen) && own.seen && e.document.Nodes[own.node].Kind == xmltree.Path {
				p.items = append(p.items, edit.Ref{Space: k, Item: i})
			}
		}
	}
	shapeAt := func(at edit.Ref) *shape { return e.members[at.Space][at.Item] }
	slices.SortFunc(p.items, func(a, b edit.Ref) int { return int(shapeAt(a).node - shapeAt(b).node) })
	for _, at := range p.items {
		own := shapeAt(at)
		curves := e.spaces[at.Space].Items[at.Item].Curves
		id := string(e.document.Lookup(own.node, "id"))
		drawing.Shapes = append(drawing.Shapes, formats.Shape{ID: id, Layer: own.layer, Curves: slices.Clone(curves)})
	}
	walk.ListLayers(&drawing)
	return p, &drawing
}

// Len returns the number of paths.
func (p *Paths) Len() int { return len(p.items) }

// Write writes the file with the curves of a drawing that has one shape for each path. It returns the farthest that
// rounding has moved a curve.
func (p *Paths) Write(out io.Writer, drawing *formats.Drawing, options formats.WriteOptions) (deviation float64, err error) {
	var replacements []edit.Replacement
	for i, at := range p.items {
		curves := drawing.Shapes[i].Curves
		if reflect.DeepEqual(curves, p.editor.spaces[at.Space].Items[at.Item].Curves) {
			continue
		}
		var r edit.Replacement
		if own := p.editor.members[at.Space][at.Item]; len(curves) == 0 {
			r.From, r.To, _ = dataRange(p.editor.document, own.node)
		} else {
			r, _ = p.editor.Encode(edit.Change{Ref: at, Curves: curves, Slack: options.Slack}) // A path can hold any curves.
		}
		replacements = append(replacements, r)
		deviation = max(deviation, r.Deviation)
	}
	return deviation, p.editor.Write(out, replacements)
}
