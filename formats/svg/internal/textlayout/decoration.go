package textlayout

import (
	"cmp"
	"slices"

	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
)

// inkDecoration draws one bar for each run of clusters on one baseline. CSS leaves its thickness and its height to the
// browser, and these are Chromium's.
func inkDecoration(ink *typeset.Ink, clusters []cluster, line string) {
	const thickness = 0.1 // of an em
	own := clusters[0].span
	height := map[string]float64{"overline": own.font.Ascent + thickness/2, "underline": -thickness, "line-through": own.font.Ascent / 3}[line]
	top := -(height + thickness/2) * own.size
	bottom := top + thickness*own.size
	skipsInk := line != "line-through" && !own.Text.LinesCrossInk
	for k := 0; k < len(clusters); {
		first := k
		start, end := 0.0, 0.0 // of the next cluster, and of the bar
		var gaps []interval
		for ; k < len(clusters) && (k == first || clusters[k].followsOn); k++ {
			if skipsInk {
				gaps = append(gaps, clusters[k].gapsIn(top, bottom, start)...)
			}
			end = start + clusters[k].advance
			start = end + clusters[k].gap
		}
		for _, bar := range (interval{0, end}).without(gaps) {
			ink.AddBar(geom.Box{Min: geom.Pt(bar.from, top), Max: geom.Pt(bar.to, bottom)}, clusters[first].placement)
		}
	}
}

// interval is a stretch along the baseline.
type interval struct{ from, to float64 }

func (whole interval) without(gaps []interval) (rest []interval) {
	slices.SortFunc(gaps, func(a, b interval) int { return cmp.Compare(a.from, b.from) })
	for _, gap := range append(gaps, interval{whole.to, whole.to}) {
		if end := min(gap.from, whole.to); end > whole.from {
			rest = append(rest, interval{whole.from, end})
		}
		whole.from = max(whole.from, gap.to)
	}
	return rest
}

// gapsIn returns where a bar gives way to the glyphs of a cluster that starts some way along it. It keeps as far from
// each as it is thick.
func (c *cluster) gapsIn(top, bottom, start float64) (gaps []interval) {
	const flatness = 0.002 // of an em
	const graze = 0.1      // of the thickness; a glyph that reaches no deeper does not break the bar
	thickness := bottom - top
	for g, toCluster := range c.placedGlyphs {
		met := geom.EmptyBox()
		for _, outline := range g.Curves(geom.Identity()) {
			points := outline.Bezier().Flatten(flatness)
			for i := 1; i < len(points); i++ {
				includeBetween(&met, toCluster.Apply(points[i-1]), toCluster.Apply(points[i]), top+graze*thickness, bottom-graze*thickness)
			}
		}
		if met.Min.X <= met.Max.X {
			gaps = append(gaps, interval{start + met.Min.X - thickness, start + met.Max.X + thickness})
		}
	}
	return gaps
}

// includeBetween grows a box by the part of a segment that lies between two heights.
func includeBetween(box *geom.Box, a, b geom.Point, top, bottom float64) {
	if a.Y >= top && a.Y <= bottom {
		box.Include(a)
	}
	for _, y := range [...]float64{top, bottom} {
		if a.Y < y != (b.Y < y) {
			box.Include(a.Lerp(b, (y-a.Y)/(b.Y-a.Y)))
		}
	}
}
