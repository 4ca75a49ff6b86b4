package compact

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

// keptArc is a stretch of the outline that is settled as a circular arc, outside the fit.
type keptArc struct {
	from, to   int        // pieces of the outline
	circle     bezier.Arc // with U and V perpendicular and of equal length; Sweep is 0 for a piece kept as it is
	start, end geom.Point
	curves     []bezier.Curve
}

// shapeAs sets the arc's circle, and its conics from that.
func (a *keptArc) shapeAs(circle bezier.Arc) {
	a.circle, a.curves = circle, circle.Curves()
	a.curves[0].Points[0], a.curves[len(a.curves)-1].Points[2] = a.start, a.end
}

func (a *keptArc) tangents() (start, end geom.Point) {
	start, _ = a.curves[0].Tangents()
	_, end = a.curves[len(a.curves)-1].Tangents()
	return start, end
}

// places returns where each conic starts on the outline, and where the last ends.
func (a *keptArc) places(o *outline) []float64 {
	from, to := float64(a.from), float64(a.to)
	places := []float64{from}
	for i, c := range a.curves[1:] {
		guess := o.between(from, to, float64(i+1)/float64(len(a.curves)))
		places = append(places, o.touch(c.Start(), places[i], to, guess, 0).t)
	}
	return append(places, to)
}

// arcFinder finds the source's circular arcs, and the polylines and curves that were drawn from circles.
type arcFinder struct {
	*rules
	*outline
	points []geom.Point
}

func findArcs(r *rules, o *outline) (arcs []keptArc) {
	if !r.arcs {
		return nil
	}
	f, n := arcFinder{rules: r, outline: o}, len(o.pieces)
	if o.ring && f.smoothTo(0) == n && o.nodes[0].turn < cornerTurn {
		if arc, ok := f.fit(0, n); ok {
			return []keptArc{arc}
		}
	}
	if r.FitArcs && r.conics {
		return nil
	}
	for i, smooth := 0, 0; i < n; {
		if i >= smooth { // all of a stretch between corners and long lines may be one arc, however noisy
			smooth = f.smoothTo(i)
			if arc, ok := f.fit(i, smooth); ok {
				arcs, i = append(arcs, arc), smooth
				continue
			}
		}
		end := f.alikeTo(i, smooth)
		if arc, ok := f.fit(i, end); ok {
			arcs = append(arcs, arc)
		} else if o.pieces[i].Degree() > 1 {
			arcs = f.singly(arcs, i, end)
		} else {
			end = max(i+1, end-1) // the last facet may start another arc
		}
		i = end
	}
	return arcs
}

func (f *arcFinder) singly(arcs []keptArc, from, to int) []keptArc {
	for i := from; i < to; i++ {
		c := f.pieces[i]
		if arc, ok := f.fit(i, i+1); ok {
			arcs = append(arcs, arc)
		} else if circle, round := roundness(c); round && f.Allows(c) && f.large(circle) {
			// Round to the eye, but too far from a true circle to be moved onto one.
			arcs = append(arcs, keptArc{from: i, to: i + 1, start: c.Start(), end: c.End(), curves: f.pieces[i : i+1]})
		}
	}
	return arcs
}

func (f *arcFinder) smoothTo(i int) int {
	end := i + 1
	for end < len(f.pieces) && !f.nodes[i].locked && !f.nodes[end].locked && f.nodes[end].turn < cornerTurn {
		end++
	}
	return end
}

// alikeTo returns the end of the pieces from i that bend alike.
func (f *arcFinder) alikeTo(i, limit int) int {
	end := i + 1
	if f.pieces[i].Degree() == 1 {
		bend := func(k int) geom.Point {
			return curvatureThrough(f.pieces[k-1].Start(), f.pieces[k].Start(), f.pieces[k].End())
		}
		for end < limit && f.pieces[end].Degree() == 1 && (end == i+1 || bend(end).Dist(bend(end-1)) < 0.2*bend(end).Len()) {
			end++
		}
		return end
	}
	bend := func(k int) geom.Point {
		return curvatureThrough(f.pieces[k].Start(), f.at(float64(k)+0.5), f.pieces[k].End())
	}
	for first := bend(i); end < limit && f.pieces[end].Degree() > 1 && f.pieces[end].Rational() == f.pieces[i].Rational() &&
		f.nodes[end].turn < 2*degree && bend(end).Dist(first) < 0.01*first.Len(); {
		end++
	}
	return end
}

// curvatureThrough returns the axis of the circle through three points, over its radius.
func curvatureThrough(a, b, c geom.Point) geom.Point {
	return b.Sub(a).Cross(c.Sub(b)).Scale(2 / (a.Dist(b) * b.Dist(c) * a.Dist(c)))
}

// roundness returns a conic's circle, and whether it is meant to be that circle.
func roundness(c bezier.Curve) (bezier.Arc, bool) {
	circle, off := c.Circle()
	return circle, off <= 1e-3*c.Start().Dist(c.End())
}

func (f *arcFinder) large(circle bezier.Arc) bool {
	half, radius := min(circle.Sweep, math.Pi)/2, circle.U.Len()
	return 2*radius*math.Sin(half) >= arcChord*f.Tolerance && radius*(1-math.Cos(circle.Sweep/2)) >= arcHeight*f.Tolerance
}

