package fit_test

import (
	"slices"
	"testing"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/fit"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/compact/internal/run/runtest"
	"github.com/mdspline/mdspline/kernel/compact/internal/sketch"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// chainOf returns the run of some cubics, and the chain that has them as they are.
func chainOf(tolerance float64, cubics ...bezier.Curve) (*run.Run, chain.Chain) {
	var b md.Builder
	strokes := make([]chain.Stroke, len(cubics))
	for i, cubic := range cubics {
		b.AppendPiece(cubic)
		strokes[i] = chain.Stroke{Degree: 3, From: float64(i), To: float64(i + 1)}
		copy(strokes[i].Points[:], cubic.Points)
	}
	r := runtest.Of(b.Curve(false), rules.Rules{Tolerance: tolerance})
	return r, chain.Link(r, [][]chain.Stroke{strokes})
}

func TestTwoHalvesOfACubicFuseUnlessOneIsBent(t *testing.T) {
	for bend, fuses := range map[float64]bool{0: true, 1: false} {
		cubic := bezier.New(geom.Pt(0, 0), geom.Pt(2, 5), geom.Pt(7, 3), geom.Pt(9, -2))
		halves := []bezier.Curve{cubic.Slice(0, 0.4), cubic.Slice(0.4, 1)}
		halves[1].Points[2].X += 3 * bend
		r, c := chainOf(0.01, halves...)
		w := fit.Borrow(r)
		var e chain.Edit
		e.Begin(c, 0, 2)
		e.Fuse(0, 3, rules.Polynomial)
		if got := w.Open(c, &e, 0, 0, 2) && w.Refit(14); got != fuses {
			t.Errorf("bent by %g: fused is %v", bend, got)
		} else if got && runtest.Check(t, r, w.Commit(c)) != 4 {
			t.Error("the result is no single cubic")
		}
	}
}

func TestNothingOutsideTheWindowMoves(t *testing.T) {
	r := runtest.Of(runtest.Flower(9), rules.Rules{Tolerance: 0.01})
	before := sketch.Run(t.Context(), r, func(float64) {})
	w, made := fit.Borrow(r), 0
	defer w.Release()
	for at := 6; at < len(before)-6; at++ {
		var e chain.Edit
		e.Begin(before, at, 1)
		if !e.Split(0, 0.5, 1) || !w.Open(before, &e, 0, at-3, at+4) || !w.Refit(14) {
			continue
		}
		made++
		after := w.Commit(slices.Clone(before))
		runtest.Check(t, r, after)
		for i := range before {
			k := i
			if i > at {
				k++
			}
			var was, is chain.Stroke
			before.Stroke(&was, i)
			after.Stroke(&is, k)
			if (i < at-3 || i >= at+4) && was != is {
				t.Fatalf("an edit at %d moved segment %d", at, i)
			}
		}
	}
	if made < len(before)/3 {
		t.Errorf("only %d of %d segments could be split", made, len(before))
	}
}

// The cubic that is nearest to two pieces of unlike bend leaves their start at an angle.
func TestAFitIsHeldToTheDirectionOfItsEnd(t *testing.T) {
	const slack = 1 * rules.Degree
	r, c := chainOf(0.1,
		bezier.New(geom.Pt(0, 0), geom.Pt(1, 0), geom.Pt(2, 0), geom.Pt(3, 0.3)),
		bezier.New(geom.Pt(3, 0.3), geom.Pt(4, 0.6), geom.Pt(7, 2), geom.Pt(9, 2)),
	)
	r.Ends[0].Slack = slack
	w := fit.Borrow(r)
	defer w.Release()
	var e chain.Edit
	e.Begin(c, 0, 2)
	e.Fuse(0, 3, rules.Polynomial)
	if !w.Open(c, &e, 0, 0, 2) || !w.Refit(14) {
		t.Fatal("the pieces did not fuse")
	}
	c = w.Commit(c)
	runtest.Check(t, r, c)
	if turn := c[0].Points[1].Angle(geom.Pt(1, 0)); turn > slack {
		t.Errorf("the start turns by %g", turn)
	}
}
