package snap

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Level returns a curve whose lines are exactly level or upright wherever they all but were. It leaves the ends of an
// open curve and of arcs where they are, and fails if nothing changes.
func Level(c md.Curve, tolerance float64) (level md.Curve, changed bool) {
	const (
		mostRise  = 0.05 // tolerances, of which each end moves by about half
		mostSlope = 0.1 * rules.Degree
	)
	if c.Weights != nil {
		return c, false
	}
	m, first := len(c.Degrees), 0
	isConic := func(i int) bool { return c.Conics != nil && c.Conics[(i+2*m)%m] != 1 }
	for i, d := range c.Degrees {
		from, to := first, (first+1)%len(c.Points)
		first += d
		if i < len(c.Shared) {
			first -= c.Shared[i]
		}
		from %= len(c.Points)
		hasOpenEnd := !c.Closed && (from == 0 || to == len(c.Points)-1)
		shapesConic := isConic(i-1) || isConic(i+1) || c.Shared != nil && (isConic(i-2) || isConic(i+2))
		if d > 1 || hasOpenEnd || shapesConic {
			continue
		}
		most := min(mostRise*tolerance, mostSlope*c.Points[from].Dist(c.Points[to]))
		for axis := range 2 {
			a, b := *coordinate(&c.Points[from], axis), *coordinate(&c.Points[to], axis)
			if rise := math.Abs(a - b); rise > arithmetic*math.Abs(a) && rise <= most {
				if !changed {
					c, changed = c.Clone(), true
				}
				mean := quick.Shortest((a+b)/2, rise/2)
				*coordinate(&c.Points[from], axis), *coordinate(&c.Points[to], axis) = mean, mean
			}
		}
	}
	return c, changed
}

// arithmetic is the share of a coordinate that writers round away.
const arithmetic = 1e-14

func coordinate(p *geom.Point, axis int) *float64 {
	if axis == 0 {
		return &p.X
	}
	return &p.Y
}
