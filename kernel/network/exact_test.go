package network_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// These tests draw on whole numbers, where the right answer can be counted exactly.

func TestDuplicatesLeaveEachUnitEdgeOnce(t *testing.T) {
	for seed := range 500 {
		r := sample.New(uint64(seed))
		var lines []md.Curve
		total, drawn := 0.0, map[geom.Point]bool{}
		for range 10 {
			start := geom.Pt(float64(r.IntN(4)), float64(r.IntN(4)))
			step := []geom.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}}[r.IntN(4)]
			length := 1 + r.IntN(4)
			for k := range length {
				drawn[start.AddScaled(step, float64(k)+0.5)] = true
			}
			total += float64(length)
			lines = append(lines, sample.Polyline(false, start, start.AddScaled(step, float64(length))))
		}
		byCurve := map[int][]network.Double{}
		for _, d := range sample.Must(network.Doubles(t.Context(), pointers(lines...), oneFamily, 1e-4)) {
			byCurve[d.Curve] = append(byCurve[d.Curve], d)
			total -= d.Length
		}
		var rest []md.Curve
		left := 0.0
		for i, c := range lines {
			for _, part := range network.Without(c, byCurve[i]) {
				rest = append(rest, part)
				left += part.Bezier().Length()
			}
		}
		again := sample.Must(network.Doubles(t.Context(), pointers(rest...), oneFamily, 1e-4))
		if want := float64(len(drawn)); math.Abs(total-want) > 1e-6 || math.Abs(left-want) > 1e-6 || again != nil {
			t.Errorf("seed %d: of %g edges, %g were reported to stay and %g stayed, with duplicates %v", seed, want, total, left, again)
		}
	}
}

func properlyCross(a, b []geom.Point) bool {
	straddles := func(line, other []geom.Point) bool {
		along := line[1].Sub(line[0])
		return along.Cross(other[0].Sub(line[0])).Z*along.Cross(other[1].Sub(line[0])).Z < 0
	}
	return straddles(a, b) && straddles(b, a)
}

func TestCrossingsAndGapsOfRandomLines(t *testing.T) {
	for seed := range 300 {
		r := sample.New(uint64(seed))
		lines := make([]md.Curve, 12)
		for i := range lines {
			x, y := float64(r.IntN(9)), float64(r.IntN(9))
			lines[i] = line(x, y, x+float64(1+r.IntN(5)), y+float64(r.IntN(11)-5))
		}
		family := func(i int) int { return i % 2 }
		ends := sample.Must(network.OpenEnds(t.Context(), pointers(lines...), family))
		crossings := 0
		for i, a := range lines {
			gap := a.Points[0].Dist(a.Points[1])
			for k, b := range lines {
				if k == i || family(k) != family(i) {
					continue
				}
				gap = min(gap, a.Points[0].Dist(b.Points[0]), a.Points[0].Dist(b.Points[1]))
				if k > i && properlyCross(a.Points, b.Points) {
					crossings++
				}
			}
			if math.Abs(ends[2*i].Gap-gap) > 1e-12 {
				t.Errorf("seed %d: the gap at line %d is %g, not %g", seed, i, ends[2*i].Gap, gap)
			}
		}
		found, complete, err := network.Crossings(t.Context(), pointers(lines...), family, 1e-6, 1000)
		if err != nil || !complete || len(found) != crossings {
			t.Errorf("seed %d: %d crossings, not %d: %v", seed, len(found), crossings, err)
		}
	}
}
