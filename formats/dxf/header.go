package dxf

import (
	"strings"

	"golang.org/x/text/encoding"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/charset"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// header is the variables that bear on outlines.
type header struct {
	version       string
	codePage      encoding.Encoding // nil if the file names no known one
	units         formats.Unit
	measurement   formats.Measurement
	lineTypeScale float64 // 0 for 1
	pointSymbols  bool    // POINTs are shown as more than a dot
	seed          Seed
}

// Seed is the variable $HANDSEED.
type Seed struct {
	Next     uint64 // the next free handle
	From, To int    // the offsets of its value's tag, or 0 if the file has none
}

// insunits lists the units by their value of $INSUNITS.
var insunits = []formats.Unit{
	"", "in", "ft", "mi", "mm", "cm", "m", "km", "microinch", "mil", "yd", "angstrom", "nm", "um", "dm", "dam", "hm",
	"gm", "au", "ly", "parsec", "us-ft", "us-in", "us-yd", "us-mi",
}

// readHeader reads from the present tag up to a group 0. Only the HEADER section has anything there.
func (all *symbols) readHeader(s *tag.Scanner) error {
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

func (h *header) setVariable(name string, s *tag.Scanner, notes *formats.Notes) {
	switch name {
	case "$ACADVER":
		h.version = string(s.Value)
	case "$HANDSEED":
		h.seed = Seed{Next: max(h.seed.Next, tag.ParseHandle(s.Value)), From: int(s.Start), To: int(s.Offset())}
	case "$DWGCODEPAGE":
		h.codePage = charset.CodePage(string(s.Value))
	case "$INSUNITS":
		if value, ok := s.Float(); ok && value >= 0 && value < float64(len(insunits)) {
			h.units = insunits[int(value)]
		} else {
			notes.Put(unknownUnitNote, 1)
		}
	case "$MEASUREMENT":
		if value, ok := s.Float(); ok && value == 0 {
			h.measurement = formats.Imperial
		} else if ok && value == 1 {
			h.measurement = formats.Metric
		} else {
			notes.Put(measurementNote, 1)
		}
	case "$LTSCALE":
		if scale, ok := s.Float(); !ok || !(scale >= 0 && scale < 1e50) {
			notes.Put(lineTypeScaleNote, 1)
		} else if scale != 1 {
			h.lineTypeScale = scale
		}
	case "$PDMODE":
		mode, _ := s.Float() // a damaged number reads as the default
		h.pointSymbols = mode > 1
	}
}

// These are the notes on damaged variables.
var (
	unknownUnitNote = formats.Warning.Note("header",
		"$INSUNITS names no known unit, so the drawing has none; set it with {}", "units")
	measurementNote   = formats.Warning.Note("header", "$MEASUREMENT is neither 0 nor 1, and was ignored")
	lineTypeScaleNote = formats.Warning.Note("header", "$LTSCALE is no scale, so line types have their own size")
)
