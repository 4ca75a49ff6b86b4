package congruent_test

import (
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact/internal/congruent"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// copyOf returns a curve in separate pieces, placed anywhere, perhaps mirrored, reversed or started elsewhere.
func copyOf(r sample.Rand, c md.Curve) md.Curve {
	c = c.Transform(geom.Scaling(1, float64(1-2*r.IntN(2)), 1)).Transform(geom.Rotation(r.Between(0, 7)))
	c = c.Transform(geom.Translation(geom.Pt(r.Between(-99, 99), r.Between(-99, 99))))
	if r.Chance(2) {
		c = c.Reverse()
	}
	pieces := c.Bezier().Pieces
	if start := r.IntN(len(pieces)); c.Closed {
		pieces = slices.Concat(pieces[start:], pieces[:start])
	}
	var b md.Builder
	for _, piece := range pieces {
		b.AppendPiece(piece)
	}
	return b.Curve(c.Closed)
}

func TestCopiesAreFoundAndOthersAreNot(t *testing.T) {
	const slack = 1e-6
	for seed := range 200 {
		r := sample.New(uint64(seed))
		c := r.Outline(3 + r.IntN(6))
		curves := []md.Curve{copyOf(r, c), copyOf(r, c), copyOf(r, c), copyOf(r, c)}
		curves[2].Points[1].X += 100 * slack
		found := congruent.Find(curves, func(int) int { return 0 }, func(int) int { return 0 }, slack)
		if len(found) != 1 || len(found[0].Copies) != 2 || found[0].Original == 2 {
			t.Errorf("seed %d: %+v", seed, found)
			continue
		}
		for _, copied := range found[0].Copies {
			moved := curves[found[0].Original].Transform(copied.Motion).Bezier().Pieces
			own := curves[copied.Index].Bezier().Pieces
			d := sample.Must(distance.Hausdorff(t.Context(), moved, own, distance.Accuracy{Absolute: slack}))
			start := own[copied.Joint(1, len(own), c.Closed)].Start()
			if d.Lower > copied.Distance || len(own) > 1 && start.Dist(moved[1].Start()) > slack {
				t.Errorf("seed %d: %+v is %g away", seed, copied, d.Lower)
			}
		}
	}
}

func TestClassesKeepCurvesApart(t *testing.T) {
	curves := []md.Curve{sample.Plate(), sample.Plate(), sample.Plate(), sample.Plate()}
	found := congruent.Find(curves, func(i int) int { return []int{0, 1, -1, 1}[i] }, func(int) int { return 0 }, 1e-6)
	if len(found) != 1 || found[0].Original != 1 || len(found[0].Copies) != 1 || found[0].Copies[0].Index != 3 {
		t.Errorf("%+v", found)
	}
}
