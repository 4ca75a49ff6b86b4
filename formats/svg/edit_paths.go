package svg

import (
	"context"
	"errors"
	"io"
	"reflect"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/edit"
)

// Document edits one SVG file in place. As a reader it gives the file's selected paths, at true size
// where each is first drawn. As a writer it then gives the same file again, byte for byte, but for those paths' data.
type Document struct {
	writer
	ids    []string
	editor *editor
	items  []edit.Ref // one for each shape that was given
}

// NewDocument selects the paths that have, or lie in a group that has, one of the ids; all, if there are none.
func NewDocument(ids ...string) *Document { return &Document{ids: ids} }

// Read implements formats.Reader.
func (d *Document) Read(ctx context.Context, input io.Reader, options formats.ReadOptions) (_ *formats.Drawing, err error) {
	selection := edit.NewSelection(d.ids, nil)
	d.editor, err = openEditor(ctx, input, options, selection)
	if err != nil {
		return nil, err
	}
	drawing := d.editor.sheet
	d.items = nil
	for k, space := range d.editor.spaces {
		for i, item := range space.Items {
			shape := d.editor.members[k][i]
			if !item.Traits.Has(edit.Kept|edit.Unchosen) && shape.seen && d.editor.document.Nodes[shape.node].Kind == xmltree.Path {
				d.items = append(d.items, edit.Ref{Space: k, Item: i})
			}
		}
	}
	shapeAt := func(at edit.Ref) *editShape { return d.editor.members[at.Space][at.Item] }
	slices.SortFunc(d.items, func(a, b edit.Ref) int { return int(shapeAt(a).node - shapeAt(b).node) })
	for _, at := range d.items {
		shape := shapeAt(at)
		curves := d.editor.spaces[at.Space].Items[at.Item].Curves
		id := string(d.editor.document.Lookup(shape.node, "id"))
		drawing.Shapes = append(drawing.Shapes, formats.Shape{ID: id, Layer: shape.layer, Curves: slices.Clone(curves)})
	}
	walk.ListLayers(&drawing)
	if err := errors.Join(selection.Check(), drawing.Validate()); err != nil {
		return nil, err
	}
	return &drawing, nil
}

// Write implements formats.Writer, for the drawing that Read gave, with the same shapes in the same order.
func (d *Document) Write(_ context.Context, out io.Writer, drawing *formats.Drawing, options formats.WriteOptions) (deviation float64, err error) {
	if d.editor == nil || len(drawing.Shapes) != len(d.items) {
		return 0, errors.New("the drawing no longer has the document's paths")
	}
	var replacements []edit.Replacement
	for i, at := range d.items {
		curves := drawing.Shapes[i].Curves
		if reflect.DeepEqual(curves, d.editor.spaces[at.Space].Items[at.Item].Curves) {
			continue
		}
		var r edit.Replacement
		if shape := d.editor.members[at.Space][at.Item]; len(curves) == 0 {
			r.From, r.To, _ = dataRange(d.editor.document, shape.node)
		} else {
			r, _ = d.editor.Encode(edit.Change{Ref: at, Curves: curves, Slack: options.Slack}) // a path holds any
		}
		replacements = append(replacements, r)
		deviation = max(deviation, r.Deviation)
	}
	return deviation, d.editor.Write(out, replacements)
}
