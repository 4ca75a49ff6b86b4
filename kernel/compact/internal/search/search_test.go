package search_test

import (
	"slices"
	"testing"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run/runtest"
	"github.com/mdspline/mdspline/kernel/compact/internal/search"
	"github.com/mdspline/mdspline/kernel/compact/internal/sketch"
)

// The sketch of five petals has four conics to each, with 23 points. The moves are greedy, and save only one or two
// before no single one stays within the tolerance. More takes several edits that only pay together, which exploring finds.
func TestSearchSavesPointsAndClosesTheRing(t *testing.T) {
	ignore := func(float64) {}
	for _, c := range []struct {
		petals    int
		explore   bool
		keptBelow float64
	}{
		{petals: 5, keptBelow: 1},
		{petals: 5, explore: true, keptBelow: 0.9},
		{petals: 70, keptBelow: 0.9}, // several blocks
	} {
		r := runtest.Of(runtest.Flower(c.petals), rules.Rules{Tolerance: 0.01})
		sketched := sketch.Run(t.Context(), r, ignore)
		improved := search.Improve(t.Context(), r, slices.Clone(sketched), search.Plan{Iterations: 14, Explore: c.explore}, ignore)
		before, after := runtest.Check(t, r, sketched), runtest.Check(t, r, improved)
		if float64(after) >= c.keptBelow*float64(before) || improved.Unbalanced() {
			t.Errorf("%+v: %d points became %d; unbalanced is %v", c, before, after, improved.Unbalanced())
		}
	}
}

// A band of tight anchors is more than splitting a few segments can hold.
func TestRepairHoldsNewAnchorsAndLeavesTheRestAlone(t *testing.T) {
	ignore, plan, flower := func(float64) {}, search.Plan{Iterations: 12}, runtest.Flower(20)
	loose := runtest.Of(flower, rules.Rules{Tolerance: 0.05})
	before := search.Improve(t.Context(), loose, sketch.Run(t.Context(), loose, ignore), plan, ignore)
	for _, share := range []float64{0.25, 0.01} {
		narrows := []rules.Narrow{{Center: flower.Points[725], Radius: 1.5, Share: share}}
		r, c := runtest.Of(flower, rules.Rules{Tolerance: 0.05, Narrows: narrows}), slices.Clone(before)
		for i := range c {
			c[i].Held = false
		}
		if c = search.Repair(t.Context(), r, c, plan); c == nil {
			t.Fatalf("at a share of %g the repair failed", share)
		}
		runtest.Check(t, r, c)
		untouched := 0
		for i := range c {
			var st chain.Stroke
			if !c.Stroke(&st, i) || !r.HoldsAnchors(st.Curve(), st.From, st.To) {
				t.Errorf("at a share of %g segment %d misses an anchor", share, i)
			}
			if slices.ContainsFunc(before, func(s chain.Segment) bool { return s.Points == c[i].Points }) {
				untouched++
			}
		}
		if untouched < len(before)*3/4 {
			t.Errorf("at a share of %g only %d of %d segments stayed", share, untouched, len(before))
		}
	}
}
