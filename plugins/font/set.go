package font

import (
	"context"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
)

// set returns a shape for each glyph of a text, in a font whose em has some size.
func set(ctx context.Context, text string, span typeset.Span, size float64, notes *formats.Notes) (shapes []formats.Shape, err error) {
	ink := &formats.Style{Fill: formats.Solid(formats.Color{})}
	leading := span.Font.Ascent - span.Font.Descent + span.Font.LineGap
	text = strings.Map(func(character rune) rune {
		if typeset.EndsParagraph(character) {
			return '\n'
		}
		return character
	}, text)
	for number, own := range strings.Split(text, "\n") {
		line := []rune(own)
		span.End = len(line)
		glyphs, err := typeset.Shape(ctx, line, []typeset.Span{span}, typeset.ByContent, notes)
		if err != nil {
			return nil, err
		}
		pen := geom.Pt(0, -leading*float64(number))
		for _, g := range glyphs {
			if !g.IsBlank {
				shapes = append(shapes, formats.Shape{Style: ink, Curves: g.Curves(geom.Translation(pen).Then(geom.Scaling(size, size, 1)))})
			}
			pen.X += g.Advance
		}
	}
	return shapes, nil
}
