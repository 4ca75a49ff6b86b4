package dxf

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
)

func (all *symbols) lineType(raw []byte) *pen.LineType {
	if len(raw) == 0 {
		return pen.LineTypeByLayer
	}
	return all.lineTypes.entry(all, raw, func(name string) *pen.LineType { return &pen.LineType{LineType: formats.LineType{Name: name}} })
}

func (all *symbols) readLineType(r *record.Record) {
	t := all.lineType(r.Name)
	if t == pen.Continuous || t == pen.LineTypeByLayer || t == pen.LineTypeByBlock {
		return
	}
	t.Defined = true
	t.Pattern = r.All(group.ElementLength)
	t.Description, _ = all.decode(string(r.Description))
	for _, kind := range r.All(group.ElementType) {
		t.Symbols = t.Symbols || kind != 0
	}
}

// penOf returns the pen that the record just read asks for.
func (all *symbols) penOf(r *record.Record) pen.Pen {
	c := pen.ColorOf(r.Numbers)
	if c.IsWhite() && r.Kind != "HATCH" { // A white line is meant for a dark screen, and would not be seen on paper.
		c = pen.Color{Number: pen.Ink}
	}
	return pen.Pen{Color: c, LineType: all.lineType(r.LineType), Weight: r.Integer(group.LineWeight, pen.WeightByLayer), Alpha: r.Integer(group.Transparency, 0)}
}

// shared returns the file's one copy of a look.
func (all *symbols) shared(l pen.Look) *pen.Look {
	if all.lastLook == nil || *all.lastLook != l {
		all.lastLook = all.looks[l]
		if all.lastLook == nil {
			all.lastLook = new(l)
			all.looks[l] = all.lastLook
		}
	}
	return all.lastLook
}
