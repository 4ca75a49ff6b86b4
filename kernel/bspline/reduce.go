package bspline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/banded"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

// ErrNotReducible means that a curve needs its degree.
var ErrNotReducible = errors.New("the curve cannot be written exactly at a lower degree")

// DividedDifferences returns the generalised B divided differences of the control points, of the
// given order (Yong et al., equation 2). Times Degree!/(Degree−order)!, they are the control points
// of a polynomial curve's derivative of that order. A division by zero gives zero.
func (c Curve) DividedDifferences(order int) []geom.Point {
	return c.differences(slices.Clone(c.Points), order, -1)
}

func (c Curve) differences(d []geom.Point, order int, sign float64) []geom.Point {
	for m := 1; m <= order && len(d) > 0; m++ {
		for i := range len(d) - 1 {
			if m > c.Degree || c.Knots[i+c.Degree+1] == c.Knots[i+m] {
				d[i] = geom.Point{}
			} else {
				d[i] = d[i+1].AddScaled(d[i], sign).Scale(1 / (c.Knots[i+c.Degree+1] - c.Knots[i+m]))
			}
		}
		d = d[:len(d)-1]
	}
	return d
}

// Reducible reports whether the curve is one of a lower degree: whether its highest divided
// difference vanishes on every span (Theorem 1), to within what rounding of the points can cause.
func (c Curve) Reducible() bool {
	if c.Degree == 1 {
		return false
	}
	n := len(c.Points)
	weighted, weights, ones := make([]geom.Point, n), make([]geom.Point, n), make([]geom.Point, n)
	size := geom.BoxOf(c.Points...).Diagonal()
	for i, h := range net.Lift(nil, c.Points, c.Weights, c.Points[0]) {
		weighted[i], weights[i].X, ones[i].X = h.Numerator(), h.W*size, h.W
	}
	weighted, weights = c.differences(weighted, c.Degree, -1), c.differences(weights, c.Degree, -1)
	noise := 10 * net.Noise(c.Points)
	for i, magnification := range c.differences(ones, c.Degree, 1) {
		if !(weighted[i].Len()+math.Abs(weights[i].X) <= noise*magnification.X) {
			return false
		}
	}
	return true
}

// ReduceExactly returns the same curve at one degree less, on the knots of Theorem 2, or ErrNotReducible.
func (c Curve) ReduceExactly() (Curve, error) {
	if !c.Reducible() {
		return Curve{}, ErrNotReducible
	}
	reduced, moved, err := c.withoutSimpleKnots().project(FixedEnds)
	if err == nil && moved > 50*net.Noise(c.Points) {
		return Curve{}, ErrNotReducible
	}
	return reduced, err
}

// Ends says what a reduction keeps at the ends of a curve that is not periodic.
type Ends int

// The choices of Ends.
const (
	FixedEnds   Ends = iota // the end points stay (the paper's method M2)
	FreeEnds                // nothing is held (M1)
	TangentEnds             // the end points and the derivatives there stay, so joints stay smooth
)

// Reduce returns the curve of one degree less whose control points, at the old degree, have moved
// least (section 4.1), and its certified distance from c.
func (c Curve) Reduce(ends Ends) (Curve, float64, error) {
	return c.ReduceWithin(math.Inf(1), ends)
}

// maxRefinedPoints stops a refinement that a tiny tolerance would carry beyond any use.
const maxRefinedPoints = 1 << 22

// ReduceWithin is Reduce with knots added until the certified distance is at most tolerance
// (Algorithm 2). Each round refines the worst span near each failing one, where
// the paper halves one, so the rounds do not grow in number with the curve.
func (c Curve) ReduceWithin(tolerance float64, ends Ends) (Curve, float64, error) {
	return c.ReduceWithinContext(context.Background(), tolerance, ends)
}

