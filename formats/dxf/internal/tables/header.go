package tables

import (
	"strings"

	"golang.org/x/text/encoding"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/charset"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// Header holds the variables that bear on outlines and on editing them.
type Header struct {
	Version            string
	codePage           encoding.Encoding // nil if the file names no known one
	Units              formats.Unit
	Measurement        formats.Measurement
	LineTypeScale      float64 // 0 for 1
	PointSymbols       bool    // POINTs are shown as more than a dot
	HidesAttributes    bool    // $ATTMODE is 0
	ShowsAllAttributes bool    // it is 2, so that invisible ones are seen too
	HidesFills         bool    // $FILLMODE is 0
	HidesText          bool    // $QTEXTMODE is 1, which shows a box for each text
	ScalesDashes       bool    // $PSLTSCALE is 0, so that a viewport scales dashes with the model
	Seed               Seed
}

// Seed is the variable $HANDSEED.
type Seed struct {
	Next     uint64 // the next free handle
	From, To int    // the offsets of its value's tag, or 0 if the file has none
}

// Units lists the units by their value of $INSUNITS.
var Units = []formats.Unit{
	"", "in", "ft", "mi", "mm", "cm", "m", "km", "microinch", "mil", "yd", "angstrom", "nm", "um", "dm", "dam", "hm",
	"gm", "au", "ly", "parsec", "us-ft", "us-in", "us-yd", "us-mi",
}

// ReadHeader reads variables from the present tag up to the first record. Only the HEADER section has any.
func (all *Tables) ReadHeader(s *tag.Scanner) error {
	variable := ""
	for s.Code != group.Type {
		if s.Code == group.Variable {
			variable = strings.ToUpper(string(s.Value))
		} else {
			all.setVariable(variable, s, all.notes)
		}
		if err := s.Scan(); err != nil {
			return err
		}
	}
	return nil
}

// setVariable takes the value that the scanner is at.
func (h *Header) setVariable(name string, s *tag.Scanner, notes *formats.Notes) {
	switch name {
	case "$ACADVER":
		h.Version = string(s.Value)
	case "$HANDSEED":
		h.Seed = Seed{Next: max(h.Seed.Next, tag.ParseHandle(s.Value)), From: int(s.Start), To: int(s.Offset())}
	case "$DWGCODEPAGE":
		h.codePage = charset.CodePage(string(s.Value))
	case "$INSUNITS":
		if value, ok := s.Float(); ok && value >= 0 && value < float64(len(Units)) {
			h.Units = Units[int(value)]
		} else {
			notes.Put(unknownUnitNote, 1)
		}
	case "$MEASUREMENT":
		if value, ok := s.Float(); ok && value == 0 {
			h.Measurement = formats.Imperial
		} else if ok && value == 1 {
			h.Measurement = formats.Metric
		} else {
			notes.Put(measurementNote, 1)
		}
	case "$LTSCALE":
		if scale, ok := s.Float(); !ok || !(scale >= 0 && scale < 1e50) {
			notes.Put(lineTypeScaleNote, 1)
		} else if scale != 1 {
			h.LineTypeScale = scale
		}
	case "$ATTMODE":
		mode, ok := s.Float()
		h.HidesAttributes = ok && mode == 0
		h.ShowsAllAttributes = mode == 2
	case "$FILLMODE":
		h.HidesFills = isAt(s, 0)
	case "$QTEXTMODE":
		h.HidesText = isAt(s, 1)
	case "$PSLTSCALE":
		h.ScalesDashes = isAt(s, 0)
	case "$PDMODE":
		mode, _ := s.Float() // a damaged number reads as the default
		h.PointSymbols = mode > 1
	}
}

func isAt(s *tag.Scanner, value float64) bool {
	number, ok := s.Float()
	return ok && number == value
}

// IsHiddenAttribute reports whether a record is an attribute that its flag or the header hides.
func (h *Header) IsHiddenAttribute(r *record.Record) bool {
	if r.Kind == "ATTRIB" && (h.HidesAttributes || h.ShowsAllAttributes) {
		return h.HidesAttributes
	}
	return r.IsInvisibleAttribute()
}

// These are the notes on damaged variables.
var (
	unknownUnitNote = formats.Warning.Note("header",
		"$INSUNITS names no known unit, so the drawing has none; set it with {}", "units")
	measurementNote   = formats.Warning.Note("header", "$MEASUREMENT is neither 0 nor 1, and was ignored")
	lineTypeScaleNote = formats.Warning.Note("header", "$LTSCALE is no scale, so line types have their own size")
)
