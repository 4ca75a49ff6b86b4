package dxf

import (
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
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

// point returns the point whose x has the code; y and z are 10 and 20 higher.
func (t tags) point(code int) geom.Point {
	return geom.Point{X: t.get(code, 0), Y: t.get(code+10, 0), Z: t.get(code+20, 0)}
}

func (t tags) normal() geom.Point {
	return geom.Point{X: t.get(210, 0), Y: t.get(220, 0), Z: t.get(230, 1)}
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
	for group := range t.groups(code) {
		points = append(points, group[:min(len(group), 4)].point(code))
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
	number := t.integer(62, byLayer)
	c := color{number: min(max(number, -number), byLayer)} // a layer that is off has it negative
	if t.has(420) {
		packed := int64(t.get(420, 0))
		c.exact = formats.Solid(formats.Color{R: uint8(packed >> 16), G: uint8(packed >> 8), B: uint8(packed)})
	}
	return c
}

// record is everything from one group 0 to the next.
type record struct {
	kind                  string
	position              int64
	name, layer, handle   []byte
	lineType, description []byte
	tags
	id         []byte // from our extended data
	group      int32  // likewise: entities with the same number above 0 are one shape
	layerAlpha int    // a layer's transparency, as in group 440
	malformed  error
}

// reset empties the record, and keeps its memory.
func (r *record) reset(kind string, position int64) {
	r.kind, r.position, r.group, r.layerAlpha, r.malformed = kind, position, 0, 0, nil
	r.name, r.layer, r.handle, r.lineType, r.description = r.name[:0], r.layer[:0], r.handle[:0], r.lineType[:0], r.description[:0]
	r.id, r.tags = r.id[:0], r.tags[:0]
}

// numeric says which kinds of record are worth parsing numbers for.
func numeric(kind string) bool {
	switch kind {
	case "LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "VERTEX", "INSERT", "HATCH", "POINT", "BLOCK", "LAYER", "LTYPE":
		return true
	}
	return false
}

// readRecord reads the record whose group 0 the scanner is at, and leaves it at the next.
func (f *file) readRecord() error {
	s, r := f.scanner, &f.record
	r.reset(f.intern(s.value), s.position())
	wanted, ours, transparency, embedded := numeric(r.kind), false, false, false
	for {
		if err := s.scan(); err != nil {
			return err
		}
		switch code := s.code; {
		case code == 0:
			return nil
		case code == 1001:
			ours, transparency = string(s.value) == application, string(s.value) == "AcCmTransparency"
		case code == 1071 && transparency:
			alpha, _ := s.float() // a damaged number leaves the layer opaque
			r.layerAlpha = int(int32(alpha))
		case code == 1000 && ours:
			r.id = append(r.id, s.value...)
		case code == 1071 && ours:
			group, _ := s.float() // a damaged number only ungroups
			r.group = int32(group)
		case code == 101 || embedded:
			embedded = true // an object inside the entity, which reuses its codes
		case code == 2:
			r.name = append(r.name[:0], s.value...)
		case code == 5:
			r.handle = append(r.handle[:0], s.value...)
		case code == 3:
			r.description = append(r.description[:0], s.value...)
		case code == 6:
			r.lineType = append(r.lineType[:0], s.value...)
		case code == 8:
			r.layer = append(r.layer[:0], s.value...)
		case code == 67 || wanted && (code >= 10 && code < 100 || code >= 210 && code <= 230 || code == 290 || code == 370 || code == 420 || code == 440):
			value, ok := s.float()
			if !ok {
				r.malformed = fmt.Errorf("group %d is %s, not a number", code, text.Quote(s.value))
			} else if !(math.Abs(value) <= geom.MaxCoordinate) {
				return fmt.Errorf("%s: group %d of a %s is NaN, infinite or beyond %g", s.describe(s.position()), code, r.kind, geom.MaxCoordinate)
			}
			r.tags = append(r.tags, tag{code, value})
		}
	}
}
