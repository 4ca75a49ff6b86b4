package sample

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// RoundedBox is a rectangle with round corners. With a radius of half its side it is a disc.
type RoundedBox struct {
	geom.Box
	Radius float64
}

// Grown returns the exact offset. One that shrinks by more than the radius has sharp corners.
func (r RoundedBox) Grown(distance float64) RoundedBox {
	margin := geom.Pt(distance, distance)
	return RoundedBox{geom.Box{Min: r.Min.Sub(margin), Max: r.Max.Add(margin)}, max(r.Radius+distance, 0)}
}

// Curve returns the outline, which runs counter-clockwise.
func (r RoundedBox) Curve() md.Curve {
	corners := []geom.Point{r.Min, geom.Pt(r.Max.X, r.Min.Y), r.Max, geom.Pt(r.Min.X, r.Max.Y)}
	towards := func(from, to int) geom.Point {
		return corners[from%4].AddScaled(corners[to%4].Sub(corners[from%4]).Unit(), r.Radius)
	}
	var b md.Builder
	b.MoveTo(towards(0, 1))
	for k := 1; k <= 4; k++ {
		if towards(k-1, k).Dist(towards(k, k-1)) > 1e-9 {
			b.LineTo(towards(k, k-1))
		}
		if r.Radius > 0 {
			b.ConicTo(corners[k%4], towards(k, k+1), math.Sqrt(0.5))
		}
	}
	return b.Curve(true)
}

// Part is an outline with its holes.
type Part struct {
	Outline RoundedBox
	Holes   []RoundedBox
}

// Parts returns a number of plates with holes, in cells of 100 on a grid, and after some of them an island in one of its holes.
func (r Rand) Parts(count int) (parts []Part) {
	within := func(cell geom.Box) RoundedBox {
		side := cell.Size().X
		inset := func() geom.Point { return geom.Pt(r.Between(0.05, 0.15), r.Between(0.05, 0.15)).Scale(side) }
		box := geom.Box{Min: cell.Min.Add(inset()), Max: cell.Max.Sub(inset())}
		size := min(box.Size().X, box.Size().Y)
		return RoundedBox{box, size * [...]float64{0, 0.05, 0.12}[r.IntN(3)]}
	}
	quarter := func(box geom.Box, k int) geom.Box {
		half := min(box.Size().X, box.Size().Y) * 0.45
		corner := box.Center().Add(geom.Pt(float64(k%2-1), float64(k/2-1)).Scale(half))
		return geom.Box{Min: corner, Max: corner.Add(geom.Pt(half, half))}
	}
	columns := int(math.Ceil(math.Sqrt(float64(count))))
	for i := range count {
		corner := geom.Pt(float64(i%columns), float64(i/columns)).Scale(100)
		plate := Part{Outline: within(geom.Box{Min: corner, Max: corner.Add(geom.Pt(100, 100))})}
		for _, k := range r.Perm(4)[:1+r.IntN(3)] {
			plate.Holes = append(plate.Holes, within(quarter(plate.Outline.Box, k)))
		}
		parts = append(parts, plate)
		if r.Chance(2) {
			island := Part{Outline: within(quarter(plate.Holes[0].Box, r.IntN(4)))}
			middle := island.Outline.Center()
			island.Holes = []RoundedBox{RoundedBox{Box: geom.Box{Min: middle, Max: middle}}.Grown(r.Between(0.5, 1.5))}
			parts = append(parts, island)
		}
	}
	return parts
}

// Exploded returns each segment of some curves as a curve of its own, in any order and either direction.
func (r Rand) Exploded(curves ...md.Curve) (pieces []md.Curve) {
	for _, c := range curves {
		for _, piece := range c.Bezier().Pieces {
			if r.Chance(2) {
				piece = piece.Reverse()
			}
			var b md.Builder
			b.AppendPiece(piece)
			pieces = append(pieces, b.Curve(false))
		}
	}
	r.Shuffle(len(pieces), func(i, j int) { pieces[i], pieces[j] = pieces[j], pieces[i] })
	return pieces
}
