package annotation

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/dxf/internal/texts"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
)

// draughting draws the parts of a dimension or a tolerance frame in its own plane, by its style.
type draughting struct {
	c       *composite.Composite
	text    *texts.Writer
	style   tag.Fields
	numbers tag.Numbers // of the style
	frame   geom.Transform
	inward  geom.Transform // from the world to that plane
}

// These are the sizes of a style that says nothing, in inches and in millimetres.
var usualSizes = map[int][2]float64{
	group.DimArrowSize:       {0.18, 2.5},
	group.DimTextHeight:      {0.18, 2.5},
	group.DimExtensionOffset: {0.0625, 0.625},
	group.DimExtensionBeyond: {0.18, 1.25},
	group.DimGap:             {0.09, 0.625},
}

func newDraughting(c *composite.Composite, text *texts.Writer, frame geom.Transform) *draughting {
	d := &draughting{c: c, text: text, style: dimensionStyle(c), frame: frame}
	d.numbers = d.style.Numbers()
	d.inward, _ = frame.Inverse() // A rigid motion always has one.
	return d
}

// size returns a length of the style, with its overall scale.
func (d *draughting) size(code int) float64 {
	usual := usualSizes[code][1]
	if d.c.DB.Measurement == formats.Imperial || d.c.DB.Units.Imperial() {
		usual = usualSizes[code][0]
	}
	return math.Abs(d.numbers.Get(code, usual)) * d.numbers.Positive(group.DimScale, 1)
}

func (d *draughting) look(colourCode int) pen.Look {
	return d.c.Look.InColor(pen.Indexed(d.numbers.Integer(colourCode, pen.ColorByBlock)))
}

// point returns one of the entity's points that is stored in the world's coordinates.
func (d *draughting) point(code int) geom.Point {
	p := d.inward.Apply(d.c.Numbers.Point(code))
	p.Z = 0
	return p
}

func (d *draughting) line(colourCode int, from, to geom.Point) {
	if from != to {
		d.c.Add(d.look(colourCode), outline.PolylineThrough([]geom.Point{from, to}).Transform(d.frame))
	}
}

// arrow draws the end of a dimension line, which arrives in a direction.
func (d *draughting) arrow(tip, direction geom.Point) {
	if tick := d.size(group.DimTickSize); tick > 0 {
		slant := direction.Add(direction.Left()).Scale(tick)
		d.line(group.DimLineColor, tip.Sub(slant), tip.Add(slant))
		return
	}
	head := leader{arrowSize: d.size(group.DimArrowSize), arrow: blockWithHandle(d.c, d.style.Handle(group.DimArrowBlock))}
	head.look = d.look(group.DimLineColor)
	if head.arrowSize > 0 {
		head.addArrow(d.c, composite.DirectedFrame(tip, direction, plane.Up, 0).Then(d.frame))
	}
}

// label is a text that has been set round its middle.
type label struct {
	block *lettering.Block
	size  geom.Point
}

// set lays a text out. It returns a record.Skipped if texts are not drawn.
func (d *draughting) set(value string) (label, error) {
	const middleCentre = 5
	if d.text == nil {
		return label{}, record.Unread("MTEXT")
	}
	entry := d.c.DB.Styles.WithHandle("STYLE", d.style.Handle(group.DimTextStyle))
	style, err := texts.Style(d.c, entry, d.size(group.DimTextHeight))
	if err != nil {
		return label{}, err
	}
	block, box, err := d.text.SetParagraphs(d.c, value, style, lettering.Frame{Attachment: middleCentre, Spacing: 1})
	return label{block, box.Size()}, err
}

func (d *draughting) paint(l label, at, direction geom.Point) error {
	placement := composite.DirectedFrame(at, direction, plane.Up, 0).Then(d.frame)
	return texts.Paint(d.c, l.block, d.look(group.DimTextColor), placement)
}
