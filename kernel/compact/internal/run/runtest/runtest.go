// Package runtest makes runs, and checks chains, for the tests of the later steps.
package runtest

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/md"
)

// Of returns the first run of a curve, without looking for arcs.
func Of(c md.Curve, r rules.Rules) *run.Run {
	o := outline.New(c.Bezier().Pieces, c.Closed, outline.Marks{}, r.Tolerance, 1e-14)
	return run.New(r.Resolved(), o, run.Divide(o, nil), 0)
}

// Flower is a smooth ring with many vertices.
func Flower(petals int) md.Curve {
	return sample.Polar(100*petals, func(a float64) float64 { return 10 + 2*math.Sin(float64(petals)*a) })
}

// Check fails the test unless the chain is valid and within the run's limit. It returns its number of points.
func Check(t *testing.T, r *run.Run, c chain.Chain) (points int) {
	t.Helper()
	var pieces []bezier.Curve
	for _, curve := range c.Curves(r) {
		if err := curve.Validate(); err != nil {
			t.Fatal(err)
		}
		pieces, points = append(pieces, curve.Bezier().Pieces...), points+len(curve.Points)
	}
	d := sample.Must(distance.Hausdorff(t.Context(), r.Source.Pieces, pieces, distance.Accuracy{Absolute: r.Limit / 100}))
	if !(d.Lower <= r.Limit) {
		t.Fatalf("the chain is %g from its source, with a limit of %g", d.Lower, r.Limit)
	}
	return points
}
