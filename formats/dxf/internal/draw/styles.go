package draw

import (
	"cmp"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
)

// public returns a resolved pen as a formats.Pen, and lists its line type in the drawing.
func (x *expansion) public(p pen.Pen) formats.Pen {
	public := formats.Pen{ColorNumber: p.Color.Number % pen.ColorByLayer}
	if p.Weight >= 0 {
		public.Weight = formats.Weight{Millimetres: float64(p.Weight) / 100, Given: true}
	}
	if t := p.LineType; t != pen.Continuous {
		public.LineType = t.Name
		if _, isListed := x.patterns[t]; !isListed {
			x.listLineType(t)
		}
	}
	return public
}

// listLineType adds a line type to the drawing. One that the file does not define gets the usual pattern for its name.
func (x *expansion) listLineType(t *pen.LineType) {
	listed := t.LineType
	if !t.Defined {
		inch := formats.Inch.Millimetres()
		if x.db.Measurement == formats.Imperial || x.db.Measurement == "" && x.db.Units.Imperial() {
			inch = 1
		}
		what := solidLineTypeNote
		listed.Pattern = pen.StandardPattern(t.Name, inch)
		if listed.Pattern != nil {
			what = usualLineTypeNote
		}
		x.options.Notes.Put(what, 1, t.Name)
	}
	x.patterns[t] = listed.Pattern
	x.drawing.LineTypes = append(x.drawing.LineTypes, listed)
}

// style returns the shared style for a look whose pen is resolved.
func (x *expansion) style(l pen.Look) *formats.Style {
	if style := x.styles[l]; style != nil {
		return style
	}
	style := &formats.Style{EvenOdd: true, Transparency: 1 - float64(l.Alpha&255)/255, Pen: x.public(l.Pen), Annotates: l.Annotates}
	x.styles[l] = style
	if l.Filled {
		style.Fill = formats.Solid(l.Color.RGB())
		return style
	}
	style.Stroke = formats.Solid(l.Color.RGB())
	style.Width = l.Width
	style.Wide = l.Width > 0
	style.Dashes, style.DashOffset = pen.DashesOf(x.patterns[l.LineType], l.DashScale*cmp.Or(x.db.LineTypeScale, 1))
	if slices.Contains(style.Dashes, 0) {
		style.Cap = "round" // Without a cap, a dot would not be seen.
	}
	return style
}
