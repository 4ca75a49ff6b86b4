package outline_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/geom"
)

func TestCleaningAndMarks(t *testing.T) {
	// A repeated point and a vertex in the middle of a side, a corner, and a short jog.
	raw := sample.Polyline(false, geom.Pt(0, 0), geom.Pt(4, 0), geom.Pt(4, 0), geom.Pt(10, 0), geom.Pt(10, 2), geom.Pt(10.1, 2)).Bezier().Pieces
	o := outline.New(raw, false, outline.Marks{}, 0.1, 1e-15)
	if len(o.Pieces) != 3 {
		t.Fatalf("%d pieces", len(o.Pieces))
	}
	if !o.Nodes[0].Locked || o.Nodes[1].Locked {
		t.Error("only a line of 50 tolerances must stay")
	}
	if !o.Nodes[1].Pinned || o.Nodes[2].Pinned || !o.Nodes[2].Kink {
		t.Error("only a corner with legs of 10 tolerances must stay")
	}
	if place := o.RawPlace(raw, 0.7); math.Abs(place-2.5) > 1e-9 {
		t.Errorf("x = 7 is at %g on the source", place)
	}
}

func TestPlacesGoOnAroundARing(t *testing.T) {
	square := sample.Polyline(true, geom.Pt(0, 0), geom.Pt(2, 0), geom.Pt(2, 2), geom.Pt(0, 2))
	o := outline.New(square.Bezier().Pieces, true, outline.Marks{}, 0.01, 1e-15)
	for _, place := range []float64{-3.5, 0.5, 4.5, 8.5} {
		if o.At(place) != geom.Pt(1, 0) || o.LengthAt(place) != 2*place || o.PlaceAt(2*place) != place {
			t.Errorf("place %g: %v, at length %g", place, o.At(place), o.LengthAt(place))
		}
	}
	if part := o.Part(3, 5, 0.01); part.Ring || part.At(1.5) != geom.Pt(1, 0) {
		t.Errorf("across the seam: %+v", part)
	}
}

func TestThinningStaysNear(t *testing.T) {
	o := outline.New(sample.Polar(5000, func(float64) float64 { return 1 }).Bezier().Pieces, true, outline.Marks{}, 0.001, 1e-15)
	if !o.ThinIfDense(0.001) || len(o.Pieces) > 500 {
		t.Fatalf("%d pieces", len(o.Pieces))
	}
	for i := range o.Pieces {
		if sag := 1 - o.At(float64(i)+0.5).Len(); sag > 0.032*0.001 {
			t.Fatalf("piece %d sags by %g", i, sag)
		}
	}
}

func TestARoundTipMayTurnOnlyAsFarAsItBends(t *testing.T) {
	// Three facets of 30° each lie within a tolerance, between two long sides.
	tip := sample.Polyline(false, geom.Pt(-20, 0), geom.Pt(0, 0), geom.Pt(0.433, 0.25), geom.Pt(0.683, 0.683), geom.Pt(0.683, 20))
	o := outline.New(tip.Bezier().Pieces, false, outline.Marks{}, 1, 1e-15)
	if most := float64(o.Nodes[2].MostTurn) * 180 / math.Pi; math.Abs(most-90) > 0.1 {
		t.Errorf("the tip may turn by %g°", most)
	}
}
