package svg

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
)

// paintText draws a shape for each run of clusters that belong to one span, and one for each of its decorations.
func (r *reading) paintText(e *property.Element, clusters []cluster) error {
	id := string(e.Values[property.ID])
	clusters = slices.DeleteFunc(clusters, func(c cluster) bool { return c.isOffPath || !(c.span.FontSize > 0) })
	for len(clusters) > 0 {
		own := clusters[0].span
		count := 1
		for count < len(clusters) && clusters[count].span == own {
			count++
		}
		for _, line := range [...]string{"overline", "underline", "", "line-through"} {
			s := own.State
			var ink typeset.Ink
			k := slices.IndexFunc(own.Text.Decorations, func(d style.Decoration) bool { return d.Line == line })
			if k >= 0 {
				s.Look = *own.Text.Decorations[k].Look
				r.inkDecoration(&ink, clusters[:count], line)
			} else if line == "" {
				r.inkGlyphs(&ink, clusters[:count])
			}
			before := len(r.drawing.Shapes)
			if err := r.paintInk(own.element, &s, &ink); err != nil {
				return err
			}
			if len(r.drawing.Shapes) > before && s.Uses == 0 {
				r.drawing.Shapes[before].ID = id
				id = ""
			}
		}
		clusters = clusters[count:]
	}
	return nil
}

func (r *reading) inkGlyphs(ink *typeset.Ink, clusters []cluster) {
	for _, c := range clusters {
		size := c.span.FontSize
		toUser := geom.Scaling(size*c.stretch, -size, 1).Then(c.placement)
		pen := 0.0
		for _, g := range c.glyphs {
			ink.AddGlyph(r.ctx, g, geom.Translation(geom.Pt(pen, 0)).Then(toUser))
			pen += g.Advance
		}
	}
}

// inkDecoration draws one bar for each run of clusters on one baseline.
func (r *reading) inkDecoration(ink *typeset.Ink, clusters []cluster, line string) {
	own := clusters[0].span
	height := map[string]float64{"overline": own.font.Ascent, "underline": own.font.Underline, "line-through": own.font.Strikeout}[line]
	middle := -height * own.FontSize
	half := own.font.Thickness * own.FontSize / 2
	for k := 0; k < len(clusters); {
		first := clusters[k]
		length := first.advance
		for k++; k < len(clusters) && clusters[k].followsOn; k++ {
			length += clusters[k].advance
		}
		ink.AddBar(r.ctx, geom.Box{Min: geom.Pt(0, middle-half), Max: geom.Pt(length, middle+half)}, first.placement)
	}
}

func (r *reading) paintInk(e *property.Element, s *style.State, ink *typeset.Ink) error {
	curves, err := ink.Outlines(r.ctx)
	if err != nil {
		return r.Errorf(e.Node, "the text cannot be drawn: %w", err)
	}
	if len(curves) == 0 || r.isHidden(s) {
		return nil
	}
	if r.purpose == toClip {
		s.Look = clipLook(false)
	}
	return r.addShape(e, s, formats.Shape{Curves: curves}, nil)
}
