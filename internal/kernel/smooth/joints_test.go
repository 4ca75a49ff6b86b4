package smooth_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func TestJointsAreClassified(t *testing.T) {
	var b md.Builder
	b.AppendPiece(bezier.New(geom.Pt(0, 0), geom.Pt(5, 0)))
	b.AppendPiece(bezier.New(geom.Pt(5, 0), geom.Pt(5, 0)))
	b.AppendPiece(bezier.Conic(geom.Pt(5, 0), geom.Pt(7, 0), geom.Pt(7, 2), math.Sqrt2/2))
	b.AppendPiece(bezier.Conic(geom.Pt(7, 2), geom.Pt(7, 4), geom.Pt(5, 4), math.Sqrt2/2))
	b.AppendPiece(bezier.New(geom.Pt(5, 4), geom.Pt(0, 0)))
	var orders []smooth.Order
	for joint := range smooth.Joints(b.Curve(true)) {
		orders = append(orders, joint.Order())
	}
	if want := []smooth.Order{smooth.G1, smooth.G2, smooth.Corner, smooth.Corner}; !slices.Equal(orders, want) {
		t.Errorf("got %v, want %v", orders, want)
	}
}

func TestTightest(t *testing.T) {
	// This is y = x² from −1 to 2, whose vertex has a curvature of 2.
	at, curvature := smooth.Tightest(bezier.New(geom.Pt(-1, 1), geom.Pt(0.5, -2), geom.Pt(2, 4)))
	if math.Abs(at-1.0/3) > 1e-3 || math.Abs(curvature-2) > 1e-5 {
		t.Errorf("a curvature of %g at %g", curvature, at)
	}
	_, curvature = smooth.Tightest(bezier.New(geom.Pt(0, 0), geom.Pt(0, 0), geom.Pt(10, 0), geom.Pt(20, 5)))
	if !(curvature > 0 && curvature < 1) {
		t.Errorf("a handle of no length gives a curvature of %g", curvature)
	}
}
