package dxf

import (
	"errors"
	"math"
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// textStyle returns what a STYLE record, which may be missing, gives a text of some height.
func (c *composite) textStyle(record fields, height float64) (lettering.Style, error) {
	t := record.numbers()
	file, _ := c.decode(strings.TrimSpace(record.text(group.StyleFontFile)))
	family, _ := c.decode(record.extended("ACAD").text(group.XString))
	style := lettering.Style{Font: lettering.FontNamed(file, family), Width: positive(t.get(group.WidthFactor, 1), 1), Slant: t.get(group.StyleObliqueAngle, 0)}
	flags := record.extended("ACAD").numbers().integer(group.XLong, 0)
	style.Font.Italic = flags&bit.FontItalic != 0
	if flags&bit.FontBold != 0 {
		style.Font.Weight = typeset.Bold
	}
	if t.hasBit(group.Flags, bit.StyleVertical) {
		c.block.note(verticalNote, c.place)
	}
	style.Height = positive(height, t.get(group.TextHeight, 0))
	if !(style.Height > 0) {
		return style, errors.New("its text has no height")
	}
	return style, nil
}

func positive(value, otherwise float64) float64 {
	if value > 0 {
		return value
	}
	return otherwise
}

// carets turns the caret codes of white space into it. A caret that stands for itself is left for decode.
var carets = strings.NewReplacer("^ ", "^ ", "^I", "\t", "^J", "\n", "^M", "")

// textOf decodes the value of a text.
func (c *composite) textOf(raw string) string {
	text, guessed := c.decode(carets.Replace(raw))
	if guessed {
		c.Notes.Put(codePageNote, 1, c.place)
	}
	return text
}

// paint adds a block of text under a transform.
func (c *composite) paint(block *lettering.Block, l look, t geom.Transform) error {
	all, err := block.Outlines(c.ctx)
	for _, painted := range all {
		c.add(l.asFill().in(painted.Color), md.Transformed(painted.Curves, t)...)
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
	own, embedded, isMultiline := c.fields.cut(group.EmbeddedObject, "")
	if isMultiline {
		return c.drawParagraphsOf(embedded)
	}
	value := own.text(group.TextValue)
	vertical := t.integer(group.VerticalAlignment, 0)
	if c.kind != "TEXT" {
		vertical = t.integer(group.AttributeAlignment, 0)
	}
	if c.kind == "ATTDEF" && !t.hasBit(group.Flags, bit.AttributeConstant) { // Outside a block, it shows its tag.
		value = own.text(group.AttributeTag)
	}
	style, err := c.textStyle(c.styles.named("STYLE", own.text(group.TextStyle)), t.get(group.TextHeight, 0))
	if err != nil {
		return err
	}
	style.Width = positive(t.get(group.WidthFactor, 1), 1)
	style.Slant = t.get(group.ObliqueAngle, 0)
	block, xHeight, descender, err := c.setter.Line(c.textOf(value), style)
	if err != nil {
		return fatal{err}
	}
	horizontal := t.integer(group.HorizontalAlignment, 0)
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
	return c.paint(block, c.look, geom.Translation(anchor.Scale(-1)).Then(placement).Then(plane.Axes(t.normal())))
}

// textPlacement returns the map from a TEXT of some width, with its anchor at the origin, to its own plane.
func textPlacement(t tags, horizontal int, isAligned bool, width float64) geom.Transform {
	at := t.point(group.FirstAlignmentPoint)
	at.Z = t.get(group.FirstAlignmentPoint+group.Z, t.get(group.Elevation, 0))
	second := t.point(group.SecondAlignmentPoint)
	second.Z = at.Z
	scale := geom.Pt(1, 1)
	angle := t.get(group.Rotation, 0) * radians
	along := second.Sub(at)
	switch {
	case !isAligned || !t.has(group.SecondAlignmentPoint):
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
	if t.hasBit(group.TextGeneration, bit.TextBackward) {
		scale.X *= -1
	}
	if t.hasBit(group.TextGeneration, bit.TextUpsideDown) {
		scale.Y *= -1
	}
	return geom.Scaling(scale.X, scale.Y, 1).Then(geom.Rotation(angle)).Then(geom.Translation(at))
}

// drawParagraphs draws an MTEXT.
func (c *composite) drawParagraphs() error {
	own, embedded, _ := c.fields.cut(group.EmbeddedObject, "")
	hasOldColumns := c.fields.extended("ACAD").text(group.XString) == "ACAD_MTEXT_COLUMN_INFO_BEGIN"
	if hasOldColumns || embedded.numbers().integer(group.MTextColumnCount, 0) > 1 {
		c.block.note(columnsNote, c.place)
	}
	return c.drawParagraphsOf(own)
}

func (c *composite) drawParagraphsOf(own fields) error {
	const exactly = 2 // a value of group.MTextSpacingStyle
	t := own.numbers()
	var value strings.Builder // The text comes in parts, which may cut a character in two.
	for _, f := range own {
		if f.code == group.MTextChunk {
			value.WriteString(f.text)
		}
	}
	value.WriteString(own.text(group.TextValue))
	style, err := c.textStyle(c.styles.named("STYLE", own.text(group.TextStyle)), t.get(group.TextHeight, 0))
	if err != nil {
		return err
	}
	frame := lettering.Frame{
		Width:      positive(t.get(group.MTextReferenceWidth, 0), 0),
		Attachment: min(max(t.integer(group.MTextAttachment, 1), 1), 9),
		Spacing:    positive(t.get(group.MTextSpacingFactor, 1), 1),
		IsExact:    t.integer(group.MTextSpacingStyle, 1) == exactly,
	}
	block, box, err := c.setter.Paragraphs(c.textOf(value.String()), style, frame)
	if err != nil {
		return fatal{err}
	}
	placement := directedFrame(t.point(group.InsertionPoint), t.point(group.MTextDirection), t.normal(), t.get(group.Rotation, 0)*radians)
	if t.hasBit(group.MTextBackgroundFill, bit.BackgroundFill) && c.Fills {
		c.drawBackground(t, box.Padded((t.get(group.MTextFillBoxScale, 1.5)-1)*style.Height), placement)
	}
	return c.paint(block, c.look, placement)
}

// drawBackground draws the mask behind an MTEXT.
func (c *composite) drawBackground(t tags, box geom.Box, placement geom.Transform) {
	l := paperLook
	if !t.hasBit(group.MTextBackgroundFill, bit.BackgroundWindowColor) {
		l.color = color{number: min(max(t.integer(group.MTextBackgroundColor, ink), 1), byLayer)}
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
