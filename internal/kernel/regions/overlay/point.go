package overlay

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/mdspline/mdspline/kernel/geom"
)

// Reach is the largest magnitude of a coordinate. Sums of a few differences are then exact in floating point.
const Reach = 1 << 48

// Point is a position on the grid.
type Point struct{ X, Y int64 }

// Float returns the same position, exactly.
func (p Point) Float() geom.Point { return geom.Pt(float64(p.X), float64(p.Y)) }

func (p Point) before(q Point) bool { return p.X < q.X || p.X == q.X && p.Y < q.Y }

func abs(v int64) int64 { return max(v, -v) }

// cross returns twice the signed area of a triangle, which is positive if it runs counter-clockwise. The value is
// worked out exactly and then rounded, so that its sign is always right, and so is any value below 2⁵³.
func cross(a, b, c Point) float64 {
	ux, uy := b.X-a.X, b.Y-a.Y
	vx, vy := c.X-a.X, c.Y-a.Y
	if abs(ux)|abs(uy)|abs(vx)|abs(vy) < 1<<31 {
		return float64(ux*vy - uy*vx)
	}
	firstHigh, firstLow := product(ux, vy)
	secondHigh, secondLow := product(uy, vx)
	low, borrow := bits.Sub64(firstLow, secondLow, 0)
	high := firstHigh - secondHigh - int64(borrow)
	// The low word is taken as signed, so that a small negative value is not the difference of two large ones.
	high += int64(low >> 63)
	return float64(high)*(1<<64) + float64(int64(low))
}

// product returns a·b as a signed number of 128 bits.
func product(a, b int64) (high int64, low uint64) {
	unsignedHigh, low := bits.Mul64(uint64(a), uint64(b))
	return int64(unsignedHigh) - a>>63&b - b>>63&a, low
}

func bigCross(a, b, c Point) *big.Int {
	first := new(big.Int).Mul(big.NewInt(b.X-a.X), big.NewInt(c.Y-a.Y))
	second := new(big.Int).Mul(big.NewInt(b.Y-a.Y), big.NewInt(c.X-a.X))
	return first.Sub(first, second)
}

// segment has its ends in order: a is before b.
type segment struct{ a, b Point }

func areOpposite(a, b float64) bool { return a < 0 && b > 0 || a > 0 && b < 0 }

// crossing returns the cell in which two segments cross, other than at an end.
func crossing(s, t *segment) (Point, bool) {
	before := cross(t.a, t.b, s.a)
	after := cross(t.a, t.b, s.b)
	if !areOpposite(before, after) || !areOpposite(cross(s.a, s.b, t.a), cross(s.a, s.b, t.b)) {
		return Point{}, false
	}
	share := before / (before - after)
	cell := func(from, to int64) int64 { // from + ⌊(to − from)·share + ½⌋
		const rounding = 0x1p-49 // of the share and the product, with room to spare
		offset := float64(to-from)*share + 0.5
		if math.Abs(offset-math.Round(offset)) > rounding*(math.Abs(offset)+1) {
			return from + int64(math.Floor(offset))
		}
		return from + exactOffset(s, t, to-from)
	}
	return Point{cell(s.a.X, s.b.X), cell(s.a.Y, s.b.Y)}, true
}

// exactOffset returns ⌊length·share + ½⌋, for the share of s that lies before its crossing with t.
func exactOffset(s, t *segment, length int64) int64 {
	part := bigCross(t.a, t.b, s.a)
	whole := new(big.Int).Sub(part, bigCross(t.a, t.b, s.b))
	part.Abs(part)
	whole.Abs(whole)
	numerator := part.Mul(part, big.NewInt(2*length))
	numerator.Add(numerator, whole)
	return numerator.Div(numerator, whole.Lsh(whole, 1)).Int64()
}
