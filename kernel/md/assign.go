package md

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Assignment hangs a knot interval on the control polygon, in the paper's notation.
type Assignment struct {
	// Position is j for vertex j, which takes an even degree, or j + 0.5 for the edge after it,
	// which takes an odd one.
	Position float64
	Degree   int
	Interval float64 // zero makes no segment, and leaves the neighbours' joint less smooth
}

// Assign builds a curve from the paper's own input: a control polygon, and intervals in order along it.
func Assign(points []geom.Point, closed bool, assignments []Assignment) (Curve, error) {
	c := Curve{Closed: closed}
	var firsts, sources []int
	for i, a := range assignments {
		first := a.Position - float64(a.Degree)/2
		switch {
		case a.Degree < 1 || a.Degree > bezier.MaxDegree:
			return Curve{}, fmt.Errorf("assignment %d: the degree is %d, but must be 1 to %d", i, a.Degree, bezier.MaxDegree)
		case !(a.Position >= 0 && a.Position < float64(len(points))):
			return Curve{}, fmt.Errorf("assignment %d: position %g is not on the polygon", i, a.Position)
		case first != math.Floor(first):
			return Curve{}, fmt.Errorf("assignment %d: degree %d cannot sit at position %g: even degrees go on vertices, odd ones on edges", i, a.Degree, a.Position)
		case i > 0 && a.Position < assignments[i-1].Position:
			return Curve{}, fmt.Errorf("assignment %d: position %g comes before the previous one", i, a.Position)
		case a.Interval != 0:
			firsts, sources = append(firsts, int(first)), append(sources, i)
			c.Degrees, c.Intervals = append(c.Degrees, a.Degree), append(c.Intervals, a.Interval)
		}
	}
	m, n := len(firsts), len(points)
	if m == 0 {
		return Curve{}, errors.New("no interval is above 0")
	}
	firsts = append(firsts, firsts[0]+n)
	for i := range c.joints() {
		r, next := firsts[i]+c.Degrees[i]-firsts[i+1], (i+1)%m
		if r < 0 {
			return Curve{}, fmt.Errorf("assignments %d and %d leave a gap: no segment uses the edges between them", sources[i], sources[next])
		}
		if r > min(c.Degrees[i], c.Degrees[next]) {
			return Curve{}, fmt.Errorf("assignments %d and %d break the rule for degrees: the edges of one reach beyond the other's on both sides", sources[i], sources[next])
		}
		c.Shared = append(c.Shared, r)
	}
	if last := firsts[m-1] + c.Degrees[m-1]; closed {
		c.Points = rotated(points, firsts[0]%n+n)
	} else if c.Points = slices.Clone(points); firsts[0] != 0 || last != n-1 {
		return Curve{}, fmt.Errorf("the segments use points %d to %d, but an open curve must use 0 to %d", firsts[0], last, n-1)
	}
	return c, c.Validate()
}
