package network_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

func oneFamily(int) int { return 0 }

func pointers(curves ...md.Curve) (list []*md.Curve) {
	for i := range curves {
		list = append(list, &curves[i])
	}
	return list
}

func TestEachBorderOfATilingIsOneStretch(t *testing.T) {
	n := sample.Must(network.Build(t.Context(), sample.New(1).Tiling(3, 10, 5), scale))
	uses, directions := make([]int, len(n.Stretches)), make([]int, len(n.Stretches))
	for _, route := range n.Routes {
		for _, leg := range route.Legs {
			if uses[leg.Stretch]++; leg.Reversed {
				directions[leg.Stretch]++
			}
		}
	}
	shared := 0
	for i, count := range uses {
		if shared += count - 1; directions[i] != count-1 {
			t.Errorf("stretch %d: %d of %d legs run backwards", i, directions[i], count)
		}
	}
	if len(n.Stretches) != 20 || shared != 12 {
		t.Errorf("%d stretches, %d shared", len(n.Stretches), shared)
	}
}

// Squares as loose lines, in any order and direction, come back as squares however they touch.
func TestChainsAreTheParts(t *testing.T) {
	for seed := range 200 {
		r := sample.New(uint64(seed))
		var lines []md.Curve
		for cell := range 16 {
			x, y := float64(cell%4), float64(cell/4)
			corners := []geom.Point{{X: x, Y: y}, {X: x + 1, Y: y}, {X: x + 1, Y: y + 1}, {X: x, Y: y + 1}}
			for k, drawn := 0, r.Chance(2); k < 4 && drawn; k++ {
				side := r.IntN(2)
				lines = append(lines, sample.Polyline(false, corners[(k+side)%4], corners[(k+1-side)%4]))
			}
		}
		r.Shuffle(len(lines), func(i, k int) { lines[i], lines[k] = lines[k], lines[i] })
		squares := 0
		for chain, closed := range network.Chains(pointers(lines...), oneFamily, []float64{1e-6}, 0) {
			if closed && len(chain) == 4 {
				squares++
			}
		}
		if 4*squares != len(lines) {
			t.Errorf("seed %d: %d lines made %d squares", seed, len(lines), squares)
		}
	}
}

func TestAPileOfCopiesLeavesOne(t *testing.T) {
	curves := pointers(slices.Repeat([]md.Curve{sample.Plate(), sample.Plate().Reverse()}, 2000)...)
	found := sample.Must(network.Doubles(t.Context(), curves, oneFamily, 1e-4))
	if len(found) != len(curves)-1 || found[0].Curve != 1 {
		t.Errorf("%d doubles, from %+v", len(found), found[0])
	}
}

func TestPartOfACurveOnAnother(t *testing.T) {
	circle := sample.Circle(geom.Point{}, 10)
	wave := md.Curve{Degrees: []int{3}, Points: []geom.Point{{X: 20}, {X: 25, Y: 9}, {X: 30, Y: -9}, {X: 35}}}
	arc, part := circle.Transform(geom.Rotation(0.4)).Bezier().Pieces[0], wave.Bezier().Pieces[0].Slice(0.7, 0.2)
	var copies [2]md.Builder
	copies[0].AppendPiece(arc)
	copies[1].AppendPiece(part)
	tangent := sample.Polyline(false, geom.Pt(-10, -5), geom.Pt(-10, 5))
	curves := pointers(copies[0].Curve(false), copies[1].Curve(false), circle, wave, tangent)
	found := sample.Must(network.Doubles(t.Context(), curves, oneFamily, 1e-4))
	if len(found) != 2 || math.Abs(found[0].Length-arc.Length()) > 1e-3 || math.Abs(found[1].Length-part.Length()) > 1e-3 {
		t.Fatalf("%+v", found)
	}
	for i, d := range found {
		if rest := network.Without(*curves[i], found[i:i+1]); d.Curve != i || rest != nil {
			t.Errorf("%+v leaves %v", d, rest)
		}
	}
}

func TestRooms(t *testing.T) {
	for name, c := range map[string]struct {
		other md.Curve
		want  float64
	}{
		"far": {line(0, 9, 10, 9), 4}, "near": {line(0, 1.3, 10, 1.5), 1}, "crossing": {line(5, -9, 5, 9), 4},
		"ending on it": {line(5, 0, 5, 9), 0}, "along it": {line(-5, 0, 15, 0), 0},
	} {
		curves := pointers(line(0, 0, 10, 0), c.other, line(0, 0.2, 3, 0.2))
		rooms := sample.Must(network.Rooms(t.Context(), curves, func(i int) int { return i % 2 }, func(i int) bool { return i == 0 }, 4))
		if rooms[0] != c.want {
			t.Errorf("%s: %g", name, rooms[0])
		}
	}
}
