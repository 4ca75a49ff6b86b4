// Package texts draws TEXT, MTEXT and attributes as outlines. It reads their groups and their styles, and places what
// package lettering lays out. The control codes within a text belong to that package.
package texts

import (
	"context"
	"errors"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Writer draws the texts of one drawing.
type Writer struct {
	setter lettering.Setter
	masks  bool // the background behind an MTEXT is drawn
}

// NewWriter returns a writer with the fonts that some options name.
func NewWriter(ctx context.Context, options formats.ReadOptions) (*Writer, error) {
	fonts, err := typeset.NewLibrary(options.Fonts, options.Notes)
	if err != nil {
		return nil, err
	}
	return &Writer{setter: lettering.Setter{Context: ctx, Fonts: fonts, Notes: options.Notes}, masks: options.Fills}, nil
}

// Style returns the style that a STYLE record gives a text of some height. The record may be missing, and a height of 0
// stands for the record's own.
func Style(c *composite.Composite, entry tag.Fields, height float64) (lettering.Style, error) {
	t := entry.Numbers()
	file, _ := c.DB.Decode(strings.TrimSpace(entry.Text(group.StyleFontFile)))
	family, _ := c.DB.Decode(entry.Extended("ACAD").Text(group.XString))
	style := lettering.Style{
		Font:  lettering.FontNamed(file, family),
		Width: t.Positive(group.WidthFactor, 1),
		Slant: t.Get(group.StyleObliqueAngle, 0),
	}
	flags := entry.Extended("ACAD").Numbers().Integer(group.XLong, 0)
	style.Font.Italic = flags&bit.FontItalic != 0
	if flags&bit.FontBold != 0 {
		style.Font.Weight = typeset.Bold
	}
	if t.HasBit(group.Flags, bit.StyleVertical) {
		c.Note(verticalNote)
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

// textOf decodes the value of a text.
func (w *Writer) textOf(c *composite.Composite, raw string) string {
	text, guessed := c.DB.Decoder().DecodeText(raw)
	if guessed {
		w.setter.Notes.Put(tables.CodePageNote, 1, c.Place)
	}
	return text
}

// Paint adds a block of text to a composite under a transform, as one filled part for each colour.
func Paint(c *composite.Composite, block *lettering.Block, l pen.Look, t geom.Transform) error {
	all, err := block.Outlines(c.Context)
	for _, painted := range all {
		c.Add(l.AsFill().InColor(painted.Color), md.Transformed(painted.Curves, t)...)
	}
	return err
}

// These are the notes on what a text loses.
var (
	verticalNote = formats.Skipped.Note("text", "vertical direction of a text (it is set in a line)")
	columnsNote  = formats.Skipped.Note("text", "columns of an MTEXT (it is set as one)")
)
