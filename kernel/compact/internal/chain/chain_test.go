package chain_test

import (
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run/runtest"
	"github.com/mdspline/mdspline/kernel/geom"
)

// The chain's own extraction, which the fit differentiates, must agree with the kernel's.
func TestStrokesAreTheSegmentsOfTheCurve(t *testing.T) {
	random := sample.New(1)
	r := runtest.Of(sample.Polyline(false, geom.Pt(0, 0), geom.Pt(1, 0)), rules.Rules{Tolerance: 1e6})
	for trial := range 200 {
		c := make(chain.Chain, 5)
		for i := range c {
			c[i] = chain.Segment{Shape: rules.Shape{Degree: 1 + random.IntN(5)}, Ratio: random.Between(0.5, 2), Weight: 1}
			copy(c[i].Points[:], random.Points(c[i].Degree+1, true))
			if i > 0 {
				before := &c[i-1]
				before.Shared = random.IntN(1 + min(before.Degree, c[i].Degree, r.Rules.MostShared(before.Shape, c[i].Shape)))
				copy(c[i].Points[:], before.Points[before.Degree-before.Shared:before.Degree+1])
			}
		}
		curves := c.Curves(r)
		for i, want := range curves[0].Segments() {
			var st chain.Stroke
			if !c.Stroke(&st, i) || sample.Gap(st.Curve().At, want.At, 0, 1, 7) > 1e-12 {
				t.Fatalf("chain %d, segment %d: %v, not %v", trial, i, st.Curve(), want)
			}
		}
	}
}

func TestLinkSharesOnlyTangentJoints(t *testing.T) {
	r := runtest.Of(sample.Polyline(false, geom.Pt(0, 0), geom.Pt(1, 0)), rules.Rules{Tolerance: 1})
	c := chain.Link(r, [][]chain.Stroke{{
		{Degree: 1, Points: chain.Points{{}, {X: 1}}},
		{Degree: 2, Points: chain.Points{{X: 1}, {X: 3}, {X: 3, Y: 1}}},
		{Degree: 1, Points: chain.Points{{X: 3, Y: 1}, {X: 4, Y: 1}}},
	}})
	if c[0].Shared != 1 || c[0].Ratio != 2 || c[1].Shared != 0 || len(c.Curves(r)[0].Points) != 4 {
		t.Errorf("%+v", c)
	}
}
