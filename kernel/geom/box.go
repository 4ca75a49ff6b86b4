package geom

import "math"

// Box is an axis-aligned box. Start from EmptyBox or BoxOf: the zero Box holds the origin.
type Box struct{ Min, Max Point }

// EmptyBox returns the box that holds nothing.
func EmptyBox() Box {
	inf := math.Inf(1)
	return Box{Point{inf, inf, inf}, Point{-inf, -inf, -inf}}
}

// BoxOf returns the smallest box that holds the points.
func BoxOf(points ...Point) Box {
	b := EmptyBox()
	for _, p := range points {
		b.Include(p)
	}
	return b
}

// Empty reports whether the box holds no point.
func (b Box) Empty() bool { return b.Min.X > b.Max.X }

// Include grows the box to hold p.
func (b *Box) Include(p Point) {
	widen(&b.Min.X, &b.Max.X, p.X)
	widen(&b.Min.Y, &b.Max.Y, p.Y)
	widen(&b.Min.Z, &b.Max.Z, p.Z)
}

func widen(low, high *float64, v float64) {
	if v < *low {
		*low = v
	}
	if v > *high {
		*high = v
	}
}

// Union returns the smallest box that holds both.
func (b Box) Union(c Box) Box {
	if !c.Empty() {
		b.Include(c.Min)
		b.Include(c.Max)
	}
	return b
}

// Padded returns the box with a margin in x and y. An empty box stays empty.
func (b Box) Padded(margin float64) Box {
	return Box{b.Min.Sub(Pt(margin, margin)), b.Max.Add(Pt(margin, margin))}
}

// Overlaps reports whether two boxes have a point in common, seen from above.
func (b Box) Overlaps(c Box) bool {
	return b.Min.X <= c.Max.X && c.Min.X <= b.Max.X && b.Min.Y <= c.Max.Y && c.Min.Y <= b.Max.Y
}

// Corners returns the four corners as seen from above, counter-clockwise from the lowest.
func (b Box) Corners() []Point {
	return []Point{Pt(b.Min.X, b.Min.Y), Pt(b.Max.X, b.Min.Y), Pt(b.Max.X, b.Max.Y), Pt(b.Min.X, b.Max.Y)}
}

// Size returns the extent along each axis; zero for an empty box.
func (b Box) Size() Point {
	if b.Empty() {
		return Point{}
	}
	return b.Max.Sub(b.Min)
}

// Diagonal returns the length of the box's diagonal; zero for an empty box.
func (b Box) Diagonal() float64 { return b.Size().Len() }

// Center returns the middle of the box.
func (b Box) Center() Point { return b.Min.Lerp(b.Max, 0.5) }

// Reach returns the largest magnitude of a coordinate in the box, which decides its rounding error.
func (b Box) Reach() float64 {
	if b.Empty() {
		return 0
	}
	return max(b.Min.MaxAbs(), b.Max.MaxAbs())
}

// Dist returns the distance from p to the box; zero inside it.
func (b Box) Dist(p Point) float64 {
	return Point{outside(b.Min.X, b.Max.X, p.X), outside(b.Min.Y, b.Max.Y, p.Y), outside(b.Min.Z, b.Max.Z, p.Z)}.Len()
}

func outside(low, high, v float64) float64 {
	if v < low {
		return low - v
	}
	if v > high {
		return v - high
	}
	return 0
}
