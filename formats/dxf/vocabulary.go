package dxf

import (
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
)

// codeSet holds the group codes of one kind of record that are read, or that may safely be ignored.
// Any other could change what is seen or cut, and gets a note.
type codeSet [group.FirstExtended]bool

func (s *codeSet) has(code int) bool { return code >= group.FirstExtended || code >= 0 && s[code] }

func codes(lists ...[]int) *codeSet {
	var s codeSet
	for _, code := range slices.Concat(lists...) {
		s[code] = true
	}
	return &s
}

// points returns the codes of x, y and z for each code of an x.
func points(xs ...int) (all []int) {
	for _, x := range xs {
		all = append(all, x, x+10, x+20)
	}
	return all
}

var (
	// Handles, owners, reactors and subclass markers tie records together.
	bookkeeping = []int{5, 100, 102, 330, 360}
	// A colour's name repeats its value. Materials, visual styles and shadows are for 3D views, and
	// a plot style's table is not in the file.
	presentation = []int{430, 347, 348, 284, 380, 390}
	// Proxy graphics repeat the entity for programs that do not know it.
	proxyGraphics = []int{92, 160, 310}
	penCodes      = []int{6, 62, 370, 420, 440}
	// Layer, dash scale, visibility, space and layout; elevation and thickness; the plane.
	entityCodes = slices.Concat(bookkeeping, presentation, proxyGraphics, penCodes, []int{8, 48, 60, 67, 410, 38, 39}, points(210))
)

// vocabulary lists the kinds of record whose numbers are read.
var vocabulary = map[string]*codeSet{
	"POINT":      codes(entityCodes, points(10), []int{50}), // the angle turns only the symbol
	"LINE":       codes(entityCodes, points(10, 11)),
	"CIRCLE":     codes(entityCodes, points(10), []int{40}),
	"ARC":        codes(entityCodes, points(10), []int{40, 50, 51}),
	"ELLIPSE":    codes(entityCodes, points(10, 11), []int{40, 41, 42}),
	"SPLINE":     codes(entityCodes, points(10, 11, 12, 13), []int{40, 41, 42, 43, 44, 70, 71, 72, 73, 74}), // with tolerances and counts
	"LWPOLYLINE": codes(entityCodes, points(10), []int{40, 41, 42, 43, 70, 90, 91}),                         // with a count and vertex ids
	"POLYLINE":   codes(entityCodes, points(10), []int{40, 41, 66, 70, 71, 72, 73, 74, 75}),                 // with a mesh's counts
	"VERTEX":     codes(entityCodes, points(10), []int{40, 41, 42, 50, 70, 71, 72, 73, 74, 91}),             // a fitted tangent is in the bulges
	"INSERT":     codes(entityCodes, points(10), []int{2, 41, 42, 43, 44, 45, 50, 66, 70, 71}),
	"HATCH": codes(entityCodes, points(10, 11, 12, 13), []int{40, 42, 50, 51, 70, 72, 73, 74, 91, 93, 94, 95, 96, 97},
		// Only boundaries are asked for, so the pattern and the gradient do not count.
		[]int{2, 41, 43, 44, 45, 46, 47, 49, 52, 53, 63, 71, 75, 76, 77, 78, 79, 98, 99, 421, 450, 451, 452, 453, 460, 461, 462, 463, 470}),
	"BLOCK":          codes(entityCodes, points(10), []int{1, 2, 3, 4, 70, 71}),
	"LAYER":          codes(bookkeeping, presentation, penCodes, []int{2, 70, 290}),
	"LTYPE":          codes(bookkeeping, []int{2, 3, 40, 49, 70, 72, 73, 74}, []int{9, 44, 45, 46, 50, 75, 340}), // the last place its symbols
	"SPATIAL_FILTER": codes(bookkeeping, points(10, 11, 210), []int{40, 41, 70, 71, 72, 73}),
}

// quietSections hold nothing that is drawn: declarations, a picture of the file, and the data of 3D solids.
var quietSections = []string{"HEADER", "CLASSES", "TABLES", "BLOCKS", "ENTITIES", "OBJECTS", "THUMBNAILIMAGE", "ACDSDATA"}
