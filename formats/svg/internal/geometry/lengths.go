package geometry

import (
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// length returns an attribute in user units, or otherwise if it is missing, auto or not valid.
func length(log *report.Log, e *property.Element, k property.Key, a syntax.Axis, f *syntax.Frame, otherwise float64) float64 {
	if string(e.Values[k]) == "auto" {
		return otherwise
	}
	return ParseLength(log, e.Node, e.Values[k], a, f, otherwise)
}

// ParseLength returns the text of a node's attribute in user units, or otherwise if it is empty or not valid.
// It notes the latter.
func ParseLength(log *report.Log, n int32, text []byte, a syntax.Axis, f *syntax.Frame, otherwise float64) float64 {
	if len(text) == 0 {
		return otherwise
	}
	if value, ok := f.Length(text, a); ok {
		return value
	}
	log.At(report.Length, n, text)
	return otherwise
}

// Point returns the horizontal length with the key x and the vertical one with the next key, such as x and y, or width
// and height.
func Point(log *report.Log, e *property.Element, x property.Key, f *syntax.Frame, otherwise geom.Point) geom.Point {
	return geom.Pt(length(log, e, x, syntax.Across, f, otherwise.X), length(log, e, x+1, syntax.Down, f, otherwise.Y))
}

// ViewBox returns an element's view box, if it has a valid one. It removes a preserveAspectRatio that is not valid from
// the element, so that the default applies.
func ViewBox(log *report.Log, e *property.Element) (corner, size geom.Point, ok bool) {
	text := e.Values[property.ViewBox]
	corner, size, ok = syntax.ViewBox(text)
	if !ok && len(text) > 0 {
		log.At(report.ViewBox, e.Node, text)
		return geom.Point{}, geom.Point{}, false
	}
	if aspect := e.Values[property.Aspect]; ok && !syntax.IsAspect(aspect) {
		log.At(report.Aspect, e.Node, aspect)
		e.Values[property.Aspect] = nil
	}
	return corner, size, ok
}

// IsInBoxUnits reports whether the children of a clip path or a mask are measured in fractions of the bounding box of
// the element that refers to it.
func IsInBoxUnits(d *xmltree.Document, e *property.Element) bool {
	units := "clipPathUnits"
	if e.Kind == xmltree.Mask {
		units = "maskContentUnits"
	}
	return string(d.Lookup(e.Node, units)) == "objectBoundingBox"
}
