package dxf

import (
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// drawParagraphs draws an MTEXT.
func (w *Writer) drawParagraphs(c *composite) error {
	own, embedded, _ := c.fields.Cut(group.EmbeddedObject, "")
	hasOldColumns := c.fields.Extended("ACAD").Text(group.XString) == "ACAD_MTEXT_COLUMN_INFO_BEGIN"
	if hasOldColumns || embedded.Numbers().Integer(group.MTextColumnCount, 0) > 1 {
		c.note(columnsNote)
	}
	return w.drawParagraphsOf(c, own)
}

func (w *Writer) drawParagraphsOf(c *composite, own tag.Fields) error {
	const exactly = 2 // a value of group.MTextSpacingStyle
	t := own.Numbers()
	var value strings.Builder // The text comes in parts, which may cut a character in two.
	for _, f := range own {
		if f.Code == group.MTextChunk {
			value.WriteString(f.Text)
		}
	}
	value.WriteString(own.Text(group.TextValue))
	style, err := textStyle(c, c.db.Styles.Named("STYLE", own.Text(group.TextStyle)), t.Get(group.TextHeight, 0))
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
	placement := directedFrame(t.Point(group.InsertionPoint), t.Point(group.MTextDirection), t.Normal(), t.Get(group.Rotation, 0)*tag.Radians)
	if t.HasBit(group.MTextBackgroundFill, bit.BackgroundFill) && w.masks {
		drawBackground(c, t, box.Padded((t.Get(group.MTextFillBoxScale, 1.5)-1)*style.Height), placement)
	}
	return paint(c, block, c.look, placement)
}

// drawBackground draws the mask behind an MTEXT.
func drawBackground(c *composite, t tag.Numbers, box geom.Box, placement geom.Transform) {
	l := pen.Paper
	if !t.HasBit(group.MTextBackgroundFill, bit.BackgroundWindowColor) {
		l.Color = pen.Color{Number: min(max(t.Integer(group.MTextBackgroundColor, pen.Ink), 1), pen.ColorByLayer)}
	}
	c.add(l, md.Polygon(box.Corners()...).Transform(placement))
}

// SetParagraphs decodes the value of an MTEXT and lays it out, as lettering.Setter.Paragraphs does.
func (w *Writer) SetParagraphs(c *composite, raw string, style lettering.Style, frame lettering.Frame) (*lettering.Block, geom.Box, error) {
	block, box, err := w.setter.Paragraphs(w.textOf(c, raw), style, frame)
	if err != nil {
		return nil, box, Fatal(err)
	}
	return block, box, nil
}
