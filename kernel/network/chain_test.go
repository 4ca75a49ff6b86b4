package network_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

func line(x0, y0, x1, y1 float64) md.Curve {
	return sample.Polyline(false, geom.Pt(x0, y0), geom.Pt(x1, y1))
}

// chainLengths returns the number of curves in each chain, which is negative for an open one.
func chainLengths(curves []md.Curve, family func(int) int, gaps []float64, closing float64) (lengths []int) {
	for chain, closed := range network.Chains(pointers(curves...), family, gaps, closing) {
		if closed {
			lengths = append(lengths, len(chain))
		} else {
			lengths = append(lengths, -len(chain))
		}
	}
	return lengths
}

func TestWhatIsChained(t *testing.T) {
	triangle := []md.Curve{line(0, 0, 4, 0), line(0, 3, 4, 0), line(0, 3, 0, 0)}
	gapped := []md.Curve{line(0, 0, 4, 0), line(4, 0.1, 0, 3), line(0, 3, 0, 0)}
	for name, c := range map[string]struct {
		curves  []md.Curve
		family  func(int) int
		closing float64
		want    []int
	}{
		"a triangle":                   {triangle, oneFamily, 0, []int{3}},
		"a side of another family":     {triangle, func(i int) int { return i / 2 }, 0, []int{-2}},
		"a centre line from a corner":  {append([]md.Curve{line(-4, 0, 0, 0)}, triangle...), oneFamily, 0, []int{3}},
		"a gap":                        {gapped, oneFamily, 0, []int{-3}},
		"a gap that closes an outline": {gapped, oneFamily, 0.2, []int{3}},
		"a gap that closes nothing":    {gapped[:2], oneFamily, 0.2, nil},
		"a line and its copy":          {[]md.Curve{triangle[0], triangle[0]}, oneFamily, 0, nil},
		"a line shorter than the gap":  {[]md.Curve{line(0, 0, 0.1, 0)}, oneFamily, 0.2, nil},
	} {
		if got := chainLengths(c.curves, c.family, []float64{1e-6}, c.closing); !slices.Equal(got, c.want) {
			t.Errorf("%s: the chains are %v, not %v", name, got, c.want)
		}
	}
}

// Lines between random points of a grid: each is in one chain at most, and a chain's ends meet exactly.
func TestChainsOfRandomGraphs(t *testing.T) {
	for seed := range 300 {
		r := sample.New(uint64(seed))
		var lines []md.Curve
		for range 12 {
			x, y := float64(r.IntN(4)), float64(r.IntN(4))
			lines = append(lines, line(x, y, x+float64(1-2*r.IntN(2)), y+float64(r.IntN(3)-1)))
		}
		used := map[int]bool{}
		for chain, closed := range network.Chains(pointers(lines...), oneFamily, []float64{1e-6}, 0) {
			var starts, ends []geom.Point
			for _, leg := range chain {
				points := slices.Clone(lines[leg.Stretch].Points)
				if leg.Reversed {
					slices.Reverse(points)
				}
				if used[leg.Stretch] || closed && slices.Contains(starts, points[0]) {
					t.Errorf("seed %d: line %d or its start comes twice", seed, leg.Stretch)
				}
				used[leg.Stretch] = true
				starts = append(starts, points[0])
				ends = append(ends, points[1])
			}
			if !slices.Equal(starts[1:], ends[:len(ends)-1]) || closed && starts[0] != ends[len(ends)-1] {
				t.Errorf("seed %d: a chain runs from %v to %v", seed, starts, ends)
			}
		}
	}
}

func TestWeldBoundsItsMovementAndKeepsArcs(t *testing.T) {
	const gap = 0.05
	for seed := range 100 {
		r := sample.New(uint64(seed))
		var chain []md.Curve
		var before []bezier.Curve
		for _, piece := range sample.Plate().Bezier().Pieces {
			piece = piece.Transform(geom.Translation(geom.Pt(r.Between(-gap, gap), r.Between(-gap, gap))))
			var b md.Builder
			b.AppendPiece(piece)
			chain = append(chain, b.Curve(false).Clone())
			before = append(before, piece)
		}
		welded, moved := network.Weld(chain, true, math.Inf(1))
		for i, c := range welded {
			piece := c.Bezier().Pieces[0]
			_, offCircle := piece.Circle()
			if piece.End() != welded[(i+1)%len(welded)].Points[0] || piece.Degree() == 2 && offCircle > 1e-9 {
				t.Errorf("seed %d: piece %d is %v", seed, i, piece)
			}
			if actual := sample.Gap(piece.At, before[i].At, 0, 1, 20); actual > moved+1e-12 {
				t.Errorf("seed %d: piece %d moved by %g, not %g", seed, i, actual, moved)
			}
		}
	}
}

func TestWeldExtendsLinesToTheirCorner(t *testing.T) {
	welded, moved := network.Weld([]md.Curve{line(0, 0, 9.9, 0), line(10, 0.1, 10, 5)}, false, 1)
	if corner := welded[1].Points[0]; corner.Dist(geom.Pt(10, 0)) > 1e-12 || math.Abs(moved-0.1) > 1e-12 {
		t.Errorf("they meet at %v, having moved by %g", corner, moved)
	}
}
