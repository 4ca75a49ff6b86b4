package index

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// guide is a line or an ellipse, seen from above, to measure offsets from.
type guide struct {
	origin geom.Point // the centre, or a point of the line
	// An ellipse's axes, with the longer one shortened so that it becomes a circle. A line has only
	// x, which is its normal.
	x, y geom.Point
}

func level(p geom.Point) geom.Point { return geom.Pt(p.X, p.Y) }

// guideOf returns a curve's own ellipse, or else the circle through its ends and middle, or its
// chord if that is all but the same.
func guideOf(c bezier.Curve) guide {
	const straight = 1e-4 // sine of the angle between the two halves
	start := level(c.Start())
	u, v := level(c.At(0.5)).Sub(start), level(c.End()).Sub(start)
	twiceArea := u.Cross(v).Z
	if !(math.Abs(twiceArea) > straight*u.Len()*v.Len()) {
		return guide{origin: start, x: geom.Pt(-v.Y, v.X).Unit()}
	}
	if arc, ok := c.Ellipse(); ok {
		arc.U, arc.V = level(arc.U), level(arc.V)
		arc = arc.Principal()
		major := arc.U.Unit()
		return guide{level(arc.Center), major.Scale(min(arc.V.Len()/arc.U.Len(), 1)), geom.Pt(-major.Y, major.X)}
	}
	toCentre := geom.Pt(v.Y*u.Dot(u)-u.Y*v.Dot(v), u.X*v.Dot(v)-v.X*u.Dot(u)).Scale(0.5 / twiceArea)
	return guide{start.Add(toCentre), geom.Pt(1, 0), geom.Pt(0, 1)}
}

func (g *guide) isLine() bool { return g.y == geom.Point{} }

func (g *guide) local(p geom.Point) geom.Point {
	return geom.Pt(p.Sub(g.origin).Dot(g.x), p.Sub(g.origin).Dot(g.y))
}

// offset changes no faster than p moves, so a difference of offsets is a lower bound on a distance.
func (g *guide) offset(p geom.Point) float64 {
	if g.isLine() {
		return g.local(p).X
	}
	return g.local(p).Len()
}

// band holds curves whose offsets from a guide lie in a range. It is thin where boxes are not: round
// concentric arcs, and along slanted lines that lie side by side.
type band struct {
	guide
	low, high float64
}

func (b *band) dist(p geom.Point) float64 {
	if b == nil {
		return 0
	}
	offset := b.offset(p)
	return max(b.low-offset, offset-b.high, 0)
}

func (b *band) include(offset float64) {
	margin := net.Rounding * (math.Abs(offset) + b.origin.MaxAbs()) // for the rounding of offsets
	b.low, b.high = min(b.low, offset-margin), max(b.high, offset+margin)
}

func (b *band) includeCurve(c bezier.Curve) {
	if b.isLine() {
		for _, p := range c.Points {
			b.include(b.offset(p))
		}
		return
	}
	// The squared distance from the centre is a rational function of twice the degree, which lies
	// between the ratios of its Bernstein coefficients.
	d := c.Degree()
	for k := 0; k <= 2*d; k++ {
		squared, total := 0.0, 0.0
		for i := max(0, k-d); i <= min(d, k); i++ {
			share := blossom.Binomial[d][i] * blossom.Binomial[d][k-i]
			if c.Weights != nil {
				share *= c.Weights[i] * c.Weights[k-i]
			}
			squared += share * b.local(c.Points[i]).Dot(b.local(c.Points[k-i]))
			total += share
		}
		b.include(math.Sqrt(max(squared/total, 0)))
	}
}

// clears reports whether all of a curve is farther than reach from the band.
func (b *band) clears(c bezier.Curve, reach float64) bool {
	if len(c.Points) == 2 && c.Points[0] == c.Points[1] {
		return b.dist(c.Points[0]) > reach
	}
	other := band{guide: b.guide, low: math.Inf(1), high: math.Inf(-1)}
	other.includeCurve(c)
	return other.low > b.high+reach || other.high < b.low-reach
}

// Parallel reports whether two curves keep farther than reach apart by running side by side, as concentric arcs do.
func Parallel(a, b bezier.Curve, reach float64) bool {
	own := band{guide: guideOf(a), low: math.Inf(1), high: math.Inf(-1)}
	own.includeCurve(a)
	return own.clears(b, reach)
}
