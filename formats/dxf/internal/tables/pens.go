package tables

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
)

// LineType returns the line type with a name as the file has it. Without a name, it returns BYLAYER.
func (all *Tables) LineType(raw []byte) *pen.LineType {
	if len(raw) == 0 {
		return pen.LineTypeByLayer
	}
	return all.lineTypes.Entry(all, raw, func(name string) *pen.LineType {
		return &pen.LineType{LineType: formats.LineType{Name: name}}
	})
}

// ReadLineType defines a line type from its record, unless it is one of those that every file has.
func (all *Tables) ReadLineType(r *record.Record) {
	t := all.LineType(r.Name)
	if t == pen.Continuous || t == pen.LineTypeByLayer || t == pen.LineTypeByBlock {
		return
	}
	t.Defined = true
	t.Pattern = r.All(group.ElementLength)
	t.Description, _ = all.Decode(string(r.Description))
	for _, kind := range r.All(group.ElementType) {
		t.Symbols = t.Symbols || kind != 0
	}
}

// PenOf returns the pen that an entity or a layer asks for.
func (all *Tables) PenOf(r *record.Record) pen.Pen {
	c := pen.ColorOf(r.Numbers)
	// A white line is meant for a dark screen, and would not be seen on paper.
	if c.IsWhite() && r.Kind != "HATCH" {
		c = pen.Color{Number: pen.Ink}
	}
	return pen.Pen{
		Color:    c,
		LineType: all.LineType(r.LineType),
		Weight:   r.Integer(group.LineWeight, pen.WeightByLayer),
		Alpha:    r.Integer(group.Transparency, 0),
	}
}

// SharedLook returns the file's one copy of a look, so that entities need only a pointer and can be compared by it.
func (all *Tables) SharedLook(l pen.Look) *pen.Look {
	if all.lastLook == nil || *all.lastLook != l {
		all.lastLook = all.looks[l]
		if all.lastLook == nil {
			all.lastLook = new(l)
			all.looks[l] = all.lastLook
		}
	}
	return all.lastLook
}
