package search_test

import (
	"slices"
	"testing"

	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run/runtest"
	"github.com/mdspline/mdspline/kernel/compact/internal/search"
	"github.com/mdspline/mdspline/kernel/compact/internal/sketch"
)

func TestSearchSavesPointsAndClosesTheRing(t *testing.T) {
	ignore := func(float64) {}
	for _, petals := range []int{5, 70} { // one block, and several
		r := runtest.Of(runtest.Flower(petals), rules.Rules{Tolerance: 0.01})
		sketched := sketch.Run(t.Context(), r, ignore)
		improved := search.Improve(t.Context(), r, slices.Clone(sketched), search.Plan{Iterations: 14}, ignore)
		before, after := runtest.Check(t, r, sketched), runtest.Check(t, r, improved)
		if after > before*9/10 || improved.Unbalanced() {
			t.Errorf("%d petals: %d points became %d; unbalanced is %v", petals, before, after, improved.Unbalanced())
		}
	}
}
