package compact_test

import (
	"flag"
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

var cases = flag.Int("cases", 400, "how many random outlines to compact")

// hardCase returns an outline, perhaps far from the origin or in space, and options of any kind.
func hardCase(seed int) (md.Curve, compact.Options) {
	r := sample.New(uint64(seed))
	c := r.Outline(1 + r.IntN(10))
	switch r.IntN(10) {
	case 0:
		c = c.Transform(geom.Translation(geom.Pt(1e6, -1e6)))
	case 1:
		c = c.Transform(geom.Transform{X: geom.Point{X: 0.6, Z: 0.8}, Y: geom.Point{Y: 1}, Z: geom.Point{X: -0.8, Z: 0.6}})
	case 2, 3:
		c = r.Curve(1+r.IntN(6), 6)
	case 4:
		c = c.Transform(geom.Scaling(1, r.Between(0.01, 1), 1))
	}
	o := compact.Options{
		Tolerance: math.Pow(10, r.Between(-3.3, -0.5)), FitArcs: r.Chance(3), Effort: compact.Effort(r.IntN(2)), Target: compact.Target(r.IntN(3)),
	}
	if r.Chance(2) {
		o.Form, o.MaxDegree = compact.Form(r.IntN(4)), r.IntN(6)
	}
	if r.Chance(12) {
		o.Effort = compact.Best
	}
	return c, o
}

// hasCusp reports whether a piece turns so tightly that arcs and quadratics cannot follow it.
func hasCusp(pieces []bezier.Curve, tolerance float64) bool {
	for _, c := range pieces {
		for i := 1; i < 2000 && c.Degree() > 1; i++ {
			if !(math.Abs(c.Curvature(float64(i)/2000))*tolerance < 20) {
				return true
			}
		}
	}
	return false
}

func TestPromisesOnHardInputs(t *testing.T) {
	seeds := []int{3546, 5103, 9221, 11134, 11485} // arcs beside specks, which together look like one rougher arc
	seeds = append(seeds, 2995)                    // a straight vertex in a zigzag, at the fast effort
	for seed := 0; seed < *cases && (seed < 40 || !testing.Short()); seed++ {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		c, o := hardCase(seed)
		result, err := compact.Curve(t.Context(), c, o)
		if err != nil || result.Curve.Validate() != nil {
			t.Errorf("seed %d, %+v: %v", seed, o, err)
			continue
		}
		before, after := c.Bezier().Pieces, result.Curve.Bezier().Pieces
		smooth := o.MaxDegree != 1 && (o.Form != compact.LinesAndArcs && o.MaxDegree != 2 || !hasCusp(before, o.Tolerance))
		faults := sample.BrokenPromises(c, result.Curve, o.Tolerance, smooth, !o.FitArcs && o.Form != compact.Plain && o.MaxDegree != 1)
		for _, piece := range after {
			if !o.Allows(piece) {
				faults = append(faults, "a segment of the wrong form")
			}
		}
		if sample.Backwards(before, after, o.Tolerance) > o.Tolerance/10 {
			faults = append(faults, "it runs backwards")
		}
		if o.MaxDegree == 0 && o.Form == compact.AnyForm && o.Target == compact.Points && len(result.Curve.Points) > len(c.Points) {
			faults = append(faults, "more points")
		}
		// Chords of this length are within a hundredth of the tolerance of all but the sharpest bends.
		size, slack := c.Bounds().Diagonal(), o.Tolerance/50
		sampled := sample.BruteForce(before, after, max(o.Tolerance/5, size/3000))
		tight := sample.Must(distance.Hausdorff(t.Context(), before, after, distance.Accuracy{Absolute: slack / 2}))
		if tight.Upper > 1.05*sampled+2*slack {
			sampled = sample.BruteForce(before, after, o.Tolerance/20) // the samples may have missed a sharp peak
		}
		if result.Deviation > o.Tolerance || sampled > result.Deviation+slack || sampled > tight.Upper+slack || tight.Upper > 1.05*sampled+2*slack {
			t.Errorf("seed %d, %+v: certified %g, tight %g, sampled %g", seed, o, result.Deviation, tight.Upper, sampled)
		}
		if len(faults) > 0 {
			t.Errorf("seed %d, %+v: %q", seed, o, slices.Compact(faults))
		}
	}
}
