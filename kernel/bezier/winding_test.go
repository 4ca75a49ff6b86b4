package bezier_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// The winding number is also the angle that the path sweeps round the point, in whole turns.
func TestWindingIsTheAngleSwept(t *testing.T) {
	seen := map[int]bool{}
	for seed := range 300 {
		r := sample.New(uint64(seed))
		points := r.Points(12, false)
		points = append(points, points[0])
		var path bezier.Path
		for at := 0; at < 12; {
			degree := min(1+r.IntN(4), 12-at)
			path.Pieces = append(path.Pieces, bezier.New(points[at:at+degree+1]...))
			at += degree
		}
		q := points[1].Lerp(points[7], 0.5)
		q.Y = path.Pieces[1].Start().Y // the ray passes through a joint
		size := path.Bounds().Diagonal()
		if _, distance := path.Closest(q); distance < 1e-3*size {
			continue
		}
		polygon, swept := path.Flatten(1e-4*size), 0.0
		for i, p := range polygon[1:] {
			from, to := polygon[i].Sub(q), p.Sub(q)
			swept += math.Atan2(from.Cross(to).Z, from.Dot(to))
		}
		want := int(math.Round(swept / (2 * math.Pi)))
		seen[want] = true
		if got := path.Winding(q); got != want {
			t.Errorf("seed %d: the winding number is %d, not %d", seed, got, want)
		}
	}
	if !seen[-1] || !seen[0] || !seen[1] {
		t.Errorf("only %v were met", seen)
	}
}

func TestWindingBetweenAnArcAndItsChord(t *testing.T) {
	circle := sample.Circle(geom.Point{}, 10).Bezier()
	if inside, outside := circle.Winding(geom.Pt(7.07, 7.07)), circle.Winding(geom.Pt(7.08, 7.08)); inside != 1 || outside != 0 {
		t.Errorf("%d just inside, and %d just outside", inside, outside)
	}
}
