package dxf

import (
	"math"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
)

// The horizontal alignments of a TEXT.
const (
	alignLeft = iota
	alignCentre
	alignRight
	alignBetween // two points, at whatever height that takes
	alignMiddle
	alignFit // two points, at its own height
)

// drawText draws a TEXT, an ATTRIB or an ATTDEF.
func (w *Writer) drawText(c *composite) error {
	t := c.tags
	own, embedded, isMultiline := c.fields.Cut(group.EmbeddedObject, "")
	if isMultiline {
		return w.drawParagraphsOf(c, embedded)
	}
	value := own.Text(group.TextValue)
	vertical := t.Integer(group.VerticalAlignment, 0)
	if c.kind != "TEXT" {
		vertical = t.Integer(group.AttributeAlignment, 0)
	}
	if c.kind == "ATTDEF" && !t.HasBit(group.Flags, bit.AttributeConstant) { // Outside a block, it shows its tag.
		value = own.Text(group.AttributeTag)
	}
	style, err := textStyle(c, c.db.Styles.Named("STYLE", own.Text(group.TextStyle)), t.Get(group.TextHeight, 0))
	if err != nil {
		return err
	}
	style.Width = t.Positive(group.WidthFactor, 1)
	style.Slant = t.Get(group.ObliqueAngle, 0)
	block, xHeight, descender, err := w.setter.Line(w.textOf(c, value), style)
	if err != nil {
		return Fatal(err)
	}
	horizontal := t.Integer(group.HorizontalAlignment, 0)
	anchor := geom.Pt(0, map[int]float64{1: descender, 2: style.Height / 2, 3: style.Height}[vertical])
	switch horizontal {
	case alignLeft:
	case alignRight:
		anchor.X = block.Width
	case alignMiddle:
		anchor = geom.Pt(block.Width/2, xHeight/2)
	default:
		anchor.X = block.Width / 2
	}
	placement := textPlacement(t, horizontal, horizontal != alignLeft || bit.StyleVertical != 0, block.Width)
	return paint(c, block, c.look, geom.Translation(anchor.Scale(-1)).Then(placement).Then(plane.Axes(t.Normal())))
}

// textPlacement returns the map from a TEXT of some width, with its anchor at the origin, to its own plane.
func textPlacement(t tag.Numbers, horizontal int, isAligned bool, width float64) geom.Transform {
	at := t.Point(group.FirstAlignmentPoint)
	at.Z = t.Get(group.FirstAlignmentPoint+group.Z, t.Get(group.Elevation, 0))
	second := t.Point(group.SecondAlignmentPoint)
	second.Z = at.Z
	scale := geom.Pt(1, 1)
	angle := t.Get(group.Rotation, 0) * tag.Radians
	along := second.Sub(at)
	switch {
	case !isAligned || !t.Has(group.SecondAlignmentPoint):
	case horizontal != alignBetween && horizontal != alignFit:
		at = second
	case along.Len() > 0 && width > 0:
		at = at.Lerp(second, 0.5)
		angle = math.Atan2(along.Y, along.X)
		scale.X = along.Len() / width
		if horizontal == alignBetween {
			scale.Y = scale.X
		}
	}
	if t.HasBit(group.TextGeneration, bit.TextBackward) {
		scale.X *= -1
	}
	if t.HasBit(group.TextGeneration, bit.TextUpsideDown) {
		scale.Y *= -1
	}
	return geom.Scaling(scale.X, scale.Y, 1).Then(geom.Rotation(angle)).Then(geom.Translation(at))
}
