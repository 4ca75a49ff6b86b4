package run_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact/internal/arcs"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
)

func TestArcsCutARingAndSteerItsRuns(t *testing.T) {
	r := rules.Rules{Tolerance: 0.01}.Resolved()
	o := outline.New(sample.Plate().Bezier().Pieces, true, outline.Marks{}, r.Tolerance, 1e-14)
	sections := run.Divide(o, arcs.Find(r, o))
	if len(sections) != 8 {
		t.Fatalf("%d sections", len(sections))
	}
	for k, s := range sections {
		if next := sections[(k+1)%8]; s.To%8 != next.From || (s.Arc == nil) == (next.Arc == nil) {
			t.Errorf("%+v is followed by %+v", s, next)
		}
		if s.Arc != nil {
			continue
		}
		for _, end := range run.New(r, o, sections, k).Ends {
			if !end.AtArc || end.Slack != rules.SmoothTurn {
				t.Errorf("section %d ends with %+v", k, end)
			}
		}
	}
}

func TestARingWithOneCornerIsAnOpenRun(t *testing.T) {
	r := rules.Rules{Tolerance: 0.001}.Resolved()
	for corner, dent := range map[bool]float64{true: 16, false: 0} {
		c := sample.Polar(100, func(a float64) float64 { return 10 + dent*math.Sin(a/2) })
		o := outline.New(c.Bezier().Pieces, true, outline.Marks{}, r.Tolerance, 1e-14)
		sections := run.Divide(o, nil)
		if only := run.New(r, o, sections, 0); len(sections) != 1 || only.Source.Ring == corner || only.Fewest != 3 {
			t.Errorf("corner %v: %d sections, ring %v, at least %d points", corner, len(sections), only.Source.Ring, only.Fewest)
		}
	}
}
