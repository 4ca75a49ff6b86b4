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
				inkDecoration(&ink, clusters[:count], line)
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
		for g, toCluster := range c.placedGlyphs {
			ink.AddGlyph(l.ctx, g, toCluster.Then(c.placement))
		}
	}
}

// placedGlyphs yields each glyph with the map from its ems to the cluster's own coordinates.
func (c *cluster) placedGlyphs(yield func(typeset.Glyph, geom.Transform) bool) {
	size := c.size()
	pen := 0.0
	for _, g := range c.glyphs {
		if !yield(g, geom.Translation(geom.Pt(pen, 0)).Then(geom.Scaling(size*c.stretch, -size, 1))) {
			return
		}
		pen += g.Advance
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
