package texts

import (
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// DrawParagraphs draws an MTEXT.
func (w *Writer) DrawParagraphs(c *composite.Composite) error {
	own, embedded, _ := c.Fields.Cut(group.EmbeddedObject, "")
	hasOldColumns := c.Fields.Extended("ACAD").Text(group.XString) == "ACAD_MTEXT_COLUMN_INFO_BEGIN"
	if hasOldColumns || embedded.Numbers().Integer(group.MTextColumnCount, 0) > 1 {
		c.Note(columnsNote)
	}
	return w.drawParagraphsOf(c, own)
}

// drawParagraphsOf draws the fields of an MTEXT, which may be embedded in an attribute.
func (w *Writer) drawParagraphsOf(c *composite.Composite, own tag.Fields) error {
	const exactly = 2 // a value of group.MTextSpacingStyle
	t := own.Numbers()
	var value strings.Builder // The text comes in parts, which may cut a character in two.
	for _, f := range own {
		if f.Code == group.MTextChunk {
			value.WriteString(f.Text)
		}
	}
	value.WriteString(own.Text(group.TextValue))
	style, err := Style(c, c.DB.Styles.Named("STYLE", own.Text(group.TextStyle)), t.Get(group.TextHeight, 0))
	if err != nil {
		return err
	}
	frame := lettering.Frame{
		Width:      t.Positive(group.MTextReferenceWidth, 0),
		Attachment: min(max(t.Integer(group.MTextAttachment, 1), 1), 9),
		Spacing:    t.Positive(group.MTextSpacingFactor, 1),
		IsExact:    t.Integer(group.MTextSpacingStyle, 1) == exactly,
	}
	block, box, err := w.SetParagraphs(c, value.String(), style, frame)
	if err != nil {
		return err
	}
	angle := t.Get(group.Rotation, 0) * tag.Radians
	placement := composite.DirectedFrame(t.Point(group.InsertionPoint), t.Point(group.MTextDirection), t.Normal(), angle)
	if t.HasBit(group.MTextBackgroundFill, bit.BackgroundFill) && w.masks {
		drawBackground(c, t, box.Padded((t.Get(group.MTextFillBoxScale, 1.5)-1)*style.Height), placement)
	}
	return Paint(c, block, c.Look, placement)
}

// drawBackground draws the mask behind an MTEXT.
func drawBackground(c *composite.Composite, t tag.Numbers, box geom.Box, placement geom.Transform) {
	l := pen.Paper
	if !t.HasBit(group.MTextBackgroundFill, bit.BackgroundWindowColor) {
		l.Color = pen.Color{Number: min(max(t.Integer(group.MTextBackgroundColor, pen.Ink), 1), pen.ColorByLayer)}
	}
	c.Add(l, md.Polygon(box.Corners()...).Transform(placement))
}

// SetParagraphs decodes the value of an MTEXT and lays it out, as lettering.Setter.Paragraphs does.
func (w *Writer) SetParagraphs(c *composite.Composite, raw string, style lettering.Style, frame lettering.Frame) (*lettering.Block, geom.Box, error) {
	block, box, err := w.setter.Paragraphs(w.textOf(c, raw), style, frame)
	if err != nil {
		return nil, box, composite.Fatal(err)
	}
	return block, box, nil
}
