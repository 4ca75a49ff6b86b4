package tag

import (
	"iter"
	"math"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Number is a tag whose value is a number.
type Number struct {
	Code  int
	Value float64
}

// Numbers is the numeric tags of a record, or a part of them, in the file's order.
type Numbers []Number

// Get returns the first value with a code, or a default if there is none.
func (t Numbers) Get(code int, otherwise float64) float64 {
	for _, g := range t {
		if g.Code == code {
			return g.Value
		}
	}
	return otherwise
}

// Positive returns the first value with a code if that is above 0, and otherwise a default.
func (t Numbers) Positive(code int, otherwise float64) float64 {
	if value := t.Get(code, 0); value > 0 {
		return value
	}
	return otherwise
}

// Has reports whether there is a value with a code.
func (t Numbers) Has(code int) bool { return !math.IsNaN(t.Get(code, math.NaN())) }

// Integer is Get for a whole number. It limits that to 32 bits, so that arithmetic on it cannot overflow.
func (t Numbers) Integer(code, otherwise int) int {
	return int(max(min(t.Get(code, float64(otherwise)), math.MaxInt32), math.MinInt32))
}

// HasBit reports whether any of some bits is set in a group of flags. A missing group has none set.
func (t Numbers) HasBit(code, bits int) bool { return t.Integer(code, 0)&bits != 0 }

// Point returns the first point whose x has a code. A missing coordinate is 0.
func (t Numbers) Point(code int) geom.Point {
	return geom.Point{X: t.Get(code, 0), Y: t.Get(code+group.Y, 0), Z: t.Get(code+group.Z, 0)}
}

// Normal returns the extrusion direction, which is the normal of an entity's plane. The default is the z axis.
func (t Numbers) Normal() geom.Point {
	const x = group.Extrusion
	return geom.Point{X: t.Get(x, 0), Y: t.Get(x+group.Y, 0), Z: t.Get(x+group.Z, 1)}
}

// All returns every value with a code.
func (t Numbers) All(code int) (values []float64) {
	for _, g := range t {
		if g.Code == code {
			values = append(values, g.Value)
		}
	}
	return values
}

// Points returns every point whose x has a code.
func (t Numbers) Points(code int) (points []geom.Point) {
	for part := range t.Split(code) {
		points = append(points, part[:min(len(part), 4)].Point(code))
	}
	return points
}

// Split yields the parts that each begin at a tag with a code, such as the vertices of a polyline.
func (t Numbers) Split(code int) iter.Seq[Numbers] {
	return func(yield func(Numbers) bool) {
		start := -1
		for i := 0; i <= len(t); i++ {
			if i == len(t) || t[i].Code == code {
				if start >= 0 && !yield(t[start:i]) {
					return
				}
				start = i
			}
		}
	}
}

// Radians is the factor that converts an angle from degrees, in which most tags give it.
const Radians = math.Pi / 180
