// Package region works on the areas that flat curves enclose: booleans, clipping, offsets and the outlines of strokes.
//
// Curves are seen from above, and results lie in the plane z = 0. They may cross, touch and coincide in any way. An operation
// fails only if its context ends, its tolerance is finer than the coordinates can hold, or it would not fit in memory.
//
// With a tolerance τ, every operation keeps these promises:
//
//  1. Its result is the exact one for operands whose curves have each moved by at most the Deviation that it reports,
//     which is at most τ.
//  2. Curves that run within τ/6 of each other are taken to coincide, so no sliver or crack that thin is left between them.
//     The tip of an outline's own cusp stays.
//  3. The result is made of stretches of the operands' curves. What stays of a line or a circular arc is one, and so are
//     their offsets. An outline that stays whole keeps all its segments.
//
// The method is in docs/mathematics.md, and in the packages under internal/kernel/regions.
package region

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/internal/kernel/regions/restore"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Rule says which points some outlines enclose, by how often those wind round them counter-clockwise.
type Rule int

// The rules.
const (
	Nonzero  = Rule(overlay.Nonzero)
	EvenOdd  = Rule(overlay.EvenOdd)
	Positive = Rule(overlay.Positive)
)

// Region is an area. A line closes each outline that is open.
type Region struct {
	Outlines []md.Curve
	Rule     Rule
}

// Result is a region whose outlines are closed and do not cross. They run counter-clockwise, and their holes clockwise, so
// that every rule gives the same area.
type Result struct {
	Region
	Deviation float64
	// Unchanged says that it has the very outlines of its operands, apart from their directions.
	Unchanged bool
}

// ErrTolerance marks a tolerance that is not above 0, or is finer than the coordinates can hold.
var ErrTolerance = contour.ErrTolerance

// FinestTolerance returns a tolerance that every operation accepts, if its curves' control points and its result lie in a box.
func FinestTolerance(box geom.Box) float64 { return contour.Finest(box) / fineShare }

// operation is the input of one overlay.
type operation struct{ restore.Input }

// addRegion makes a region the next operand.
func (op *operation) addRegion(r Region) { op.AddArea(r.Outlines, overlay.Rule(r.Rule)) }

// overlaid is an operation whose contours have been laid over each other.
type overlaid struct {
	*operation
	*restore.Graph
}

func (op *operation) overlay(ctx context.Context, tolerance float64) (overlaid, error) {
	g, err := restore.New(ctx, op.Input, tolerance, overlay.NoLimit)
	return overlaid{op, g}, err
}

// rings returns the boundary of each of a number of results, without slivers.
func (o overlaid) rings(ctx context.Context, count int, choose overlay.Choice) ([][]overlay.Ring, error) {
	labels, err := o.Label(ctx, o.Rules, choose)
	if err != nil {
		return nil, err
	}
	all := labels.Rings(count)
	for i := range all {
		all[i] = slices.DeleteFunc(all[i], o.IsSliver)
	}
	return all, nil
}

// outlines puts the curves back along the rings of one result, in the order of their sources.
func (o overlaid) outlines(ctx context.Context, rings []overlay.Ring, isOwn func(operand int32) bool) ([]restore.Outline, error) {
	outlines := make([]restore.Outline, len(rings))
	err := parallel.Each(ctx, len(rings), func(k int) error {
		outlines[k] = o.Outline(rings[k], func(source int32) bool { return isOwn(o.Operands[source]) })
		return nil
	})
	if err != nil {
		return nil, err
	}
	outlines = slices.DeleteFunc(outlines, func(outline restore.Outline) bool { return len(outline.Pieces) == 0 })
	slices.SortStableFunc(outlines, func(a, b restore.Outline) int { return cmp.Compare(slices.Min(a.Sources), slices.Min(b.Sources)) })
	return outlines, nil
}

// result makes a result of its outlines. Its own operands have a number of contours.
func (op *operation) result(outlines []restore.Outline, isOwn func(operand int32) bool, ownContours int) Result {
	r := Result{Unchanged: len(outlines) == ownContours}
	for _, outline := range outlines {
		source := outline.Sources[0]
		r.Deviation = max(r.Deviation, outline.Deviation)
		r.Unchanged = r.Unchanged && outline.Whole && isOwn(op.Operands[source])
		r.Outlines = append(r.Outlines, op.CurveOf(outline))
	}
	return r
}

func anyOperand(int32) bool { return true }

// where returns the choice that gives result 0 the faces that pass a test.
func where(holds func(*overlay.Operands) bool) overlay.Choice {
	return func(results []int32, inside *overlay.Operands) []int32 {
		if holds(inside) {
			return append(results, 0)
		}
		return results
	}
}

// boundary returns the outlines of the faces that pass a test.
func (op *operation) boundary(ctx context.Context, tolerance float64, holds func(*overlay.Operands) bool) ([]restore.Outline, error) {
	o, err := op.overlay(ctx, tolerance)
	if err != nil {
		return nil, err
	}
	rings, err := o.rings(ctx, 1, where(holds))
	if err != nil {
		return nil, err
	}
	return o.outlines(ctx, rings[0], anyOperand)
}

// validate reports the first curve or rule that is not valid.
func validate(regions ...Region) error {
	for i, r := range regions {
		if r.Rule < Nonzero || r.Rule > Positive {
			return fmt.Errorf("region %d: the rule %d is unknown", i, r.Rule)
		}
		if err := validateCurves(r.Outlines); err != nil {
			return fmt.Errorf("region %d: %w", i, err)
		}
	}
	return nil
}

func validateCurves(curves []md.Curve) error {
	for k, c := range curves {
		if err := c.Validate(); err != nil {
			return fmt.Errorf("curve %d: %w", k, err)
		}
	}
	return nil
}