// ReduceWithinContext is ReduceWithin that stops when the context ends.
func (c Curve) ReduceWithinContext(ctx context.Context, tolerance float64, ends Ends) (Curve, float64, error) {
	if c.Degree == 1 {
		return Curve{}, 0, errors.New("degree 1 is the lowest")
	}
	if least := 100 * net.Noise(c.Points); !(tolerance >= least) {
		return Curve{}, 0, fmt.Errorf("the tolerance %g is finer than the coordinates can hold (%.2g)", tolerance, least)
	}
	if ends == TangentEnds && c.Degree == 2 {
		ends = FixedEnds // a polyline has no tangents to keep
	}
	// The paper always takes a span's middle, which is best where many knots are needed. Where few
	// are, a place off the middle, or one more of a knot that is there, is often much better.
	reduced, bound, err := c.reduceRefining(ctx, tolerance, ends, []float64{0.5})
	if err != nil || math.IsInf(tolerance, 1) {
		return reduced, bound, err
	}
	other, otherBound, err := c.reduceRefining(ctx, tolerance, ends, []float64{0.5, 0.3, 0.7, 0, 1})
	if err == nil && len(other.Points) < len(reduced.Points) {
		return other, otherBound, nil
	}
	return reduced, bound, ctx.Err()
}

// reduceRefining adds knots at the given fractions of failing spans until the tolerance holds.
func (c Curve) reduceRefining(ctx context.Context, tolerance float64, ends Ends, fractions []float64) (Curve, float64, error) {
	fine := c.withoutSimpleKnots()
	for round := 0; round < 64*c.Degree && len(fine.Points) < maxRefinedPoints; round++ {
		if err := ctx.Err(); err != nil {
			return Curve{}, 0, err
		}
		reduced, _, err := fine.project(ends)
		path := fine.Bezier()
		var failing []int
		switch {
		case err == nil:
			pieces := reduced.Bezier().Pieces
			var bound float64
			if failing, bound = failingSpans(ctx, path.Pieces, pieces, tolerance, c.Degree/2); len(failing) == 0 {
				d, err := distance.Hausdorff(ctx, path.Pieces, pieces, distance.Accuracy{})
				return reduced, min(bound, d.Upper), err
			}
		case errors.Is(err, banded.ErrOverconstrained), errors.Is(err, net.ErrWeights) && !math.IsInf(tolerance, 1):
			for i := range path.Pieces {
				failing = append(failing, i)
			}
		default:
			return Curve{}, 0, err
		}
		if fine, err = fine.refinedAt(ctx, path.Breaks, failing, fractions, ends); err != nil {
			break
		}
	}
	return Curve{}, 0, cmp.Or(ctx.Err(), fmt.Errorf("refinement did not reach the tolerance %g", tolerance))
}

// refinedAt gives the reduced curve one more point in each of the spans, at the best of the fractions.
func (c Curve) refinedAt(ctx context.Context, breaks []float64, spans []int, fractions []float64, ends Ends) (best Curve, err error) {
	least := math.Inf(1)
	for _, fraction := range fractions {
		if err := ctx.Err(); err != nil {
			return Curve{}, err
		}
		var knots []float64
		for _, i := range spans {
			switch end := breaks[i+int(fraction)]; {
			case fraction > 0 && fraction < 1:
				knots = appendRepeated(knots, breaks[i]+(breaks[i+1]-breaks[i])*fraction, 2)
			case c.multiplicity(end) < c.Degree:
				knots = append(knots, end)
			default:
				knots = appendRepeated(knots, (breaks[i]+breaks[i+1])/2, 2)
			}
		}
		candidate, failure := c.Insert(knots...)
		if failure != nil {
			err = failure
			continue
		}
		if len(fractions) == 1 {
			return candidate, nil
		}
		// High powers let the worst places decide, and still see progress at all the others.
		badness := math.MaxFloat64
		if reduced, _, err := candidate.project(ends); err == nil {
			badness = 0
			for i := range len(breaks) - 1 {
				for t := breaks[i]; t < breaks[i+1]; t += max((breaks[i+1]-breaks[i])/8, t*1e-15, -t*1e-15) {
					badness += math.Pow(reduced.At(t).Dist(c.At(t)), 4)
				}
			}
		}
		if badness < least {
			best, least = candidate, badness
		}
	}
	if best.Points == nil {
		return best, cmp.Or(err, banded.ErrSingular)
	}
	return best, nil
}

