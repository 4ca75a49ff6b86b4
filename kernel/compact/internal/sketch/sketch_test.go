package sketch_test

import (
	"testing"

	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run/runtest"
	"github.com/mdspline/mdspline/kernel/compact/internal/sketch"
)

func TestSketchesAreNearAndOfTheirForm(t *testing.T) {
	for r, mostSegments := range map[*rules.Rules]int{
		{Tolerance: 0.02}:                           25,
		{Tolerance: 0.02, Degree: 2}:                45,
		{Tolerance: 0.02, Degree: 1}:                125,
		{Tolerance: 0.02, Form: rules.LinesAndArcs}: 70,
	} {
		run, done := runtest.Of(runtest.Flower(5), *r), 0.0
		c := sketch.Run(t.Context(), run, func(share float64) { done += share })
		runtest.Check(t, run, c)
		if len(c) > mostSegments || done != 1 {
			t.Errorf("%+v: %d segments, progress %g", r, len(c), done)
		}
		for i, s := range c {
			if !run.Rules.Permits(s.Degree, s.Kind) || i > 0 && s.From != c[i-1].To {
				t.Errorf("%+v: segment %d is %+v", r, i, s)
			}
		}
	}
}
