package dxf

import (
	"cmp"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
)

// The line weights that are none. The others are in hundredths of a millimetre.
const (
	weightByLayer = -1
	weightByBlock = -2
	defaultWeight = -3
)

// Group 440 holds a transparency. Without a flag it is the layer's; with alphaGiven, its low byte is the opacity.
const (
	alphaByBlock = 1 << 24
	alphaGiven   = 1 << 25
	opaque       = alphaGiven | 255
)

// pen is how an entity or a layer is drawn. An entity's may leave any part to its layer or its block.
type pen struct {
	color    color
	lineType *lineType
	weight   int
	alpha    int
}

// look is all that decides an entity's style. It is comparable, so that entities can share one.
type look struct {
	pen
	dashScale float64
	width     float64 // of a polyline
	filled    bool
}

// plainPen is that of a layer which the file does not define, and of the model.
var plainPen = pen{color: color{number: ink}, lineType: continuous, weight: defaultWeight, alpha: opaque}

// penOf returns the pen that the record just read asks for.
func (f *file) penOf() pen {
	r := &f.record
	c := colorOf(r.Numbers)
	if c.isWhite() && r.kind != "HATCH" { // A white line is meant for a dark screen, and would not be seen on paper.
		c = color{number: ink}
	}
	return pen{color: c, lineType: f.lineType(r.lineType), weight: r.Integer(group.LineWeight, weightByLayer), alpha: r.Integer(group.Transparency, 0)}
}

// resolved fills in what a pen leaves to its layer or its block.
func (p pen) resolved(layer, block *pen) pen {
	switch p.color {
	case color{number: byLayer}:
		p.color = layer.color
	case color{number: byBlock}:
		p.color = block.color
	}
	switch p.lineType {
	case lineTypeByLayer:
		p.lineType = layer.lineType
	case lineTypeByBlock:
		p.lineType = block.lineType
	}
	switch p.weight {
	case weightByLayer:
		p.weight = layer.weight
	case weightByBlock:
		p.weight = block.weight
	}
	if p.alpha == alphaByBlock {
		p.alpha = block.alpha
	} else if p.alpha&alphaGiven == 0 {
		p.alpha = layer.alpha
	}
	return p
}

// resolvedOn returns a look as it is drawn on a layer, in a block that has some pen. Looks that are drawn alike are then equal.
func (l look) resolvedOn(on *layer, block *pen) look {
	l.pen = l.resolved(&on.pen, block)
	if l.lineType == continuous {
		l.dashScale = 1
	}
	return l
}

// shared returns the file's one copy of a look.
func (f *file) shared(l look) *look {
	if f.lastLook == nil || *f.lastLook != l {
		f.lastLook = f.looks[l]
		if f.lastLook == nil {
			f.lastLook = new(l)
			f.looks[l] = f.lastLook
		}
	}
	return f.lastLook
}

// public returns a resolved pen as the drawing holds it, and lists its line type there.
func (x *expansion) public(p pen) formats.Pen {
	public := formats.Pen{ColorNumber: p.color.number % byLayer}
	if p.weight >= 0 {
		public.Weight = formats.Weight{Millimetres: float64(p.weight) / 100, Given: true}
	}
	if t := p.lineType; t != continuous {
		public.LineType = t.Name
		if !t.listed {
			x.listLineType(t)
		}
	}
	return public
}

func (x *expansion) listLineType(t *lineType) {
	if !t.defined {
		inch := formats.Inch.Millimetres()
		if x.measurement == formats.Imperial || x.measurement == "" && x.units.Imperial() {
			inch = 1
		}
		what := solidLineTypeNote
		t.Pattern = standardPattern(t.Name, inch)
		if t.Pattern != nil {
			what = usualLineTypeNote
		}
		x.Notes.Put(what, 1, t.Name)
	}
	t.listed = true
	x.drawing.LineTypes = append(x.drawing.LineTypes, t.LineType)
}

// style returns the shared style for a look whose pen is resolved.
func (x *expansion) style(l look) *formats.Style {
	if style := x.styles[l]; style != nil {
		return style
	}
	style := &formats.Style{EvenOdd: true, Transparency: 1 - float64(l.alpha&255)/255, Pen: x.public(l.pen)}
	x.styles[l] = style
	if l.filled {
		style.Fill = formats.Solid(l.color.rgb())
		return style
	}
	style.Stroke = formats.Solid(l.color.rgb())
	style.Width = l.width
	style.Wide = l.width > 0
	style.Dashes, style.DashOffset = dashesOf(l.lineType.Pattern, l.dashScale*cmp.Or(x.lineTypeScale, 1))
	if slices.Contains(style.Dashes, 0) {
		style.Cap = "round" // without a cap, a dot is not seen
	}
	return style
}
