package pen

import (
	"math"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
)

// DashesOf returns a line type's pattern, times a scale, as SVG's dash array and offset. In a pattern, a positive
// length is a dash, a negative one a gap, and 0 a dot. A pattern without gaps gives nil.
func DashesOf(pattern []float64, scale float64) (dashes []float64, offset float64) {
	if !slices.ContainsFunc(pattern, func(length float64) bool { return length < 0 }) {
		return nil, 0
	}
	// Even entries are dashes and odd ones gaps. Neighbours of one kind merge.
	dashes = []float64{0}
	for _, length := range pattern {
		isGap := length < 0
		lastIsGap := len(dashes)%2 == 0
		if isGap != lastIsGap {
			dashes = append(dashes, 0)
		}
		dashes[len(dashes)-1] += math.Abs(length) * scale
	}
	if last := len(dashes) - 1; last%2 == 0 { // the last dash runs into the first
		dashes[0] = dashes[0] + dashes[last]
		offset = dashes[last]
		return dashes[:last], offset
	}
	if pattern[0] < 0 && len(dashes) > 2 { // The pattern starts with a gap, which must not get a dot before it.
		leading := dashes[1]
		dashes = dashes[2:]
		dashes[len(dashes)-1] += leading
		return dashes, -leading
	}
	return dashes, 0
}

// PatternOf returns the line type's pattern for an SVG dash array, times a scale.
func PatternOf(dashes []float64, scale float64) (pattern []float64) {
	if len(dashes)%2 == 1 {
		dashes = slices.Concat(dashes, dashes)
	}
	for pair := range slices.Chunk(dashes, 2) {
		dash, gap := pair[0]*scale, pair[1]*scale
		if last := len(pattern) - 1; last >= 0 && pattern[last] >= 0 {
			pattern[last] += dash
		} else {
			pattern = append(pattern, dash)
		}
		if gap > 0 { // A gap of 0 would be read as a dot.
			pattern = append(pattern, -gap)
		}
	}
	return pattern
}

// ScaleBetween returns the factor from one dash array to another, if they are in proportion.
func ScaleBetween(from, to []float64) (scale float64, ok bool) {
	if len(from) == 0 || len(from) != len(to) {
		return 0, false
	}
	longest := slices.Max(to)
	scale = longest / slices.Max(from)
	for i := range from {
		if !(math.Abs(from[i]*scale-to[i]) <= 1e-9*longest) {
			return 0, false
		}
	}
	return scale, true
}

// standardPatterns holds the line types that CAD programs know by name, in inches.
var standardPatterns = map[string][]float64{
	"BORDER":  {0.5, -0.25, 0.5, -0.25, 0, -0.25},
	"CENTER":  {1.25, -0.25, 0.25, -0.25},
	"DASHDOT": {0.5, -0.25, 0, -0.25},
	"DASHED":  {0.5, -0.25},
	"DIVIDE":  {0.5, -0.25, 0, -0.25, 0, -0.25},
	"DOT":     {0, -0.25},
	"HIDDEN":  {0.25, -0.125},
	"PHANTOM": {1.25, -0.25, 0.25, -0.25, 0.25, -0.25},
}

// StandardPattern returns the usual pattern for a name, given the length of an inch, or nil if it has none. A 2 after
// the name halves the pattern, and X2 doubles it.
func StandardPattern(name string, inch float64) (pattern []float64) {
	name = strings.ToUpper(name)
	if base, ok := strings.CutSuffix(name, "X2"); ok {
		name = base
		inch = inch * 2
	} else if base, ok := strings.CutSuffix(name, "2"); ok {
		name = base
		inch = inch / 2
	}
	for _, length := range standardPatterns[name] {
		pattern = append(pattern, length*inch)
	}
	return pattern
}

// LineType is an entry of the LTYPE table, or a name that the file uses without defining it.
type LineType struct {
	formats.LineType
	Defined bool // the LTYPE table has it
	Symbols bool // it has text or shapes between its dashes
}

// These are the line types that every file has. They are compared by address, and never changed.
var LineTypeByLayer, LineTypeByBlock, Continuous = new(LineType), new(LineType), new(LineType)
