package draw

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/pdf/internal/colour"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// state is PDF's graphics state, with what a form inherits from the place where it is used.
type state struct {
	transform    geom.Transform // from user space to the drawing
	clip         *clip
	fill, stroke ink
	pen          pen
	text         textStyle
	isMasked     bool
	isBlended    bool

	marking   marking
	group     *formats.Group
	opacity   float64 // of the groups around
	annotates bool
	isOneInk  bool // the stream is a glyph that takes the colour of its text
}

// pen is how lines are stroked, in user space.
type pen struct {
	width, miterLimit float64
	cap, join         string
	dashes            []float64
	dashOffset        float64
}

func initialState(toDrawing geom.Transform) state {
	black := ink{space: colour.Grey, alpha: 1}
	return state{transform: toDrawing, fill: black, stroke: black, pen: pen{width: 1, miterLimit: 10}, text: textStyle{stretch: 1}, opacity: 1}
}

func nameOfNumber(number float64, names ...string) string {
	if number >= 0 && number < float64(len(names)) {
		return names[int(number)]
	}
	return ""
}

func (p *pen) setCap(number float64)  { p.cap = nameOfNumber(number, "", "round", "square") }
func (p *pen) setJoin(number float64) { p.join = nameOfNumber(number, "", "round", "bevel") }

// setDashes leaves the line solid for a pattern that is not valid, as viewers do.
func (p *pen) setDashes(lengths []float64, offset float64) {
	const mostLengths = 256
	p.dashes, p.dashOffset = nil, 0
	if len(lengths) > 0 && len(lengths) <= mostLengths && slices.Min(lengths) >= 0 && slices.Max(lengths) > 0 {
		p.dashes, p.dashOffset = lengths, offset
	}
}

// setParameters applies a dictionary of the graphics state. The entries that it passes over steer a press.
func (r *runner) setParameters(v object.Value) {
	r.pen.width = v.Get("LW").NumberOr(r.pen.width)
	r.pen.miterLimit = v.Get("ML").NumberOr(r.pen.miterLimit)
	r.stroke.alpha = min(max(v.Get("CA").NumberOr(r.stroke.alpha), 0), 1)
	r.fill.alpha = min(max(v.Get("ca").NumberOr(r.fill.alpha), 0), 1)
	if number, isGiven := v.Get("LC").Number(); isGiven {
		r.pen.setCap(number)
	}
	if number, isGiven := v.Get("LJ").Number(); isGiven {
		r.pen.setJoin(number)
	}
	if dashes := v.Get("D"); !dashes.IsNull() {
		r.pen.setDashes(dashes.At(0).Numbers(), dashes.At(1).NumberOr(0))
	}
	if font := v.Get("Font"); !font.IsNull() {
		r.setFont(font.At(0), font.At(1).NumberOr(0))
	}
	if mask := v.Get("SMask"); !mask.IsNull() {
		r.isMasked = mask.IsDictionary()
	}
	if modes := v.Get("BM").Items(); len(modes) > 0 {
		r.isBlended = modes[0].Name() != "Normal" && modes[0].Name() != "Compatible"
	}
}
