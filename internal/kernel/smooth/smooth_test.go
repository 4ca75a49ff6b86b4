package smooth_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// links are curves that leave the origin along the x axis.
var links = []md.Curve{
	{Degrees: []int{1}, Points: []geom.Point{{}, {X: 3}}},
	{Degrees: []int{2}, Points: []geom.Point{{}, {X: 2}, {X: 2, Y: -2}}, Conics: []float64{math.Sqrt2 / 2}},
	{Degrees: []int{2}, Points: []geom.Point{{}, {X: 1}, {X: 3, Y: 1}}},
	{Degrees: []int{3}, Points: []geom.Point{{}, {X: 1}, {X: 2, Y: 1}, {X: 4, Y: 1}}},
	{Degrees: []int{3}, Points: []geom.Point{{}, {}, {X: 2}, {X: 3, Y: 1}}},
	{Degrees: []int{3, 3}, Shared: []int{2}, Points: []geom.Point{{}, {X: 1}, {X: 2, Y: 1}, {X: 3}, {X: 5}}, Weights: []float64{1, 2, 1, 3, 1}},
	{Degrees: []int{2, 1, 2}, Shared: []int{1, 1}, Conics: []float64{0.6, 1, 0.8}, Points: []geom.Point{{}, {X: 1}, {X: 3, Y: 2}, {X: 5, Y: 2}}},
}

func piecesOf(chain []md.Curve) (pieces []bezier.Curve) {
	for _, c := range chain {
		pieces = append(pieces, c.Clone().Bezier().Pieces...)
	}
	return pieces
}

func TestNearlySmoothBecomesSmoothAndCornersStay(t *testing.T) {
	r := sample.New(1)
	for i := range 200 {
		var chain []md.Curve
		at, heading, corners := geom.Point{}, 0.0, 0
		for k := range 6 {
			degrees := []float64{0, 0.2, -1, 4.5, -7, 90}[r.IntN(6)]
			if k > 0 && math.Abs(degrees) > 5 {
				corners++
			}
			c := links[r.IntN(len(links))].Transform(geom.Rotation(heading + degrees*math.Pi/180).Then(geom.Translation(at)))
			pieces := c.Bezier().Pieces
			_, direction := pieces[len(pieces)-1].Tangents()
			chain, at, heading = append(chain, c), c.Points[len(c.Points)-1], math.Atan2(direction.Y, direction.X)
		}
		source, tolerance := piecesOf(chain), math.Pow(10, r.Between(-4, -1))
		result := sample.Must(smooth.Chain(t.Context(), chain, false, tolerance))
		pieces, turns := piecesOf(result.Chain), 0
		for k, piece := range pieces[1:] {
			_, in := pieces[k].Tangents()
			if out, _ := piece.Tangents(); in.Angle(out) > 1e-7 {
				turns++
			}
			if gap := pieces[k].End().Dist(piece.Start()); gap > 1e-12 {
				t.Fatalf("case %d has a gap of %g", i, gap)
			}
		}
		if d := distance.Between(source, pieces); d.Lower > result.Moved+1e-12 || result.Moved > tolerance || turns != corners || len(result.Corners) != corners {
			t.Errorf("case %d: moved by %g, bound %g, tolerance %g; %d turns and %d corners, want %d",
				i, d.Lower, result.Moved, tolerance, turns, len(result.Corners), corners)
		}
	}
}

func TestLinesAndArcsStaySo(t *testing.T) {
	tilt := geom.Rotation(0.03).Then(geom.Translation(geom.Pt(3, 0)))
	for _, next := range links[:2] {
		pieces := piecesOf(sample.Must(smooth.Chain(t.Context(), []md.Curve{links[0].Clone(), next.Transform(tilt)}, false, 0.001)).Chain)
		for _, piece := range pieces {
			if _, off := piece.Circle(); piece.Degree() > 1 && off > 1e-12 {
				t.Errorf("%+v is no arc", piece)
			}
		}
		if len(pieces) < 3 || pieces[0].End().Y != 0 {
			t.Errorf("%+v", pieces)
		}
	}
}
