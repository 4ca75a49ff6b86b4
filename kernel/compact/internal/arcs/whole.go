package arcs

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// IsCircle reports whether Find makes a whole circle of an outline.
func IsCircle(r *rules.Rules, o *outline.Outline) bool {
	f := finder{rules: r, source: o}
	_, ok := f.circle()
	return ok
}

// IsRound reports whether it would, if the rules asked for nothing but a tolerance.
func IsRound(tolerance float64, o *outline.Outline) bool {
	return IsCircle(rules.Rules{Tolerance: tolerance}.Resolved(), o)
}

func (f *finder) circle() (Arc, bool) {
	if !f.rules.Arcs || !f.mayBeCircle() {
		return Arc{}, false
	}
	return f.fitAs(0, len(f.source.Pieces), true)
}

// mayBeCircle reports whether the outline is a ring with no corner or line that must stay. It must
// also have eight sides or more: a small square is near a circle too, but was never meant as one.
func (f *finder) mayBeCircle() bool {
	const octagon = 46 * rules.Degree
	for _, node := range f.source.Nodes[:len(f.source.Pieces)] {
		if node.Pinned || node.Locked || node.Turn > octagon {
			return false
		}
	}
	return f.source.Ring
}

// band is the least and the greatest distance of a ring from a centre.
type band struct{ inner, outer float64 }

func (b band) halfWidth() float64 { return (b.outer - b.inner) / 2 }

func (b band) farthestFrom(radius float64) float64 { return max(b.outer-radius, radius-b.inner) }

// extremes returns the samples, and each line's nearest point to the centre: a polygon is inside the
// circle through its vertices by the height of its facets.
func (f *finder) extremes(center geom.Point) []geom.Point {
	points := f.samples[:len(f.samples):len(f.samples)]
	for i := 0; i < len(f.source.Pieces); i += 1 + len(f.source.Pieces)/mostPieces {
		if c := f.source.Pieces[i]; c.Degree() == 1 {
			t, _ := center.NearestOnSegment(c.Start(), c.End())
			points = append(points, c.Start().Lerp(c.End(), t))
		}
	}
	return points
}

func bandAbout(center geom.Point, points []geom.Point) band {
	b := band{inner: math.Inf(1)}
	for _, p := range points {
		b.inner, b.outer = min(b.inner, p.Dist(center)), max(b.outer, p.Dist(center))
	}
	return b
}

// sampledShare is the part of the limit that samples may use. The rest is for the peaks between them, and rounding.
const sampledShare = 0.998

func (f *finder) isWithin(circle bezier.Arc, limit float64) bool {
	return bandAbout(circle.Center, f.extremes(circle.Center)).farthestFrom(circle.U.Len()) <= sampledShare*limit
}

// wholeCircle returns the circle within limit of the ring that is likeliest to be the one drawn.
// Off is the samples' greatest distance from their least-squares circle.
func (f *finder) wholeCircle(fitted bezier.Arc, off, limit float64) (bezier.Arc, bool) {
	if imitated, _, ok := f.imitatedCircle(f.source.Pieces, off, true); ok {
		if drawn := f.asDrawn(imitated, off); f.isWithin(drawn, limit) {
			return drawn, true
		}
	}
	if drawn := f.asDrawn(fitted, off); f.isWithin(drawn, limit) {
		return drawn, true
	}
	return f.withinLimit(fitted, limit)
}

// withinLimit changes a whole ring's least-squares circle as little as it takes to be within limit of
// the ring, so that a hole keeps its drawn size as nearly as it can. It fails if no circle is.
func (f *finder) withinLimit(circle bezier.Arc, limit float64) (bezier.Arc, bool) {
	const hopeless = 2 // times the limit; the best centre does not gain as much on least squares
	points, room := f.extremes(circle.Center), sampledShare*limit
	b := bandAbout(circle.Center, points)
	if !(b.halfWidth() <= hopeless*room) {
		return circle, false
	}
	if b.halfWidth() > room {
		circle.Center = narrowestCenter(circle, points)
		b = bandAbout(circle.Center, f.extremes(circle.Center))
	}
	drawn := circle.U.Len()
	radius := min(max(drawn, b.outer-room), b.inner+room)
	circle.U, circle.V = circle.U.Scale(radius/drawn), circle.V.Scale(radius/drawn)
	return circle, b.halfWidth() <= room
}

// narrowestCenter looks for the centre of the narrowest band. The width is all but convex in the centre,
// and falls along the sum of the directions to the farthest point and from the nearest; the steps shrink.
func narrowestCenter(circle bezier.Arc, points []geom.Point) (best geom.Point) {
	const steps, shrink = 100, 0.93
	center, narrowest := circle.Center, math.Inf(1)
	step := bandAbout(center, points).halfWidth() / 4
	normal := circle.U.Cross(circle.V).Unit()
	for range steps {
		b := band{inner: math.Inf(1)}
		var near, far geom.Point
		for _, p := range points {
			d := p.Dist(center)
			if d < b.inner {
				b.inner, near = d, p
			}
			if d > b.outer {
				b.outer, far = d, p
			}
		}
		if b.halfWidth() < narrowest {
			best, narrowest = center, b.halfWidth()
		}
		downhill := far.Sub(center).Unit().Add(center.Sub(near).Unit())
		center = center.AddScaled(downhill.AddScaled(normal, -downhill.Dot(normal)).Unit(), step)
		step *= shrink
	}
	return best
}
