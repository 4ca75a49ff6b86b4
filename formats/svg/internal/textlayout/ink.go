package textlayout

import (
	"slices"

	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
)

// paintText paints each run of clusters that belong to one span, and each of its decorations, in the order that CSS
// gives.
func (l *layout) paintText(clusters []cluster) error {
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
				l.inkDecoration(&ink, clusters[:count], line)
			} else if line == "" {
				l.inkGlyphs(&ink, clusters[:count])
			}
			if err := l.paintInk(&s, &ink); err != nil {
				return err
			}
		}
		clusters = clusters[count:]
	}
	return nil
}

func (l *layout) inkGlyphs(ink *typeset.Ink, clusters []cluster) {
	for _, c := range clusters {
		size := c.size()
		toUser := geom.Scaling(size*c.stretch, -size, 1).Then(c.placement)
		pen := 0.0
		for _, g := range c.glyphs {
			ink.AddGlyph(l.ctx, g, geom.Translation(geom.Pt(pen, 0)).Then(toUser))
			pen += g.Advance
		}
	}
}

// inkDecoration draws one bar for each run of clusters on one baseline. CSS leaves its thickness and its height to the
// browser, and these are Chromium's.
func (l *layout) inkDecoration(ink *typeset.Ink, clusters []cluster, line string) {
	own := clusters[0].span
	const thickness = 0.1 // of an em
	height := map[string]float64{"overline": own.font.Ascent + thickness/2, "underline": -thickness, "line-through": own.font.Ascent / 3}[line]
	middle := -height * own.size
	half := thickness * own.size / 2
	for k := 0; k < len(clusters); {
		first := clusters[k]
		length := first.advance
		for k++; k < len(clusters) && clusters[k].followsOn; k++ {
			length += clusters[k-1].gap + clusters[k].advance
		}
		ink.AddBar(l.ctx, geom.Box{Min: geom.Pt(0, middle-half), Max: geom.Pt(length, middle+half)}, first.placement)
	}
}

func (l *layout) paintInk(s *style.State, ink *typeset.Ink) error {
	curves, err := ink.Outlines(l.ctx)
	if err != nil {
		return l.document.Errorf(s.Element.Node, "the text cannot be drawn: %w", err)
	}
	if len(curves) == 0 {
		return nil
	}
	return l.paint(s, curves)
}
