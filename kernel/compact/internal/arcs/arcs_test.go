package arcs_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact/internal/arcs"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

const tolerance = 0.01

func find(c md.Curve) (*outline.Outline, []arcs.Arc) {
	o := outline.New(c.Bezier().Pieces, c.Closed, outline.Marks{}, tolerance, 1e-14)
	return o, arcs.Find(rules.Rules{Tolerance: tolerance}.Resolved(), o)
}

func TestFacetsOfArcsAreFound(t *testing.T) {
	var facets []geom.Point
	for _, piece := range sample.Plate().Segments() {
		facets = piece.Flatten(facets, tolerance/3)
	}
	_, found := find(sample.Polyline(true, facets...))
	if len(found) != 4 {
		t.Fatalf("%d arcs", len(found))
	}
	for _, arc := range found {
		if circle, off := arc.Curves[0].Circle(); off > 1e-9 || math.Abs(circle.U.Len()-10) > 1e-6 {
			t.Errorf("radius %g, off by %g", circle.U.Len(), off)
		}
	}
}

func TestASpiralIsNoArc(t *testing.T) {
	if _, found := find(sample.Polar(400, func(angle float64) float64 { return math.Exp(angle / 3) })); len(found) > 0 {
		t.Errorf("%d arcs", len(found))
	}
}

func TestMendingMakesJointsTangent(t *testing.T) {
	var b md.Builder
	for _, piece := range sample.Plate().Transform(geom.Rotation(0.3)).Segments() {
		b.AppendPiece(piece)
	}
	for i, p := range b.Points() {
		b.Points()[i] = geom.Pt(math.Round(p.X*1e5)/1e5, math.Round(p.Y*1e5)/1e5)
	}
	o, found := find(b.Curve(true))
	worstTurn := func() (turn float64) {
		for _, arc := range found {
			_, leaving := arc.Tangents()
			next, _ := o.Piece(arc.To).Tangents()
			turn = max(turn, leaving.Angle(next))
		}
		return turn
	}
	before := worstTurn()
	arcs.Mend(&rules.Rules{Tolerance: tolerance}, o, found)
	if after := worstTurn(); before < 1e-8 || after > 1e-10 {
		t.Errorf("the joints turned by %g, and then by %g", before, after)
	}
}
