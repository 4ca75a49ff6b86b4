package mdpack

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

// onGrid returns a style whose gradients are placed by short numbers, if the curves have been put on a grid.
func onGrid(style *formats.Style, options formats.WriteOptions) *formats.Style {
	if style == nil || options.Grid == nil || options.Slack == 0 {
		return style
	}
	short := *style
	short.Fill.Gradient = shortened(style.Fill.Gradient, options.Grid.Steps)
	short.Stroke.Gradient = shortened(style.Stroke.Gradient, options.Grid.Steps)
	return &short
}

// shortened rounds a gradient's place to the coarsest of some steps over which its colour changes by one level of 255 at most.
// One that has a sharp edge, or that repeats, stays as it is.
func shortened(g *formats.Gradient, steps []float64) *formats.Gradient {
	if g == nil || g.Spread != formats.Pad {
		return g
	}
	from, to := g.Line()
	t, extent := g.Transform, from.Dist(to)
	if g.Radial { // The colour changes fastest along the shorter axis, on the side of the focus.
		extent = math.Abs(t.X.Cross(t.Y).Z) / math.Hypot(t.X.Len(), t.Y.Len()) * (1 - g.Focus.Len() - g.FocalRadius)
	}
	for _, size := range steps {
		if !(size*max(steepest(g.Stops), leastSteepness) <= extent) {
			continue
		}
		s := stepOf(rungOf(highestRung, size))
		round := func(p geom.Point) geom.Point { return geom.Pt(s.value(s.count(p.X)), s.value(s.count(p.Y))) }
		short := *g
		short.Transform.X, short.Transform.Y, short.Transform.Origin = round(t.X), round(t.Y), round(t.Origin)
		if !g.Radial {
			short.Transform = formats.LinearGradient(round(from), round(to)).Transform
		}
		return &short
	}
	return g
}

// leastSteepness keeps the direction and the area of a gradient whose colour hardly changes.
const leastSteepness = 100

// steepest returns the greatest slope of a channel, in levels for an offset of 1.
func steepest(stops []formats.Stop) (slope float64) {
	const levels = 255
	for i, b := range stops[1:] {
		a := stops[i]
		apart := func(p, q uint8) float64 { return math.Abs(float64(p) - float64(q)) }
		ofColor := max(apart(a.Color.R, b.Color.R), apart(a.Color.G, b.Color.G), apart(a.Color.B, b.Color.B))
		ofOpacity := levels * math.Abs(a.Opacity-b.Opacity)
		change := max(ofColor, ofOpacity)
		if a.Current || b.Current {
			change = levels
		}
		if change > 0 {
			slope = max(slope, change/(b.Offset-a.Offset))
		}
	}
	return slope
}
