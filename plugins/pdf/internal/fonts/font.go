// Package fonts turns the strings that a PDF shows into glyphs. It reads the TrueType, CFF and Type 1 programs that a
// file embeds, and finds a stand-in for a font that is only named. All lengths are in ems.
package fonts

import (
	"context"
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// perEm is the unit of a font's widths.
const perEm = 1000

// Glyph is what one code shows.
type Glyph struct {
	Curves    []md.Curve
	Procedure object.Value // draws a glyph of a Type 3 font, in place of curves
	Advance   float64      // along x, or along y in a vertical font
	IsSpace   bool         // word spacing applies to it
	IsMissing bool
}

// Font is a font as a page uses it.
type Font struct {
	Name       string
	IsVertical bool
	Definition object.Value

	codes  *characterMap // nil if each byte is a code
	load   func(code uint32) Glyph
	glyphs map[uint32]*Glyph
}

// Next returns the glyph that a string starts with, and the rest of the string.
func (f *Font) Next(text []byte) (*Glyph, []byte) {
	length := min(f.codes.codeLength(text), len(text))
	code := bigEndian(text[:length])
	if f.glyphs[code] == nil {
		g := f.load(code)
		g.IsSpace = length == 1 && code == ' '
		f.glyphs[code] = &g
	}
	return f.glyphs[code], text[length:]
}

// Loader opens the fonts of one file.
type Loader struct {
	options formats.ReadOptions
	library *typeset.Library
	fonts   map[int]*Font // by object number
}

// NewLoader fails if a font that the user named is missing or damaged.
func NewLoader(options formats.ReadOptions) (*Loader, error) {
	library, err := typeset.NewLibrary(options.Fonts, options.Notes)
	return &Loader{options, library, map[int]*Font{}}, err
}

// Load returns the font that a dictionary defines. One that is damaged gets a note and a stand-in.
func (l *Loader) Load(ctx context.Context, v object.Value) *Font {
	if known := l.fonts[v.ID]; known != nil {
		return known
	}
	f := &Font{Name: withoutSubsetTag(v.Get("BaseFont").Name()), Definition: v, glyphs: map[uint32]*Glyph{}}
	switch v.Get("Subtype").Name() {
	case "Type0":
		l.loadComposite(ctx, f)
	case "Type3":
		loadProcedures(f)
	default:
		l.loadSimple(ctx, f)
	}
	if v.ID != 0 {
		l.fonts[v.ID] = f
	}
	return f
}

func withoutSubsetTag(name string) string {
	const tagLength = 6
	if strings.IndexByte(name, '+') == tagLength {
		name = name[tagLength+1:]
	}
	return strings.ToValidUTF8(name, "?")
}

func (l *Loader) noteDamage(f *Font, err error) {
	text := fmt.Sprintf("the font %q cannot be read, so its text may be wrong: %v", f.Name, err)
	l.options.Notes.Put(formats.Warning.Note("damaged-font", text), 1)
}

// embedded returns the font's program, or nil.
func (l *Loader) embedded(f *Font, descriptor object.Value) *program {
	for _, key := range [...]string{"FontFile", "FontFile2", "FontFile3"} {
		if file := descriptor.Get(key); !file.IsNull() {
			p, err := openProgram(file)
			if err != nil {
				l.noteDamage(f, err)
			}
			return p
		}
	}
	return nil
}

// widthOf returns the width that a font with one byte for each code gives, in its own unit.
func widthOf(font object.Value, code uint32) (width float64, isGiven bool) {
	if i := int(code) - font.Get("FirstChar").Int(); i >= 0 && i < font.Get("Widths").Len() {
		return font.Get("Widths").At(i).Number()
	}
	return font.Get("FontDescriptor").Get("MissingWidth").NumberOr(0), !font.Get("Widths").IsNull()
}

func (l *Loader) loadSimple(ctx context.Context, f *Font) {
	descriptor := f.Definition.Get("FontDescriptor")
	e := parseEncoding(f.Definition.Get("Encoding"))
	if p := l.embedded(f, descriptor); p != nil {
		isSymbolic := descriptor.Get("Flags").Int()&symbolicFlag != 0
		f.load = func(code uint32) Glyph {
			id, isFound := p.find(byte(code), e, isSymbolic)
			g := p.glyph(id)
			if !isFound {
				g = Glyph{IsMissing: e.character(byte(code)) != ' '}
			}
			width, _ := widthOf(f.Definition, code)
			g.Advance = width / perEm
			return g
		}
		return
	}
	stand := l.standInFor(f, descriptor)
	isPictorial := strings.HasPrefix(f.Name, "Symbol") || strings.Contains(f.Name, "ingbats") || strings.Contains(f.Name, "Wingdings")
	f.load = func(code uint32) Glyph {
		character := stand.meaning(code)
		if character == 0 && (!isPictorial || e.names[byte(code)] != "") {
			character = e.character(byte(code))
		}
		width, isGiven := widthOf(f.Definition, code)
		return stand.glyph(ctx, character, width/perEm, isGiven)
	}
}

func loadProcedures(f *Font) {
	e := parseEncoding(f.Definition.Get("Encoding"))
	matrix := object.Matrix(f.Definition.Get("FontMatrix").Numbers())
	f.load = func(code uint32) Glyph {
		width, _ := widthOf(f.Definition, code)
		procedure := f.Definition.Get("CharProcs").Get(e.names[byte(code)])
		return Glyph{Procedure: procedure, Advance: width * matrix.X.X, IsMissing: procedure.IsNull() && code != ' '}
	}
}

func translated(curves []md.Curve, x, y float64) []md.Curve {
	return md.Transformed(curves, geom.Translation(geom.Pt(x, y)))
}
