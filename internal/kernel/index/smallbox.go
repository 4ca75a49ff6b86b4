package index

import "github.com/mdspline/mdspline/kernel/geom"

// smallBox is a box in single precision, in a frame.
type smallBox struct{ low, high [3]float32 }

func (b *smallBox) center(axis int) float32 { return b.low[axis] + b.high[axis] }

// longestSide looks from above.
func (b *smallBox) longestSide() float32 { return max(b.high[0]-b.low[0], b.high[1]-b.low[1]) }

func (b *smallBox) include(other *smallBox) {
	for axis := range 3 {
		if other.low[axis] < b.low[axis] {
			b.low[axis] = other.low[axis]
		}
		if other.high[axis] > b.high[axis] {
			b.high[axis] = other.high[axis]
		}
	}
}

// overlaps looks from above.
func (b *smallBox) overlaps(other *smallBox) bool {
	return b.low[0] <= other.high[0] && other.low[0] <= b.high[0] && b.low[1] <= other.high[1] && other.low[1] <= b.high[1]
}

// frame puts a tree's curves into the unit cube, where single precision neither overflows nor wastes its digits.
type frame struct {
	origin geom.Point
	scale  float64
}

func frameOf(box geom.Box) frame {
	if size := box.Size().MaxAbs(); size > 1/geom.MaxCoordinate {
		return frame{box.Min, 1 / size}
	}
	return frame{box.Min, 1}
}

// small returns a box that is a little larger than the given one.
func (f *frame) small(box geom.Box) smallBox {
	const margin = 0x1p-23 // twice the rounding of a number up to 2, beyond which no curve lies
	low, high := box.Min.Sub(f.origin).Scale(f.scale), box.Max.Sub(f.origin).Scale(f.scale)
	return smallBox{
		[3]float32{float32(low.X - margin), float32(low.Y - margin), float32(low.Z - margin)},
		[3]float32{float32(high.X + margin), float32(high.Y + margin), float32(high.Z + margin)},
	}
}

// large is the way back. Rounding to the nearest cannot take a side past a point that it held.
func (f *frame) large(b smallBox) geom.Box {
	size := 1 / f.scale
	corner := func(c [3]float32) geom.Point {
		return f.origin.AddScaled(geom.Point{X: float64(c[0]), Y: float64(c[1]), Z: float64(c[2])}, size)
	}
	return geom.Box{Min: corner(b.low), Max: corner(b.high)}
}
