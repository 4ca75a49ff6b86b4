package dxf

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/kernel/geom"
)

// tag is a numeric group.
type tag struct {
	code  int
	value float64
}

// tags is an entity's numeric groups, or a part of them, in order.
type tags []tag

// get returns the first value with a code.
func (t tags) get(code int, otherwise float64) float64 {
	for _, g := range t {
		if g.code == code {
			return g.value
		}
	}
	return otherwise
}

func (t tags) has(code int) bool { return !math.IsNaN(t.get(code, math.NaN())) }

// integer returns a whole number, limited to a range in which arithmetic on it is safe.
func (t tags) integer(code, otherwise int) int {
	return int(max(min(t.get(code, float64(otherwise)), math.MaxInt32), math.MinInt32))
}

// hasBit reports whether any of some bits is set in a group of flags. A missing group has none set.
func (t tags) hasBit(code, bits int) bool { return t.integer(code, 0)&bits != 0 }

// point returns the point whose x has the code; y and z are 10 and 20 higher.
func (t tags) point(code int) geom.Point {
	return geom.Point{X: t.get(code, 0), Y: t.get(code+group.Y, 0), Z: t.get(code+group.Z, 0)}
}

func (t tags) normal() geom.Point {
	return geom.Point{X: t.get(group.Extrusion, 0), Y: t.get(group.Extrusion+group.Y, 0), Z: t.get(group.Extrusion+group.Z, 1)}
}

func (t tags) all(code int) (values []float64) {
	for _, g := range t {
		if g.code == code {
			values = append(values, g.value)
		}
	}
	return values
}

func (t tags) points(code int) (points []geom.Point) {
	for part := range t.groups(code) {
		points = append(points, part[:min(len(part), 4)].point(code))
	}
	return points
}

// groups yields the parts that each begin at a tag with the code.
func (t tags) groups(code int) func(yield func(tags) bool) {
	return func(yield func(tags) bool) {
		start := -1
		for i := 0; i <= len(t); i++ {
			if i == len(t) || t[i].code == code {
				if start >= 0 && !yield(t[start:i]) {
					return
				}
				start = i
			}
		}
	}
}

func (t tags) color() color {
	number := t.integer(group.Color, byLayer)
	c := color{number: min(max(number, -number), byLayer)} // a layer that is off has it negative
	if t.has(group.TrueColor) {
		packed := int64(t.get(group.TrueColor, 0))
		c.exact = formats.Solid(formats.Color{R: uint8(packed >> 16), G: uint8(packed >> 8), B: uint8(packed)})
	}
	return c
}
