package compact_test

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/intersect"
	"github.com/mdspline/mdspline/kernel/md"
)

// resampled returns a closed polyline with more vertices on its sides, about a step apart. Some sides get none.
func resampled(r sample.Rand, c md.Curve, step float64) md.Curve {
	var points []geom.Point
	for _, side := range c.Segments() {
		points = append(points, side.Start())
		length := side.Start().Dist(side.End())
		for at := step * r.Between(0.5, 1.5); at < length-step/4 && !r.Chance(40); at += step * r.Between(0.5, 1.5) {
			points = append(points, side.At(at/length))
		}
	}
	return sample.Polyline(true, points...)
}

func TestBordersWithOtherVerticesOnEachSide(t *testing.T) {
	holdsAllPromises(t, func(r sample.Rand) []md.Curve {
		const finest, coarsest = 0.05, 10.0 // tolerances
		step := func() float64 { return finest * math.Pow(coarsest/finest, r.Float64()) }
		tiles := r.Tiling(2, r.Between(14, 30), 2+r.IntN(40))[:2]
		return []md.Curve{resampled(r, tiles[0], step()), resampled(r, tiles[1], step())}
	})
}

// touchingPair returns two wobbly rings, or one and a square, which touch at the origin from either side of the y axis.
func touchingPair(r sample.Rand) []md.Curve {
	ring := func() md.Curve {
		radius := r.Between(4, 60)
		bumps := wobble(r, r.Between(0, 2))
		c := sample.Polar(20+r.IntN(150), func(a float64) float64 { return radius + bumps(a) })
		rightmost := slices.MaxFunc(c.Points, func(p, q geom.Point) int { return cmp.Compare(p.X, q.X) })
		return c.Transform(geom.Translation(rightmost.Scale(-1)))
	}
	other := ring().Transform(geom.Scaling(-1, 1, 1))
	if r.Chance(3) {
		other = sample.Polyline(true, geom.Pt(0, -31), geom.Pt(60, -31), geom.Pt(60, 29), geom.Pt(0, 29))
	}
	turn := geom.Rotation(r.Between(0, 7))
	return []md.Curve{ring().Transform(turn), other.Transform(turn)}
}

func TestCurvesThatTouchDoNotComeToCross(t *testing.T) { holdsAllPromises(t, touchingPair) }

func TestACurveThatTouchesItselfDoesNotComeToCross(t *testing.T) {
	crossings := func(c md.Curve) (count int) {
		for _, found := range sample.Must(intersect.Self(t.Context(), c.Bezier().Pieces, 0.01)) {
			if found.Crosses {
				count++
			}
		}
		return count
	}
	gainedAlone := 0
	for seed := range max(*cases/8, len(everyForm)) {
		r := sample.New(uint64(seed))
		// The curve comes down to a point, goes round, and comes up to that point from below.
		var points []geom.Point
		steps := 8 + r.IntN(30)
		for _, side := range []float64{1, -1} {
			width, height := r.Between(8, 40), r.Between(3, 20)
			for k := -steps; k <= steps; k++ {
				u := float64(k) / float64(steps)
				points = append(points, geom.Pt(side*width*u, side*height*(u*u+r.Between(0, 0.1)*math.Abs(u))))
			}
		}
		source := sample.Polyline(r.Chance(2), points...)
		o := everyForm[seed%len(everyForm)]
		o.Tolerance = 1
		together, _ := compactedTogether(t, []md.Curve{source}, o, false)
		if before, after := crossings(source), crossings(together[0]); after > before {
			t.Errorf("seed %d: %d crossings became %d", seed, before, after)
		}
		gainedAlone += crossings(sample.Must(compact.Curve(t.Context(), source, o)).Curve)
	}
	if gainedAlone == 0 {
		t.Error("nothing in this family goes wrong by itself")
	}
}

func TestDotsStayOnTheirCurve(t *testing.T) {
	const straightVertexInZigzag = 74
	holdsAllPromises(t, func(r sample.Rand) []md.Curve {
		curves := touchingPair(r)[:1]
		for range 4 {
			at := curves[0].Evaluator().At(r.Between(0, curves[0].Period()))
			curves = append(curves, md.Curve{Closed: true, Degrees: []int{1}, Points: []geom.Point{at}})
		}
		return curves
	}, straightVertexInZigzag)
}
