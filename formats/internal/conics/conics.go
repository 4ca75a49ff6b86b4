// Package conics finds the arcs that runs of conic segments trace, for formats that store an arc as one thing.
package conics

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Conic is a rational quadratic whose ends have the weight 1.
type Conic struct {
	Points [3]geom.Point
	Weight float64
}

// Of returns a quadratic as a Conic.
func Of(piece bezier.Curve) Conic { return Conic{[3]geom.Point(piece.Points), piece.ConicWeight()} }

// Curve returns it as a Bézier curve.
func (c Conic) Curve() bezier.Curve {
	return bezier.Conic(c.Points[0], c.Points[1], c.Points[2], c.Weight)
}

// Sweep is the angle that an elliptic one covers, where its ellipse is a circle.
func (c Conic) Sweep() float64 { return 2 * math.Acos(c.Weight) }

// Halves returns its two halves.
func (c Conic) Halves() (first, second Conic) {
	p, share, weight := c.Points, c.Weight/(1+c.Weight), math.Sqrt((1+c.Weight)/2)
	before, after := p[0].Lerp(p[1], share), p[2].Lerp(p[1], share)
	middle := before.Lerp(after, 0.5)
	return Conic{[3]geom.Point{p[0], before, middle}, weight}, Conic{[3]geom.Point{middle, after, p[2]}, weight}
}

// Distance bounds that between two conics. At one parameter each point is a mean of the control points,
// in which the middle one has a share of at most w/(1+w); and a change δ of w moves it by at most δ·leg/4w.
func (c Conic) Distance(d Conic) float64 {
	p, q, w := &c.Points, &d.Points, min(c.Weight, d.Weight)
	ends, leg := max(p[0].Dist(q[0]), p[2].Dist(q[2])), max(p[0].Dist(p[1]), p[1].Dist(p[2]))
	return ends + max(p[1].Dist(q[1])-ends, 0)*d.Weight/(1+d.Weight) + math.Abs(c.Weight-d.Weight)*leg/(4*w)
}

// part returns the conic of an arc's ellipse from one angle on, for less than half a turn.
func part(a bezier.Arc, from, sweep float64) Conic {
	weight := math.Cos(sweep / 2)
	control := a.Center.AddScaled(a.At(from+sweep/2).Sub(a.Center), 1/weight)
	return Conic{[3]geom.Point{a.At(from), control, a.At(from + sweep)}, weight}
}

// Gather returns the arc of the first conic, carried on over as many as lie within a distance of its ellipse.
// It takes none if the first is no elliptic arc.
func Gather(list []Conic, within float64) (arc bezier.Arc, count int) {
	arc, ok := list[0].Curve().Ellipse()
	if !ok {
		return arc, 0
	}
	for count = 1; count < len(list) && list[count].Weight < 1; count++ {
		sweep := list[count].Sweep()
		if arc.Sweep+sweep > 2*math.Pi+1e-6 || !(list[count].Distance(part(arc, arc.Start+arc.Sweep, sweep)) <= within) {
			break
		}
		arc.Sweep += sweep
	}
	return arc, count
}

// IsWhole reports whether an arc goes all the way round.
func IsWhole(arc bezier.Arc) bool { return arc.Sweep > 2*math.Pi-1e-6 }

// Distance bounds that between some elliptic conics and an arc that runs their way.
func Distance(list []Conic, arc bezier.Arc) (bound float64) {
	total, from := 0.0, arc.Start
	for _, c := range list {
		total += c.Sweep()
	}
	for _, c := range list {
		sweep := c.Sweep() * arc.Sweep / total
		if !(sweep < math.Pi) {
			return math.Inf(1)
		}
		bound, from = max(bound, c.Distance(part(arc, from, sweep))), from+sweep
	}
	return bound
}

// Ring returns a whole ellipse with its principal axes, and a bound on its distance from the conics that trace it.
// If a circle is within a distance of them, it is that, with U along the x axis.
func Ring(list []Conic, arc bezier.Arc, round float64) (ring bezier.Arc, bound float64) {
	arc.Sweep = 2 * math.Pi
	ring, bound = arc.Principal(), Distance(list, arc)
	major, minor := ring.U.Len(), ring.V.Len()
	if normal := ring.U.Cross(ring.V).Unit(); major-minor <= round && math.Abs(normal.Z) == 1 {
		r := (major + minor) / 2
		ring.U, ring.V, bound = geom.Pt(r, 0), geom.Pt(0, r*normal.Z), bound+(major-minor)/2
	}
	ring.Start = 0
	return ring, bound
}
