package draw

import (
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/pdf/internal/colour"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

type operator struct {
	// operands has a letter for each: n for a number, / for a name, s for a string and a for an array.
	operands string
	run      func(r *runner, numbers []float64)
}

const anyOperands = "*"

func plain(operands string, run func(*runner)) operator {
	return operator{operands, func(r *runner, _ []float64) { run(r) }}
}

func painting(how paintMode) operator { return plain("", func(r *runner) { r.paintPath(how) }) }

// noEffect is for an operator that changes nothing in the picture.
var noEffect = plain(anyOperands, func(*runner) {})

var operators map[string]operator

// A form runs operators in turn, so the table cannot be the variable's initialiser.
func init() {
	operators = map[string]operator{
		"q":  plain("", (*runner).save),
		"Q":  plain("", (*runner).restore),
		"cm": {"nnnnnn", func(r *runner, n []float64) { r.transform = object.Matrix(n).Then(r.transform) }},
		"w":  {"n", func(r *runner, n []float64) { r.pen.width = n[0] }},
		"J":  {"n", func(r *runner, n []float64) { r.pen.setCap(n[0]) }},
		"j":  {"n", func(r *runner, n []float64) { r.pen.setJoin(n[0]) }},
		"M":  {"n", func(r *runner, n []float64) { r.pen.miterLimit = n[0] }},
		"d":  {"an", func(r *runner, n []float64) { r.pen.setDashes(appendNumbers(nil, r.operands[0].Items), n[0]) }},
		"gs": plain("/", func(r *runner) { r.setParameters(r.resource("ExtGState", 0)) }),

		"m":  {"nn", func(r *runner, n []float64) { r.moveTo(r.point(n)) }},
		"l":  {"nn", func(r *runner, n []float64) { r.segmentTo(r.point(n)) }},
		"c":  {"nnnnnn", func(r *runner, n []float64) { r.segmentTo(r.point(n), r.point(n[2:]), r.point(n[4:])) }},
		"v":  {"nnnn", func(r *runner, n []float64) { r.segmentTo(r.path.at, r.point(n), r.point(n[2:])) }},
		"y":  {"nnnn", func(r *runner, n []float64) { r.segmentTo(r.point(n), r.point(n[2:]), r.point(n[2:])) }},
		"re": {"nnnn", (*runner).addRectangle},
		"h":  plain("", func(r *runner) { r.path.close() }),
		"W":  plain("", func(r *runner) { r.path.clipping = fills }),
		"W*": plain("", func(r *runner) { r.path.clipping = fills | evenOdd }),

		"n":  painting(0),
		"S":  painting(strokes),
		"s":  painting(closes | strokes),
		"f":  painting(fills),
		"F":  painting(fills),
		"f*": painting(fills | evenOdd),
		"B":  painting(fills | strokes),
		"B*": painting(fills | evenOdd | strokes),
		"b":  painting(closes | fills | strokes),
		"b*": painting(closes | fills | evenOdd | strokes),
		"sh": plain("/", (*runner).paintShading),

		"g":   {"n", func(r *runner, n []float64) { r.setColour(&r.fill, colour.Grey, n) }},
		"G":   {"n", func(r *runner, n []float64) { r.setColour(&r.stroke, colour.Grey, n) }},
		"rg":  {"nnn", func(r *runner, n []float64) { r.setColour(&r.fill, colour.RGB, n) }},
		"RG":  {"nnn", func(r *runner, n []float64) { r.setColour(&r.stroke, colour.RGB, n) }},
		"k":   {"nnnn", func(r *runner, n []float64) { r.setColour(&r.fill, colour.CMYK, n) }},
		"K":   {"nnnn", func(r *runner, n []float64) { r.setColour(&r.stroke, colour.CMYK, n) }},
		"cs":  plain("/", func(r *runner) { r.setSpace(&r.fill) }),
		"CS":  plain("/", func(r *runner) { r.setSpace(&r.stroke) }),
		"sc":  plain(anyOperands, func(r *runner) { r.setPaint(&r.fill) }),
		"scn": plain(anyOperands, func(r *runner) { r.setPaint(&r.fill) }),
		"SC":  plain(anyOperands, func(r *runner) { r.setPaint(&r.stroke) }),
		"SCN": plain(anyOperands, func(r *runner) { r.setPaint(&r.stroke) }),

		"BT": plain("", func(r *runner) { r.startLine(geom.Identity()) }),
		"ET": plain("", (*runner).endText),
		"Tc": {"n", func(r *runner, n []float64) { r.text.letterSpacing = n[0] }},
		"Tw": {"n", func(r *runner, n []float64) { r.text.wordSpacing = n[0] }},
		"Tz": {"n", func(r *runner, n []float64) { r.text.stretch = n[0] / 100 }},
		"TL": {"n", func(r *runner, n []float64) { r.text.leading = n[0] }},
		"Ts": {"n", func(r *runner, n []float64) { r.text.rise = n[0] }},
		"Tr": {"n", func(r *runner, n []float64) { r.text.mode = int(min(max(n[0], 0), lastTextMode)) }},
		"Tf": {"/n", func(r *runner, n []float64) { r.setFont(r.resource("Font", 0), n[0]) }},
		"Tm": {"nnnnnn", func(r *runner, n []float64) { r.startLine(object.Matrix(n)) }},
		"Td": {"nn", func(r *runner, n []float64) { r.moveLine(n[0], n[1]) }},
		"TD": {"nn", (*runner).moveLineAndSetLeading},
		"T*": plain("", (*runner).nextLine),
		"Tj": plain("s", func(r *runner) { r.show(r.operands) }),
		"TJ": plain("a", func(r *runner) { r.show(r.operands[0].Items) }),
		"'":  {"s", (*runner).showOnNextLine},
		`"`:  {"nns", (*runner).showOnNextLine},
		"d1": plain(anyOperands, func(r *runner) { r.isOneInk = true }),

		"Do":  plain("/", (*runner).drawObject),
		"BI":  plain("", (*runner).skipInlineImage),
		"BMC": plain(anyOperands, (*runner).beginMarking),
		"BDC": plain(anyOperands, (*runner).beginMarking),
		"EMC": plain("", (*runner).endMarking),

		"i": noEffect, "ri": noEffect, "d0": noEffect, "MP": noEffect, "DP": noEffect, "BX": noEffect, "EX": noEffect,
	}
}