// fit tries the pieces from one index to another as a single arc.
func (f *arcFinder) fit(from, to int) (arc keptArc, ok bool) {
	const fewestPoints = 5 // a circle passes through any three, and four by symmetry
	const mostPieces = 1000
	exact, promised := true, false
	f.points = f.points[:0]
	for i := from; i < to; i++ {
		c := &f.pieces[i]
		used := (i-from)%(1+(to-from)/mostPieces) == 0 // the proof below sees them all
		if used {
			f.points = append(f.points, c.Start())
		}
		for k := 1; k < 5 && used && c.Degree() > 1; k++ {
			p, _ := evaluate(c, float64(k)/5)
			f.points = append(f.points, p)
		}
		circle, round := roundness(*c)
		exact, promised = exact && round, promised || round && f.large(circle)
	}
	whole := f.ring && to-from == len(f.pieces) && f.nodes[0].turn < cornerTurn
	arc = keptArc{from: from, to: to, start: f.pieces[from].Start(), end: f.pieces[to-1].End()}
	if f.points = append(f.points, arc.end); len(f.points) < fewestPoints {
		return arc, false
	}
	circle, off := fitCircle(f.points, whole)
	radius, limit := circle.U.Len(), f.Tolerance*(1-2*mayMove)
	if exact || promised {
		limit = f.Tolerance * mayMove / 4
	} else if whole {
		limit = f.Tolerance * (1 - cleaningShare) // nothing beside it will need mending
	}
	// A spiral whose curvature changes by 5% a radian is this far from its best circle.
	if sweep := min(circle.Sweep, 1.6); !exact && (sweep < 40*degree || !(off <= 4e-4*radius*sweep*sweep*sweep)) {
		return arc, false
	}
	if !(off <= limit) || !f.worthKeeping(circle, whole) {
		return arc, false
	}
	if whole {
		arc.start = circle.At(circle.Start)
		arc.end = arc.start
	}
	if arc.shapeAs(circle); to == from+1 && isCircular(f.pieces[from]) {
		arc.curves = f.pieces[from:to]
	}
	start, end := arc.tangents()
	was, _ := f.pieces[from].Tangents()
	_, ended := f.pieces[to-1].Tangents()
	if !whole && !(f.mayTurn(from, start.Angle(was)) && f.mayTurn(to, end.Angle(ended))) {
		return arc, false
	}
	matcher, places := distance.Matcher{Source: f.pieces, Limit: limit}, arc.places(f.outline)
	for i, c := range arc.curves {
		if _, _, ok := matcher.Piece(c, places[i], places[i+1]); !ok {
			return arc, false
		}
	}
	return arc, true
}

func (f *arcFinder) worthKeeping(circle bezier.Arc, whole bool) bool {
	if f.FitArcs && f.conics {
		return whole && circle.U.Len() >= 20*f.Tolerance // a smaller one needs no weights
	}
	return whole || f.large(circle)
}

// mayTurn reports whether an arc's end may turn by an angle against the source at a node.
func (f *arcFinder) mayTurn(i int, angle float64) bool {
	switch node := f.node(i); {
	case node.pinned:
		return angle <= cornerSlack(node)
	case node.kink || !f.ring && (i == 0 || i == len(f.pieces)):
		return true
	}
	return angle <= max(f.freeTurn/3, 1e-4)
}

// cornerSlack is how far each side of a pinned corner may turn, and still leave it a clear corner.
func cornerSlack(n node) float64 { return (float64(n.turn) - 10*degree) / 2 }

// fitCircle returns the arc nearest to the points that starts and ends on them, or a whole circle,
// and the points' greatest distance from it; NaN if they are in line.
func fitCircle(points []geom.Point, whole bool) (arc bezier.Arc, off float64) {
	var mean, normal geom.Point
	first, last := points[0], points[len(points)-1]
	for i, p := range points[1:] {
		mean, normal = mean.Add(p.Sub(first)), normal.Add(points[i].Sub(first).Cross(p.Sub(first)))
	}
	mean, normal = first.AddScaled(mean, 1/float64(len(points))), normal.Unit()
	x := normal.Cross(first.Sub(mean)).Unit()
	y := normal.Cross(x)
	// |p|² = 2·p·centre + constant is linear, and about the mean the constant drops out.
	var xx, xy, yy, xr, yr float64
	for _, p := range points {
		u, v := p.Sub(mean).Dot(x), p.Sub(mean).Dot(y)
		r := (u*u + v*v) / 2
		xx, xy, yy, xr, yr = xx+u*u, xy+u*v, yy+v*v, xr+u*r, yr+v*r
	}
	determinant := xx*yy - xy*xy
	center := mean.AddScaled(x, (xr*yy-yr*xy)/determinant).AddScaled(y, (yr*xx-xr*xy)/determinant)
	radius := 0.0
	if whole {
		for _, p := range points {
			radius += p.Dist(center) / float64(len(points))
		}
	} else {
		chord := last.Sub(first).Unit()
		center = center.AddScaled(chord, first.Lerp(last, 0.5).Sub(center).Dot(chord))
		radius = first.Dist(center)
	}
	u := first.Sub(center)
	if whole {
		u = u.AddScaled(normal, -u.Dot(normal)).Unit().Scale(radius)
	}
	arc = bezier.Arc{Center: center, U: u, V: normal.Cross(u).Unit().Scale(radius), Sweep: 2 * math.Pi}
	if !whole {
		arc.Sweep = angleOn(arc, last, math.Pi)
	}
	for _, p := range points {
		d := p.Sub(center)
		off = max(off, math.Abs(d.Len()-radius), math.Abs(d.Dot(normal)))
	}
	if !(arc.Sweep > 1e-6 && radius > 0) {
		return arc, math.NaN()
	}
	return arc, off
}

// angleOn returns the angle of p on a circle, within half a turn of near.
func angleOn(circle bezier.Arc, p geom.Point, near float64) float64 {
	d := p.Sub(circle.Center)
	return near + math.Remainder(math.Atan2(d.Dot(circle.V), d.Dot(circle.U))-near, 2*math.Pi)
}
