package md

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// refined fills in the points of a finer structure that holds c. Its segment j is the part of c's
// segment parents[j] that follows the earlier ones with that parent; nil means the same segments.
func (c Curve) refined(fine Curve, parents []int) Curve {
	old, target := newSupports(c), newSupports(fine)
	lifted := make([]geom.Homogeneous, fine.pointCount())
	var piece blossom.Piece
	var begin, end [bezier.MaxDegree]float64
	start, written := 0.0, 0
	for j, d := range fine.Degrees {
		parent := j
		if parents != nil {
			parent = parents[j]
		}
		if parents == nil || j == 0 || parents[j-1] != parent {
			start = 0
		}
		old.load(&piece, parent)
		target.knots(j, start, begin[:], end[:])
		piece.Rebase(begin[:], end[:])
		for ; written < len(lifted) && written <= target.first[j]+d; written++ {
			lifted[written] = piece.Points[written-target.first[j]]
		}
		start += fine.span(j)
	}
	fine.Points, fine.Weights = net.Project(lifted, c.Weights != nil, geom.Point{})
	return fine
}

// limited returns the same curve with each joint sharing at most limit(joint) edges.
func (c Curve) limited(limit func(joint int) int) Curve {
	fine := c.explicit()
	changed := false
	for i, r := range fine.Shared {
		fine.Shared[i] = min(r, limit(i))
		changed = changed || fine.Shared[i] != r
	}
	if !changed {
		return fine
	}
	return c.refined(fine, nil)
}

// folded returns the same curve with the conic factors of the chosen segments moved into weights.
func (c Curve) folded(chosen func(segment int) bool) Curve {
	m := len(c.Degrees)
	folds := func(i int) bool { return c.conic(i) != 1 && chosen(i) }
	result := c.limited(func(i int) int {
		if folds(i) || folds((i+1)%m) {
			return 0
		}
		return bezier.MaxDegree
	})
	first := 0
	for i, d := range c.Degrees {
		if folds(i) {
			result.Weights = orOnes(result.Weights, len(result.Points))
			result.Weights[first+1] *= c.conic(i)
			result.Conics[i] = 1
		}
		first += d - result.share(i)
	}
	return result
}

func everySegment(int) bool { return true }

// Insert returns the same curve, under the same parameter, with a joint at each of the parameters
// and one more point for each (the paper's Fig. 9). Where there is a joint already it shares one
// edge less, which is the paper's zero interval; a joint that shares none is left alone.
func (c Curve) Insert(parameters ...float64) (Curve, error) {
	e, m := c.Evaluator(), len(c.Degrees)
	cuts := make([][]float64, m)
	for _, t := range parameters {
		if !(t >= 0 && t <= e.breaks[m]) {
			return Curve{}, fmt.Errorf("the parameter %g is outside the range from 0 to %g", t, e.breaks[m])
		}
		i, fraction := e.locate(t)
		if t == e.breaks[m] {
			fraction = 1
		}
		cuts[i] = append(cuts[i], fraction)
	}
	return c.cut(cuts).trimmed(), nil
}

// nearJoint is the fraction of a segment within which a cut counts as being at its end.
const nearJoint = net.Rounding

// cut inserts at the given fractions of each segment.
func (c Curve) cut(cuts [][]float64) Curve {
	c = c.folded(func(i int) bool {
		return slices.ContainsFunc(cuts[i], func(f float64) bool { return f > nearJoint && f < 1-nearJoint })
	})
	fine, seam := Curve{Closed: c.Closed}, 0
	var parents []int
	add := func(i int, length float64, shared int) {
		parents, fine.Degrees, fine.Shared = append(parents, i), append(fine.Degrees, c.Degrees[i]), append(fine.Shared, shared)
		fine.Intervals, fine.Conics = append(fine.Intervals, length*c.interval(i)), append(fine.Conics, c.conic(i))
	}
	for i, d := range c.Degrees {
		slices.Sort(cuts[i])
		from, after := 0.0, c.share(i)
		for _, f := range cuts[i] {
			switch last := len(fine.Shared) - 1; {
			case f >= 1-nearJoint:
				after = max(after-1, 0)
			case f-from > nearJoint:
				add(i, f-from, d-1)
				from = f
			case last < 0:
				seam++
			default:
				fine.Shared[last] = max(fine.Shared[last]-1, 0)
			}
		}
		add(i, 1-from, after)
	}
	last := len(fine.Shared) - 1
	fine.Shared[last] = max(fine.Shared[last]-seam, 0)
	fine.Shared = fine.Shared[:fine.joints()]
	return c.refined(fine, parents)
}

// Subdivide returns the same curve with every segment halved: the paper's MD-subdivision, for
// any degree. Repeating it draws the control polygon onto the curve.
func (c Curve) Subdivide() Curve {
	return c.cut(slices.Repeat([][]float64{{0.5}}, len(c.Degrees))).trimmed()
}

// Split returns the open curves before and after parameter t, which must lie inside the range.
func (c Curve) Split(t float64) (before, after Curve, err error) {
	e, m := c.Evaluator(), len(c.Degrees)
	i, fraction := e.locate(t)
	if fraction >= 1-nearJoint {
		i, fraction = i+1, 0
	}
	if !(t > 0 && t < e.breaks[m]) || i == m || i == 0 && fraction <= nearJoint {
		return Curve{}, Curve{}, fmt.Errorf("the parameter %g is not inside the range from 0 to %g", t, e.breaks[m])
	}
	cuts := make([][]float64, m)
	cuts[i] = slices.Repeat([]float64{fraction}, c.Degrees[i])
	if fraction > nearJoint {
		i++
	}
	parts := c.Open().cut(cuts).parts(func(joint int) bool { return joint == i-1 })
	return parts[0].Clone().trimmed(), parts[1].Clone().trimmed(), nil
}

// Open returns the same curve as an open one, which ends where a closed one starts.
func (c Curve) Open() Curve {
	if !c.Closed {
		return c.Clone()
	}
	m := len(c.Degrees)
	c = c.limited(func(i int) int {
		if i == m-1 {
			return 0
		}
		return bezier.MaxDegree
	})
	c.Closed, c.Shared, c.Points = false, c.Shared[:m-1], append(c.Points, c.Points[0])
	if c.Weights != nil {
		c.Weights = append(c.Weights, c.Weights[0])
	}
	return c.trimmed()
}

// Cut returns the open curves between the chosen joints, where joint i follows segment i.
// A closed curve is also cut at its start.
func (c Curve) Cut(chosen func(joint int) bool) []Curve {
	parts := c.Open().parts(chosen)
	for i := range parts {
		parts[i] = parts[i].Clone().trimmed()
	}
	return parts
}

// parts cuts an open curve. The parts share memory.
func (c Curve) parts(chosen func(joint int) bool) []Curve {
	c = c.limited(func(i int) int {
		if chosen(i) {
			return 0
		}
		return bezier.MaxDegree
	})
	var parts []Curve
	from, first, last := 0, 0, 0
	for i, d := range c.Degrees {
		if last += d - c.share(i); i < len(c.Shared) && !chosen(i) {
			continue
		}
		part := Curve{Degrees: c.Degrees[from : i+1], Intervals: c.Intervals[from : i+1], Shared: c.Shared[from:i],
			Conics: c.Conics[from : i+1], Points: c.Points[first : last+1]}
		if c.Weights != nil {
			part.Weights = c.Weights[first : last+1]
		}
		parts, from, first = append(parts, part), i+1, last
	}
	return parts
}
