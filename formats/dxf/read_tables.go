package dxf

import (
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/charset"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
)

// symbols holds the header and the symbol tables of one file.
type symbols struct {
	header
	styles styles

	layers     table[layer]
	lineTypes  table[pen.LineType]
	looks      map[pen.Look]*pen.Look
	lastLook   *pen.Look
	transcoded bool
	notes      *formats.Notes
}

// newSymbols returns the tables that a file has before anything is read. It takes tag.Scanner.Transcoded.
func newSymbols(transcoded bool, notes *formats.Notes) *symbols {
	return &symbols{
		styles:     styles{},
		layers:     table[layer]{},
		lineTypes:  table[pen.LineType]{"BYLAYER": pen.LineTypeByLayer, "BYBLOCK": pen.LineTypeByBlock, "CONTINUOUS": pen.Continuous},
		looks:      map[pen.Look]*pen.Look{},
		transcoded: transcoded,
		notes:      notes,
	}
}

// table finds entries by name, in any case.
type table[T any] map[string]*T

// entry returns the entry with a name as the file has it, and makes one if there is none.
func (t table[T]) entry(all *symbols, raw []byte, create func(name string) *T) *T {
	if known := t[string(raw)]; known != nil {
		return known
	}
	name, guessed := all.decode(string(raw))
	if guessed {
		all.notes.Put(codePageNote, 1, name)
	}
	key := strings.ToUpper(name)
	if t[key] == nil {
		t[key] = create(name)
	}
	t[string(raw)] = t[key]
	return t[key]
}

// decode turns a value from the file into text, and reports whether it had to guess the code page.
func (all *symbols) decode(raw string) (decoded string, guessed bool) {
	return charset.Decoder{Version: all.version, Page: all.codePage, Transcoded: all.transcoded}.Decode(raw)
}

// codePageNote is for a value whose encoding Decode had to guess.
var codePageNote = formats.Warning.Note("encoding",
	"the file names no known code page, so names were read as Windows-1252")
