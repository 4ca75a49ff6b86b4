package write

import (
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/catalogue"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
)

func (e *encoder) writeColor(s *catalogue.Stroke) {
	e.integer(group.Color, s.Number)
	if s.IsTrueColor() && !e.R12 {
		e.integer(group.TrueColor, int(s.Color.R)<<16|int(s.Color.G)<<8|int(s.Color.B))
	}
}

func (e *encoder) writeLineType(name string) {
	if e.R12 {
		name = strings.ToUpper(name)
	}
	e.text(group.LineType, name)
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
		e.integer(group.LineWeight, s.Weight)
	}
	if s.DashScale != 1 {
		e.rounded(group.LineTypeScale, s.DashScale, 12)
	}
	if s.Alpha != pen.Opaque {
		e.integer(group.Transparency, s.Alpha)
	}
}
