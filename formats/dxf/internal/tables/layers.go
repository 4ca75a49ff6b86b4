package tables

import (
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// Layer is an entry of the LAYER table, or a name that the file uses without defining it.
type Layer struct {
	Name                   string
	Handle                 string // in upper case
	Pen                    pen.Pen
	Off, Frozen, Unprinted bool
}

// Layer returns the layer with a name as the file has it. Without a name, it returns layer 0.
func (all *Tables) Layer(raw []byte) *Layer {
	if len(raw) == 0 {
		raw = []byte("0")
	}
	return all.layers.Entry(all, raw, func(name string) *Layer {
		// AutoCAD never plots the layer Defpoints.
		return &Layer{Name: name, Pen: pen.Plain, Unprinted: strings.EqualFold(name, "Defpoints")}
	})
}

// ReadLayer defines a layer from its record.
func (all *Tables) ReadLayer(r *record.Record) {
	l := all.Layer(r.Name)
	l.Handle = tag.HandleKey(r.Handle)
	asked := all.PenOf(r)
	asked.Alpha = r.LayerAlpha
	l.Pen = asked.Resolved(&pen.Plain, &pen.Plain)
	l.Off = r.Get(group.Color, pen.Ink) < 0
	l.Frozen = r.HasBit(group.Flags, bit.LayerFrozen)
	l.Unprinted = l.Unprinted || r.Get(group.LayerPlotting, 1) == 0
}
