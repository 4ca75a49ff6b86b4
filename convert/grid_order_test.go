package convert_test

import (
	"slices"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// tile is one of a grid of unit squares, or a place round it.
type tile struct{ x, y int }

// side is what lies between two tiles, from the lower to the higher.
type side [2]tile

func (s side) middle() geom.Point {
	return geom.Pt(float64(s[0].x+s[1].x+1)/2, float64(s[0].y+s[1].y+1)/2)
}

func sidesOfGrid(size int) (sides []side) {
	for x := -1; x <= size; x++ {
		for y := -1; y <= size; y++ {
			sides = append(sides, side{{x, y}, {x + 1, y}}, side{{x, y}, {x, y + 1}})
		}
	}
	return sides
}

// heldTiles returns those that still hang on the sheet round the grid.
func heldTiles(uncut []side) map[tile]bool {
	held := map[tile]bool{{-1, -1}: true}
	for grown := true; grown; {
		grown = false
		for _, s := range uncut {
			if held[s[0]] != held[s[1]] {
				held[s[0]], held[s[1]], grown = true, true, true
			}
		}
	}
	return held
}

func TestNoLineOfAGridIsCutOnTilesThatAreFree(t *testing.T) {
	const size = 6
	box := func(x, y, width, height float64) md.Curve {
		return sample.RoundedBox{Box: geom.Box{Min: geom.Pt(x, y), Max: geom.Pt(x+width, y+height)}}.Curve()
	}
	for seed := range uint64(18) {
		r := sample.New(seed)
		var curves []md.Curve
		switch seed % 3 {
		case 0: // Each tile is closed.
			for k := range size * size {
				curves = append(curves, box(float64(k%size), float64(k/size), 1, 1))
			}
		case 1: // Lines run right across.
			curves = []md.Curve{box(0, 0, size, size)}
			for k := 1.0; k < size; k++ {
				for _, ends := range [][]geom.Point{{{X: k}, {X: k, Y: size}}, {{Y: k}, {X: size, Y: k}}} {
					curves = append(curves, md.Curve{Degrees: []int{1}, Points: ends})
				}
			}
		default: // Two outlines overlap.
			curves = []md.Curve{box(0, 0, 4, 4), box(2, 2, 4, 4)}
		}
		r.Shuffle(len(curves), func(i, j int) { curves[i], curves[j] = curves[j], curves[i] })
		d := &formats.Drawing{Units: formats.Inch, Shapes: eachAlone(nil, curves...)}
		sample.Must(convert.Drawing(t.Context(), d, convert.Options{For: convert.Cutting, Offset: formats.Length{Value: 0.004 * float64(seed%2)}}))
		uncut := sidesOfGrid(size)
		all := len(uncut)
		for c := range d.Curves {
			held := heldTiles(uncut)
			uncut = slices.DeleteFunc(uncut, func(s side) bool {
				isCut := slices.ContainsFunc(c.Bezier().Pieces, func(piece bezier.Curve) bool {
					_, distance := piece.Closest(s.middle())
					return distance < 0.1
				})
				if isCut && !held[s[0]] {
					t.Errorf("seed %d: the side at %v is cut on a piece that is free", seed, s.middle())
				}
				return isCut
			})
		}
		if want := [3]int{84, 84, 32}[seed%3]; all-len(uncut) != want {
			t.Errorf("seed %d: %d sides are cut, not %d", seed, all-len(uncut), want)
		}
	}
}
