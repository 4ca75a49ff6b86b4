package dxf

import (
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/catalogue"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
)

func (e *encoder) writeColor(s *catalogue.Stroke) {
	e.integer(62, s.Number)
	if s.IsTrueColor() && !e.R12 {
		e.integer(420, int(s.Color.R)<<16|int(s.Color.G)<<8|int(s.Color.B))
	}
}

func (e *encoder) writeLineType(name string) {
	if e.R12 {
		name = strings.ToUpper(name)
	}
	e.text(6, name)
}

// writeStroke writes the parts of an entity's stroke that differ from its layer's.
func (e *encoder) writeStroke(s, layer *catalogue.Stroke) {
	if s.LineType != layer.LineType {
		e.writeLineType(s.LineType)
	}
	if s.Number != layer.Number || s.Color != layer.Color {
		e.writeColor(s)
	}
	if e.R12 {
		return
	}
	if s.Weight != layer.Weight {
		e.integer(370, s.Weight)
	}
	if s.DashScale != 1 {
		e.rounded(48, s.DashScale, 12)
	}
	if s.Alpha != pen.Opaque {
		e.integer(440, s.Alpha)
	}
}
