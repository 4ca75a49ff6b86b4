package arcs_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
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

// imitation returns the usual polynomial curves for some equal parts of a circle, with three decimals.
func imitation(center geom.Point, radius float64, degree, parts, perTurn int) md.Curve {
	angle := 2 * math.Pi / float64(perTurn)
	at := func(turn, along float64) geom.Point {
		outwards := geom.Pt(math.Cos(turn), math.Sin(turn))
		p := center.AddScaled(outwards, radius).AddScaled(outwards.Left(), radius*along)
		return geom.Pt(math.Round(p.X*1e3)/1e3, math.Round(p.Y*1e3)/1e3)
	}
	var b md.Builder
	for k := range parts {
		from, to := angle*float64(k), angle*float64(k+1)
		handle := 4.0 / 3 * math.Tan(angle/4)
		points := []geom.Point{at(from, 0), at(from, handle), at(to, -handle), at(to, 0)}
		if degree == 2 {
			points = []geom.Point{at(from, 0), at(from, math.Tan(angle/2)), at(to, 0)}
		}
		b.AppendPiece(bezier.Curve{Points: points})
	}
	return b.Curve(parts == perTurn)
}

func TestCurvesThatImitateACircleGiveItsRadius(t *testing.T) {
	center := geom.Pt(40, 30)
	for _, c := range []struct {
		radius                 float64
		degree, parts, perTurn int
	}{
		{17, 3, 4, 4}, {25.4, 3, 4, 4}, {15.875, 3, 4, 4}, {2, 3, 4, 4}, {2.5, 2, 8, 8}, // whole circles
		{17, 3, 1, 4}, {17, 3, 3, 4}, {12.7, 3, 1, 4}, // arcs
	} {
		_, found := find(imitation(center, c.radius, c.degree, c.parts, c.perTurn))
		if len(found) != 1 {
			t.Errorf("%+v: %d arcs", c, len(found))
			continue
		}
		circle, _ := found[0].Curves[0].Circle()
		if math.Abs(circle.U.Len()-c.radius) > 1e-9 || circle.Center.Dist(center) > 1e-9 {
			t.Errorf("%+v: the radius is %g, about %v", c, circle.U.Len(), circle.Center)
		}
	}
}
