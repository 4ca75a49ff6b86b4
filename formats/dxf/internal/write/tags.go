package write

import (
	"math"
	"strconv"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/geom"
)

// code writes a group code, aligned to the right in three columns.
func (e *encoder) code(code int) {
	switch {
	case code < 10:
		e.Bytes = append(e.Bytes, ' ', ' ', '0'+byte(code), '\n')
	case code < 100:
		e.Bytes = append(e.Bytes, ' ', '0'+byte(code/10), '0'+byte(code%10), '\n')
	default:
		e.Bytes = append(strconv.AppendInt(e.Bytes, int64(code), 10), '\n')
	}
}

func (e *encoder) text(code int, value string) {
	e.code(code)
	e.Bytes = append(append(e.Bytes, value...), '\n')
}

func (e *encoder) integer(code, value int) {
	e.code(code)
	e.Bytes = append(strconv.AppendInt(e.Bytes, int64(value), 10), '\n')
}

func (e *encoder) rounded(code int, value float64, decimals int) {
	e.code(code)
	e.Bytes = append(digits.Append(e.Bytes, value, decimals), '\n')
}

// length writes a coordinate or a radius. If it differs from a short number only by the noise of arithmetic, that
// number is written.
func (e *encoder) length(code int, value float64) {
	if short := digits.Round(value, max(e.decimals-3, 0)); math.Abs(short-value) <= e.Noise/2 {
		e.rounded(code, short, max(e.decimals-3, 0))
	} else {
		e.rounded(code, value, e.decimals)
	}
}

// ratio writes a number near 1 with all its significant digits.
func (e *encoder) ratio(code int, value float64) { e.rounded(code, value, 15) }

func (e *encoder) point(code int, p geom.Point) {
	e.length(code, p.X)
	e.length(code+group.Y, p.Y)
	e.length(code+group.Z, p.Z)
}

// newHandle takes the next handle and writes it, unless the file is R12.
func (e *encoder) newHandle(code int) {
	e.handle++
	if !e.R12 {
		e.code(code)
		start := len(e.Bytes)
		e.Bytes = strconv.AppendInt(e.Bytes, int64(e.handle), 16)
		for i, c := range e.Bytes[start:] {
			if c >= 'a' {
				e.Bytes[start+i] = c - 'a' + 'A'
			}
		}
		e.Bytes = append(e.Bytes, '\n')
	}
}

// subclass writes subclass markers, unless the file is R12.
func (e *encoder) subclass(names ...string) {
	for _, name := range names {
		if !e.R12 {
			e.text(group.Subclass, name)
		}
	}
}

// constant writes a number that does not depend on the drawing, or the coordinates of such a point.
func (e *encoder) constant(code int, coordinates ...float64) {
	for k, value := range coordinates {
		e.ratio(code+k*group.Y, value)
	}
}

// zeros writes 0 under each of some codes.
func (e *encoder) zeros(codes ...int) {
	for _, code := range codes {
		e.integer(code, 0)
	}
}

// owner writes the handle of a record's owner. R12 has no handles.
func (e *encoder) owner(handle string) {
	if !e.R12 {
		e.text(group.Owner, handle)
	}
}

func (e *encoder) beginSection(name string) {
	e.text(group.Type, "SECTION")
	e.text(group.Name, name)
}

func (e *encoder) endSection() { e.text(group.Type, "ENDSEC") }

func handleText(handle int) string { return string(tag.FormatHandle(uint64(handle))) }
