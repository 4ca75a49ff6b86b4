package search

import (
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/compact/internal/run/runtest"
	"github.com/mdspline/mdspline/kernel/compact/internal/sketch"
)

// BenchmarkSearch reports the refits and what they save beside the time. Those are the same on any machine.
func BenchmarkSearch(b *testing.B) {
	for _, c := range []struct {
		name  string
		rules rules.Rules
	}{
		{"points", rules.Rules{Target: rules.Points}},
		{"beziers", rules.Rules{Target: rules.Beziers, Form: rules.Elliptic}},
		{"arcs", rules.Rules{Target: rules.Entities, Form: rules.LinesAndArcs}},
	} {
		b.Run(c.name, func(b *testing.B) { benchmarkSearch(b, c.rules) })
	}
}

func benchmarkSearch(b *testing.B, r rules.Rules) {
	runs := mixedRuns(r)
	var sketches []chain.Chain
	for _, r := range runs {
		sketches = append(sketches, sketch.Run(b.Context(), r, func(float64) {}))
	}
	var tried, succeeded int
	var saving float64
	for b.Loop() {
		for k, r := range runs {
			s := newSearch(r, slices.Clone(sketches[k]), Plan{Iterations: 15})
			s.improve(b.Context())
			s.window.Release()
			tried += s.refits.tried
			succeeded += s.refits.succeeded
			saving += s.saving
		}
	}
	b.ReportMetric(float64(tried)/float64(b.N), "refits/op")
	b.ReportMetric(float64(succeeded)/float64(b.N), "succeeded/op")
	b.ReportMetric(saving/float64(b.N), "saved/op")
}

// mixedRuns returns a smooth ring, rough borders and outlines of all kinds of piece.
func mixedRuns(r rules.Rules) (runs []*run.Run) {
	random := sample.New(1)
	r.Tolerance = 0.01
	runs = append(runs, runtest.Of(runtest.Flower(20), r))
	for range 40 {
		runs = append(runs, runtest.Of(random.Outline(10), r))
	}
	r.Tolerance = 1
	for _, tile := range random.Tiling(5, 60, 30) {
		runs = append(runs, runtest.Of(tile, r))
	}
	return runs
}
