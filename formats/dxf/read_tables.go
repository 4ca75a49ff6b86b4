package dxf

import (
	"strings"

	"golang.org/x/text/encoding"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/charset"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
)

// header is the variables that bear on outlines.
type header struct {
	version       string
	codePage      encoding.Encoding // nil if the file names no known one
	units         formats.Unit
	measurement   formats.Measurement
	lineTypeScale float64 // 0 for 1
	pointSymbols  bool    // POINTs are shown as more than a dot
}

// readHeader reads from the present tag up to a group 0. Only the HEADER section has anything there.
func (f *file) readHeader() error {
	variable := ""
	s := f.Scanner
	for s.Code != group.Type {
		if s.Code == group.Variable {
			variable = strings.ToUpper(string(s.Value))
		} else {
			f.setVariable(variable)
		}
		if err := s.Scan(); err != nil {
			return err
		}
	}
	return nil
}

func (f *file) setVariable(name string) {
	s := f.Scanner
	switch name {
	case "$ACADVER":
		f.version = string(s.Value)
	case "$HANDSEED":
		if f.editor != nil {
			f.editor.handles.seeSeed(s)
		}
	case "$DWGCODEPAGE":
		f.codePage = charset.CodePage(string(s.Value))
	case "$INSUNITS":
		if value, ok := s.Float(); ok && value >= 0 && value < float64(len(insunits)) {
			f.units = insunits[int(value)]
		} else {
			f.Notes.Put(unknownUnitNote, 1)
		}
	case "$MEASUREMENT":
		if value, ok := s.Float(); ok && value == 0 {
			f.measurement = formats.Imperial
		} else if ok && value == 1 {
			f.measurement = formats.Metric
		} else {
			f.Notes.Put(measurementNote, 1)
		}
	case "$LTSCALE":
		if scale, ok := s.Float(); !ok || !(scale >= 0 && scale < 1e50) {
			f.Notes.Put(lineTypeScaleNote, 1)
		} else if scale != 1 {
			f.lineTypeScale = scale
		}
	case "$PDMODE":
		mode, _ := s.Float() // a damaged number reads as the default
		f.pointSymbols = mode > 1
	}
}

type layer struct {
	name                   string
	pen                    pen.Pen
	off, frozen, unprinted bool
}

// table finds entries by name, in any case.
type table[T any] map[string]*T

// entry returns the entry with a name as the file has it, and makes one if there is none.
func (t table[T]) entry(f *file, raw []byte, create func(name string) *T) *T {
	if known := t[string(raw)]; known != nil {
		return known
	}
	name, guessed := f.decode(string(raw))
	if guessed {
		f.Notes.Put(codePageNote, 1, name)
	}
	key := strings.ToUpper(name)
	if t[key] == nil {
		t[key] = create(name)
	}
	t[string(raw)] = t[key]
	return t[key]
}

func (f *file) layer(raw []byte) *layer {
	if len(raw) == 0 {
		raw = []byte("0")
	}
	return f.layers.entry(f, raw, func(name string) *layer {
		return &layer{name: name, pen: pen.Plain, unprinted: strings.EqualFold(name, "Defpoints")} // AutoCAD never plots that one.
	})
}

func (f *file) lineType(raw []byte) *pen.LineType {
	if len(raw) == 0 {
		return pen.LineTypeByLayer
	}
	return f.lineTypes.entry(f, raw, func(name string) *pen.LineType { return &pen.LineType{LineType: formats.LineType{Name: name}} })
}

func (f *file) block(raw []byte) *block {
	return f.blocks.entry(f, raw, func(name string) *block { return &block{name: name, paper: isPaper(name)} })
}

func (f *file) readLayer() {
	r := &f.Record
	l := f.layer(r.Name)
	asked := f.penOf()
	asked.Alpha = r.LayerAlpha
	l.pen = asked.Resolved(&pen.Plain, &pen.Plain)
	l.off = r.Get(group.Color, pen.Ink) < 0
	l.frozen = r.HasBit(group.Flags, bit.LayerFrozen)
	l.unprinted = l.unprinted || r.Get(group.LayerPlotting, 1) == 0
}

func (f *file) readLineType() {
	r := &f.Record
	t := f.lineType(r.Name)
	if t == pen.Continuous || t == pen.LineTypeByLayer || t == pen.LineTypeByBlock {
		return
	}
	t.Defined = true
	t.Pattern = r.All(group.ElementLength)
	t.Description, _ = f.decode(string(r.Description))
	for _, kind := range r.All(group.ElementType) {
		t.Symbols = t.Symbols || kind != 0
	}
}

// decode turns a value from the file into text, and reports whether it had to guess the code page.
func (f *file) decode(raw string) (decoded string, guessed bool) {
	return charset.Decoder{Version: f.version, Page: f.codePage, Transcoded: f.Scanner.Transcoded}.Decode(raw)
}

// penOf returns the pen that the record just read asks for.
func (f *file) penOf() pen.Pen {
	r := &f.Record
	c := pen.ColorOf(r.Numbers)
	if c.IsWhite() && r.Kind != "HATCH" { // A white line is meant for a dark screen, and would not be seen on paper.
		c = pen.Color{Number: pen.Ink}
	}
	return pen.Pen{Color: c, LineType: f.lineType(r.LineType), Weight: r.Integer(group.LineWeight, pen.WeightByLayer), Alpha: r.Integer(group.Transparency, 0)}
}

// shared returns the file's one copy of a look.
func (f *file) shared(l pen.Look) *pen.Look {
	if f.lastLook == nil || *f.lastLook != l {
		f.lastLook = f.looks[l]
		if f.lastLook == nil {
			f.lastLook = new(l)
			f.looks[l] = f.lastLook
		}
	}
	return f.lastLook
}
