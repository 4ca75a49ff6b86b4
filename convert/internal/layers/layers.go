// Package layers has the step that puts each colour on a layer of its own.
package layers

import (
	"context"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
)

// OfColour names the layer for a colour. It has only the characters that every version of DXF allows.
func OfColour(c formats.Color) string { return "colour-" + strings.TrimPrefix(c.String(), "#") }

// ByColour replaces a drawing's layers by one for each colour, in the order of their first shapes.
func ByColour(_ context.Context, d *draft.Draft) error {
	drawing := d.Drawing
	drawing.Layers = nil
	isListed := map[formats.Color]bool{}
	for i, s := range drawing.Shapes {
		colour := s.Style.Color()
		drawing.Shapes[i].Layer = OfColour(colour)
		if isListed[colour] {
			continue
		}
		isListed[colour] = true
		layer := formats.Layer{Name: OfColour(colour), Color: colour}
		if s.Style != nil {
			layer.Pen.ColorNumber = s.Style.Pen.ColorNumber
		}
		drawing.Layers = append(drawing.Layers, layer)
	}
	return nil
}
