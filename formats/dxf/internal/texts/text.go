package texts

import (
	"math"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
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
	alignBetween // ALIGNED: between two points, at whatever height that takes
	alignMiddle
	alignFit // FIT: between two points, at its own height
)

// DrawText draws a TEXT, an ATTRIB or an ATTDEF.
func (w *Writer) DrawText(c *composite.Composite) error {
	t := c.Numbers
	own, embedded, isMultiline := c.Fields.Cut(group.EmbeddedObject, "")
	if isMultiline {
		return w.drawParagraphsOf(c, embedded)
	}
	value := own.Text(group.TextValue)
	vertical := t.Integer(group.VerticalAlignment, 0)
	if c.Kind != "TEXT" {
		vertical = t.Integer(group.AttributeAlignment, 0)
	}
	if c.Kind == "ATTDEF" && !t.HasBit(group.Flags, bit.AttributeConstant) { // Outside a block, it shows its tag.
		value = own.Text(group.AttributeTag)
	}
	style, err := Style(c, c.DB.Styles.Named("STYLE", own.Text(group.TextStyle)), t.Get(group.TextHeight, 0))
	if err != nil {
		return err
	}
	style.Width = t.Positive(group.WidthFactor, 1)
	style.Slant = t.Get(group.ObliqueAngle, 0)
	block, xHeight, descender, err := w.setter.Line(w.textOf(c, value), style)
	if err != nil {
		return composite.Fatal(err)
	}
	horizontal := t.Integer(group.HorizontalAlignment, 0)
	const bottom, middle, top = 1, 2, 3 // the vertical alignments, apart from the baseline
	anchor := geom.Pt(0, map[int]float64{bottom: descender, middle: style.Height / 2, top: style.Height}[vertical])
	switch horizontal {
	case alignLeft:
	case alignRight:
		anchor.X = block.Width
	case alignMiddle:
		anchor = geom.Pt(block.Width/2, xHeight/2)
	default:
		anchor.X = block.Width / 2
	}
	placement := textPlacement(t, horizontal, horizontal != alignLeft || vertical != 0, block.Width)
	return Paint(c, block, c.Look, geom.Translation(anchor.Scale(-1)).Then(placement).Then(plane.Axes(t.Normal())))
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
