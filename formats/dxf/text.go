package dxf

import (
	"errors"
	"math"
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// textStyle returns what a STYLE record, which may be missing, gives a text of some height.
func (c *composite) textStyle(entry tag.Fields, height float64) (lettering.Style, error) {
	t := entry.Numbers()
	file, _ := c.Decode(strings.TrimSpace(entry.Text(group.StyleFontFile)))
	family, _ := c.Decode(entry.Extended("ACAD").Text(group.XString))
	style := lettering.Style{Font: lettering.FontNamed(file, family), Width: t.Positive(group.WidthFactor, 1), Slant: t.Get(group.StyleObliqueAngle, 0)}
	flags := entry.Extended("ACAD").Numbers().Integer(group.XLong, 0)
	style.Font.Italic = flags&bit.FontItalic != 0
	if flags&bit.FontBold != 0 {
		style.Font.Weight = typeset.Bold
	}
	if t.HasBit(group.Flags, bit.StyleVertical) {
		c.block.AddNote(verticalNote, c.place)
	}
	style.Height = height
	if height <= 0 {
		style.Height = t.Get(group.TextHeight, 0)
	}
	if !(style.Height > 0) {
		return style, errors.New("its text has no height")
	}
	return style, nil
}

// carets turns the caret codes of white space into it. A caret that stands for itself is left for decode.
var carets = strings.NewReplacer("^ ", "^ ", "^I", "\t", "^J", "\n", "^M", "")

// textOf decodes the value of a text.
func (c *composite) textOf(raw string) string {
	text, guessed := c.Decode(carets.Replace(raw))
	if guessed {
		c.Notes.Put(tables.CodePageNote, 1, c.place)
	}
	return text
}

// paint adds a block of text under a transform.
func (c *composite) paint(block *lettering.Block, l pen.Look, t geom.Transform) error {
	all, err := block.Outlines(c.ctx)
	for _, painted := range all {
		c.add(l.AsFill().InColor(painted.Color), md.Transformed(painted.Curves, t)...)
	}
	return err
}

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
func (c *composite) drawText() error {
	t := c.tags
	own, embedded, isMultiline := c.fields.Cut(group.EmbeddedObject, "")
	if isMultiline {
		return c.drawParagraphsOf(embedded)
	}
	value := own.Text(group.TextValue)
	vertical := t.Integer(group.VerticalAlignment, 0)
	if c.kind != "TEXT" {
		vertical = t.Integer(group.AttributeAlignment, 0)
	}
	if c.kind == "ATTDEF" && !t.HasBit(group.Flags, bit.AttributeConstant) { // Outside a block, it shows its tag.
		value = own.Text(group.AttributeTag)
	}
	style, err := c.textStyle(c.Styles.Named("STYLE", own.Text(group.TextStyle)), t.Get(group.TextHeight, 0))
	if err != nil {
		return err
	}
	style.Width = t.Positive(group.WidthFactor, 1)
	style.Slant = t.Get(group.ObliqueAngle, 0)
	block, xHeight, descender, err := c.setter.Line(c.textOf(value), style)
	if err != nil {
		return fatal{err}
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
	return c.paint(block, c.look, geom.Translation(anchor.Scale(-1)).Then(placement).Then(plane.Axes(t.Normal())))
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

// drawParagraphs draws an MTEXT.
func (c *composite) drawParagraphs() error {
	own, embedded, _ := c.fields.Cut(group.EmbeddedObject, "")
	hasOldColumns := c.fields.Extended("ACAD").Text(group.XString) == "ACAD_MTEXT_COLUMN_INFO_BEGIN"
	if hasOldColumns || embedded.Numbers().Integer(group.MTextColumnCount, 0) > 1 {
		c.block.AddNote(columnsNote, c.place)
	}
	return c.drawParagraphsOf(own)
}

func (c *composite) drawParagraphsOf(own tag.Fields) error {
	const exactly = 2 // a value of group.MTextSpacingStyle
	t := own.Numbers()
	var value strings.Builder // The text comes in parts, which may cut a character in two.
	for _, f := range own {
		if f.Code == group.MTextChunk {
			value.WriteString(f.Text)
		}
	}
	value.WriteString(own.Text(group.TextValue))
	style, err := c.textStyle(c.Styles.Named("STYLE", own.Text(group.TextStyle)), t.Get(group.TextHeight, 0))
	if err != nil {
		return err
	}
	frame := lettering.Frame{
		Width:      t.Positive(group.MTextReferenceWidth, 0),
		Attachment: min(max(t.Integer(group.MTextAttachment, 1), 1), 9),
		Spacing:    t.Positive(group.MTextSpacingFactor, 1),
		IsExact:    t.Integer(group.MTextSpacingStyle, 1) == exactly,
	}
	block, box, err := c.setter.Paragraphs(c.textOf(value.String()), style, frame)
	if err != nil {
		return fatal{err}
	}
	placement := directedFrame(t.Point(group.InsertionPoint), t.Point(group.MTextDirection), t.Normal(), t.Get(group.Rotation, 0)*tag.Radians)
	if t.HasBit(group.MTextBackgroundFill, bit.BackgroundFill) && c.Fills {
		c.drawBackground(t, box.Padded((t.Get(group.MTextFillBoxScale, 1.5)-1)*style.Height), placement)
	}
	return c.paint(block, c.look, placement)
}

// drawBackground draws the mask behind an MTEXT.
func (c *composite) drawBackground(t tag.Numbers, box geom.Box, placement geom.Transform) {
	l := pen.Paper
	if !t.HasBit(group.MTextBackgroundFill, bit.BackgroundWindowColor) {
		l.Color = pen.Color{Number: min(max(t.Integer(group.MTextBackgroundColor, pen.Ink), 1), pen.ColorByLayer)}
	}
	c.add(l, md.Polygon(box.Corners()...).Transform(placement))
}

// directedFrame returns the axes at a point of the world in a plane, with x along a direction, or without one at an angle.
func directedFrame(at, direction, normal geom.Point, angle float64) geom.Transform {
	frame := geom.Rotation(angle).Then(plane.Axes(normal))
	if y := frame.Z.Cross(direction).Unit(); y != (geom.Point{}) {
		frame.X = y.Cross(frame.Z)
		frame.Y = y
	}
	frame.Origin = at
	return frame
}
