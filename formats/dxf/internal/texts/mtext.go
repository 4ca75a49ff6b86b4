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
	if hasOldColumns(c.Fields) || embedded.Numbers().Integer(group.MTextColumnCount, 0) > 1 {
		c.Note(columnsNote)
	}
	return w.drawParagraphsOf(c, own)
}

// hasOldColumns reports whether an MTEXT from before 2018 has several. Its extended data has pairs of a code and a value.
func hasOldColumns(fields tag.Fields) bool {
	const typeCode, countCode = 75, 76
	_, info, _ := fields.Extended("ACAD").Cut(group.XString, "ACAD_MTEXT_COLUMN_INFO_BEGIN")
	info, _, _ = info.Cut(group.XString, "")
	var settings tag.Numbers
	for k := 0; k+1 < len(info); k += 2 {
		settings = append(settings, tag.Number{Code: int(info[k].Number), Value: info[k+1].Number})
	}
	return settings.Integer(typeCode, 0) != 0 && settings.Integer(countCode, 0) != 1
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
	border := md.Polygon(box.Padded((t.Get(group.MTextFillBoxScale, 1.5) - 1) * style.Height).Corners()...).Transform(placement)
	if t.HasBit(group.MTextBackgroundFill, bit.BackgroundFill) {
		w.DrawMask(c, backgroundOf(t), border)
	}
	if t.HasBit(group.MTextBackgroundFill, bit.BackgroundFrame) {
		c.Add(c.Look, border)
	}
	return Paint(c, block, c.Look, placement)
}

// backgroundOf returns the look of the mask behind an MTEXT.
func backgroundOf(t tag.Numbers) pen.Look {
	l := pen.Paper
	if t.HasBit(group.MTextBackgroundFill, bit.BackgroundWindowColor) {
		return l
	}
	colour := tag.Numbers{{Code: group.Color, Value: max(t.Get(group.MTextBackgroundColor, pen.Ink), 1)}}
	if t.Has(group.MTextBackgroundRGB) {
		colour = append(colour, tag.Number{Code: group.TrueColor, Value: t.Get(group.MTextBackgroundRGB, 0)})
	}
	l.Color = pen.ColorOf(colour)
	return l
}

// DrawMask draws the background of a text, if fills are drawn.
func (w *Writer) DrawMask(c *composite.Composite, l pen.Look, border md.Curve) {
	if w.masks {
		c.Add(l, border)
	}
}

// SetParagraphs decodes the value of an MTEXT and lays it out, as lettering.Setter.Paragraphs does.
func (w *Writer) SetParagraphs(c *composite.Composite, raw string, style lettering.Style, frame lettering.Frame) (*lettering.Block, geom.Box, error) {
	block, box, err := w.setter.Paragraphs(w.textOf(c, raw), style, frame)
	if err != nil {
		return nil, box, composite.Fatal(err)
	}
	return block, box, nil
}
