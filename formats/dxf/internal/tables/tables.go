// Package tables holds the header and the symbol tables of a DXF file: its layers, line types and styles. An entry is
// made when it is first named, so an entity may come before the definition of its layer, or without one.
package tables

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/charset"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
)

// Tables holds the header and the symbol tables of one file.
type Tables struct {
	Header
	Styles Styles

	layers     Table[Layer]
	lineTypes  Table[pen.LineType]
	looks      map[pen.Look]*pen.Look
	lastLook   *pen.Look
	transcoded bool
	askedPage  encoding.Encoding
	notes      *formats.Notes
}

// New returns the tables that a file has before anything is read. It takes tag.Scanner.Transcoded.
func New(transcoded bool, notes *formats.Notes) *Tables {
	return &Tables{
		Styles: Styles{},
		layers: Table[Layer]{},
		lineTypes: Table[pen.LineType]{
			"BYLAYER":    pen.LineTypeByLayer,
			"BYBLOCK":    pen.LineTypeByBlock,
			"CONTINUOUS": pen.Continuous,
		},
		looks:      map[pen.Look]*pen.Look{},
		transcoded: transcoded,
		notes:      notes,
	}
}

// Table finds entries by name, whatever their case. It holds each under its name in upper case, and under each spelling
// that has been met, which saves decoding that again.
type Table[T any] map[string]*T

// Entry returns the entry with a name as the file has it, and makes one if there is none.
func (t Table[T]) Entry(all *Tables, raw []byte, create func(name string) *T) *T {
	if known := t[string(raw)]; known != nil {
		return known
	}
	name, guessed := all.Decode(string(raw))
	if guessed {
		all.notes.Put(CodePageNote, 1, name)
	}
	key := strings.ToUpper(name)
	if t[key] == nil {
		t[key] = create(name)
	}
	t[string(raw)] = t[key]
	return t[key]
}

// Decode turns a value from the file into text, and reports whether it had to guess the code page.
func (all *Tables) Decode(raw string) (decoded string, guessed bool) {
	return all.Decoder().Decode(raw)
}

// Decoder returns the one for the file, by what has been read of its header.
func (all *Tables) Decoder() charset.Decoder {
	d := charset.Decoder{Version: all.Version, Page: all.codePage, Transcoded: all.transcoded}
	if all.askedPage != nil {
		d.Page = all.askedPage
		d.IsAsked = true
	}
	return d
}

// UseCodePage takes the one that a format's options name, if any, in place of the header's.
func (all *Tables) UseCodePage(options map[string]string) error {
	name := options["codepage"]
	if name == "" || name == "auto" {
		return nil
	}
	if all.askedPage = charset.CodePage(name); all.askedPage == nil {
		return fmt.Errorf("%w: the code page %q is unknown; use utf-8, or a number such as 932, 936, 949, 950 or 1251", formats.ErrOption, name)
	}
	return nil
}

// CodePageNote is for a value whose encoding Decode had to guess.
var CodePageNote = formats.Warning.Note("encoding",
	"the file names no known code page, so names were read as Windows-1252; {} names another", "option codepage=NUMBER")
