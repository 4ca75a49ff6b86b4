package search

import (
	"slices"
	"testing"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run/runtest"
	"github.com/mdspline/mdspline/kernel/compact/internal/sketch"
)

func TestNewSketchJoinsUpAnywhereInAChain(t *testing.T) {
	ignore, plan := func(float64) {}, Plan{Iterations: 12}
	for _, closed := range []bool{true, false} {
		source := runtest.Flower(12)
		if !closed {
			source = source.Open()
		}
		r := runtest.Of(source, rules.Rules{Tolerance: 0.05})
		before, joined := Improve(t.Context(), r, sketch.Run(t.Context(), r, ignore), plan, ignore), 0
		for from := range before {
			s := newSearch(r, slices.Clone(before), plan)
			if s.resketch(t.Context(), from, from+2) && !slices.Equal[chain.Chain](s.chain, before) {
				joined++
			}
			runtest.Check(t, r, s.chain)
			s.window.Release()
		}
		if joined < len(before)*3/4 {
			t.Errorf("closed %v: only %d of %d new sketches joined up", closed, joined, len(before))
		}
	}
}