func (c Curve) multiplicity(knot float64) int {
	first, _ := slices.BinarySearch(c.Knots, knot)
	end, _ := slices.BinarySearch(c.Knots, math.Nextafter(knot, math.Inf(1)))
	return end - first
}

// failingSpans returns the spans to refine and, if there are none, a bound on the distance.
func failingSpans(ctx context.Context, source, reduced []bezier.Curve, tolerance float64, reach int) (spans []int, bound float64) {
	if math.IsInf(tolerance, 1) {
		return nil, tolerance
	}
	matcher, errs := distance.Matcher{Source: source, Limit: tolerance}, make([]float64, len(source))
	var failing []int
	for i, piece := range reduced {
		if ctx.Err() != nil {
			return nil, math.Inf(1)
		}
		if b, _, ok := matcher.Piece(piece, float64(i), float64(i+1)); ok {
			bound = max(bound, b)
		} else {
			failing = append(failing, i)
		}
		// Only the bend of the error is the span's own doing.
		start, end := piece.Start().Sub(source[i].Start()), piece.End().Sub(source[i].End())
		for t := 0.125; t < 1; t += 0.125 {
			errs[i] += piece.At(t).Sub(source[i].At(t)).Dist(start.Lerp(end, t))
		}
	}
	// Worst first, and none beside a span just chosen, which may mend it. A span may fail only
	// because a far worse neighbour pulls at their common points; then that one is halved.
	slices.SortStableFunc(failing, func(a, b int) int { return cmp.Compare(errs[b], errs[a]) })
	chosen := make([]bool, len(errs))
	for _, i := range failing {
		from, to := max(0, i-reach), min(len(errs), i+reach+1)
		if slices.Contains(chosen[from:to], true) {
			continue
		}
		if worst := slices.Max(errs[from:to]); worst > 4*errs[i] {
			i = from + slices.Index(errs[from:to], worst)
		}
		spans, chosen[i] = append(spans, i), true
	}
	return spans, bound
}

// withoutSimpleKnots doubles the simple knots (step 1 of Algorithm 2): the result has as many
// points as it would otherwise, and is closer.
func (c Curve) withoutSimpleKnots() Curve {
	if c.Periodic {
		c = c.unrolled().rolled(c.Domain())
	} else {
		c = c.clamped()
	}
	values, counts := c.breaks()
	var simple []float64
	for i := 1; i < len(values); i++ {
		if counts[i] == 1 {
			simple = append(simple, values[i])
		}
	}
	if c.Periodic {
		return c.around(simple, Curve.insert)
	}
	return c.insert(simple)
}

// project returns the nearest curve of one degree less, and how far a control point of c moved.
func (c Curve) project(ends Ends) (Curve, float64, error) {
	values, counts := c.breaks()
	for i := range counts {
		counts[i]--
	}
	s := newSpace(c.Degree-1, values, counts, c.Periodic, c.Points[0])
	rows := s.rowsFor(c)
	var exact []banded.Row
	if n := len(rows); !c.Periodic && ends != FreeEnds {
		exact = append(exact, rows[0], rows[n-1])
		if ends == TangentEnds {
			exact = append(exact, rows[1], rows[n-2])
		}
	}
	solution, err := banded.LeastSquares(s.count, s.periodic, rows, exact)
	if err != nil {
		return Curve{}, 0, err
	}
	moved := 0.0
	for _, row := range rows {
		moved = max(moved, row.Residual(solution).Numerator().Len()/row.Target.W)
	}
	reduced, err := s.curve(solution, c.Weights != nil)
	if err == nil && exact != nil {
		reduced.Points[0], reduced.Points[s.count-1] = c.Points[0], c.Points[len(c.Points)-1]
	}
	return reduced, moved, err
}
