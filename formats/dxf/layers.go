package dxf

import (
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
)

type layer struct {
	name                   string
	pen                    pen.Pen
	off, frozen, unprinted bool
}

func (all *symbols) layer(raw []byte) *layer {
	if len(raw) == 0 {
		raw = []byte("0")
	}
	return all.layers.entry(all, raw, func(name string) *layer {
		return &layer{name: name, pen: pen.Plain, unprinted: strings.EqualFold(name, "Defpoints")} // AutoCAD never plots that one.
	})
}

func (all *symbols) readLayer(r *record.Record) {
	l := all.layer(r.Name)
	asked := all.penOf(r)
	asked.Alpha = r.LayerAlpha
	l.pen = asked.Resolved(&pen.Plain, &pen.Plain)
	l.off = r.Get(group.Color, pen.Ink) < 0
	l.frozen = r.HasBit(group.Flags, bit.LayerFrozen)
	l.unprinted = l.unprinted || r.Get(group.LayerPlotting, 1) == 0
}
