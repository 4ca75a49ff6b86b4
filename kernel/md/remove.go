package md

import (
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/banded"
	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

// RemoveKnot undoes an insertion at the joint after the given segment: the joint shares one more
// edge, the curve has one point less, and two segments that thereby become one polynomial are
// merged. The points are the least-squares ones of the paper's section 4.2, with open ends held.
// It also returns the certified distance from c.
func (c Curve) RemoveKnot(joint int) (Curve, float64, error) {
	return c.RemoveKnotContext(context.Background(), joint)
}

// RemoveKnotContext is RemoveKnot that stops when the context ends.
func (c Curve) RemoveKnotContext(ctx context.Context, joint int) (Curve, float64, error) {
	if joint < 0 || joint >= c.joints() {
		return Curve{}, 0, fmt.Errorf("there is no joint %d: the curve has %d", joint, c.joints())
	}
	if c.isSeamless(joint) {
		return c.merged(func(i int) bool { return i == joint }).trimmed(), 0, nil
	}
	if c.share(joint) >= c.mostShared(joint) || len(c.Points) <= 2 {
		return Curve{}, 0, fmt.Errorf("joint %d already shares all the edges that its segments allow", joint)
	}
	coarse, _, err := c.coarsened(joint)
	if err != nil {
		return Curve{}, 0, err
	}
	return coarse.merged(func(i int) bool { return i == joint }).certified(ctx, c.Bezier().Pieces)
}

// certified returns a result with its distance from its source, or why it is of no use.
func (c Curve) certified(ctx context.Context, source []bezier.Curve) (Curve, float64, error) {
	if err := c.Validate(); err != nil {
		return Curve{}, 0, fmt.Errorf("the result is not valid: %w", err)
	}
	d, err := distance.Hausdorff(ctx, source, c.Bezier().Pieces, distance.Accuracy{})
	if err != nil {
		return Curve{}, 0, err
	}
	return c.trimmed(), d.Upper, nil
}

func (c *Curve) mostShared(joint int) int {
	next := (joint + 1) % len(c.Degrees)
	if c.conic(joint) != 1 || c.conic(next) != 1 {
		return 1
	}
	return min(c.Degrees[joint], c.Degrees[next])
}

// isSeamless reports whether the segments at a joint are one polynomial. The start of a closed
// curve always stays a joint.
func (c *Curve) isSeamless(joint int) bool {
	return joint < len(c.Degrees)-1 && c.share(joint) == c.Degrees[joint] && c.share(joint) == c.Degrees[joint+1]
}

// merged drops the chosen joints if they are seamless. The points stay.
func (c Curve) merged(chosen func(joint int) bool) Curve {
	result := Curve{Closed: c.Closed, Points: slices.Clone(c.Points), Weights: slices.Clone(c.Weights)}
	interval := 0.0
	for i, d := range c.Degrees {
		if interval += c.interval(i); c.isSeamless(i) && chosen(i) {
			continue
		}
		result.Degrees, result.Shared = append(result.Degrees, d), append(result.Shared, c.share(i))
		result.Intervals, result.Conics = append(result.Intervals, interval), append(result.Conics, c.conic(i))
		interval = 0
	}
	result.Shared = result.Shared[:result.joints()]
	return result
}

// coarsened shares one more edge at each of some joints by least squares, and returns the largest residual.
func (c Curve) coarsened(joints ...int) (Curve, float64, error) {
	coarse := c.explicit()
	for _, joint := range joints {
		coarse.Shared[joint]++
	}
	fine, target, n := newSupports(c), newSupports(coarse), len(c.Points)-len(joints)
	lifted := net.Lift(nil, c.Points, c.Weights, c.Points[0])
	rows := make([]banded.Row, 0, len(lifted))
	var piece blossom.Piece
	var begin, end [bezier.MaxDegree]float64
	for i, d := range c.Degrees {
		from := len(rows)
		for len(rows) < len(lifted) && len(rows) <= fine.first[i]+d {
			rows = append(rows, banded.Row{First: target.first[i] % n, Weights: make([]float64, d+1), Target: lifted[len(rows)]})
		}
		// Column j of the insertion matrix is the refinement of the j-th unit vector.
		fine.knots(i, 0, begin[:], end[:])
		for j := range d + 1 {
			piece.Degree = d
			target.knots(i, 0, piece.Begin[:], piece.End[:])
			clear(piece.Points[:d+1])
			piece.Points[j].W = 1
			piece.Rebase(begin[:], end[:])
			for k := from; k < len(rows); k++ {
				rows[k].Weights[j] = piece.Points[k-fine.first[i]].W
			}
		}
	}
	var exact []banded.Row
	if !c.Closed {
		exact = []banded.Row{rows[0], rows[len(rows)-1]}
	}
	solution, err := banded.LeastSquares(n, c.Closed, rows, exact)
	if err != nil {
		return Curve{}, 0, err
	}
	residual, size := 0.0, geom.BoxOf(c.Points...).Diagonal()
	for _, row := range rows {
		residual = max(residual, displacement(row.Residual(solution), row.Target.W, size))
	}
	coarse.Points, coarse.Weights = net.Project(solution, c.Weights != nil, c.Points[0])
	if net.Positive("weights", coarse.Weights, n) != nil {
		return Curve{}, 0, net.ErrWeights
	}
	return coarse, residual, nil
}

// displacement bounds the movement that a change of a homogeneous point causes, in a curve of the
// given size that holds the origin.
func displacement(change geom.Homogeneous, weight, size float64) float64 {
	return (change.Numerator().Len() + max(change.W, -change.W)*size) / weight
}
