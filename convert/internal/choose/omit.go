package choose

import (
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/naming"
	"github.com/mdspline/mdspline/formats"
)

var omittedNote = formats.Info.Note("omitted", "shape, fill or stroke that was left out as asked")

// Omit leaves out the shapes on some layers, and the fills and strokes of some colours, as if they had not been drawn.
func Omit(words []string) draft.Step {
	return func(_ context.Context, d *draft.Draft) error {
		drawing := d.Drawing
		unwanted, err := naming.Parse(words, drawing.Shapes)
		if err != nil {
			return fmt.Errorf("--omit: %w", err)
		}
		reduced := map[*formats.Style]*formats.Style{} // Shapes that shared a style still do.
		var kept []formats.Shape
		for _, shape := range drawing.Shapes {
			if !unwanted.Has(shape) && !unwanted.HasFill(shape.Style) {
				kept = append(kept, shape)
				continue
			}
			d.Notes.Put(omittedNote, 1)
			if _, isKnown := reduced[shape.Style]; !isKnown {
				reduced[shape.Style] = otherPaint(shape.Style, unwanted)
			}
			shape.Style = reduced[shape.Style]
			if shape.Style != nil && !unwanted.HasLayer(shape.Layer) {
				kept = append(kept, shape)
			}
		}
		drawing.Shapes = kept
		drawing.Layers = slices.DeleteFunc(drawing.Layers, func(l formats.Layer) bool { return unwanted.HasLayer(l.Name) })
		return nil
	}
}

// otherPaint returns the fill or the stroke of a style that has no unwanted colour, or nil if neither is left.
func otherPaint(style *formats.Style, unwanted naming.Set) *formats.Style {
	switch {
	case draft.HasStroke(style) && !unwanted.HasColour(style.Stroke.Color):
		return new(style.WithoutFill())
	case draft.HasFill(style) && !unwanted.HasFill(style):
		return new(style.WithoutStroke())
	}
	return nil
}
