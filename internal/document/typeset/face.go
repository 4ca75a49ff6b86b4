// Package typeset finds fonts and sets text in them, for the readers and for the font plugin.
//
// A face is one font file's design, at one place on its axes. A font is what a drawing asks for: a face, and others behind
// it for the characters that it lacks. All lengths are in ems, with y up and the baseline at 0.
package typeset

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
	"github.com/go-text/typesetting/harfbuzz"
)

// Face is a design that is ready to set text in. One goroutine at a time may use it.
type Face struct {
	Metrics
	Name string
	Axes []tables.VariationAxisRecord // none unless it is variable

	entry    *entry // nil unless a library chose it
	face     *font.Face
	shaper   *harfbuzz.Font
	outlines map[font.GID]*outline
	slant    float64 // how far a point moves right for its height, where a missing italic is imitated
}

// Metrics is the heights of a face. Those below the baseline are negative.
type Metrics struct {
	Ascent, Descent, LineGap float64 // of a line of text
	// These three are measured on the letters X, x and p.
	CapHeight, XHeight, Descender float64
	Superscript, Subscript        float64
}

// stepsPerUnit is how finely the shaper, which counts in whole numbers, divides the font's unit.
// A variable font's advances are fractions of it.
const stepsPerUnit = 64

func damaged(cause any) error {
	return fmt.Errorf("this is no TrueType or OpenType font, or a damaged one: %v", cause)
}

// catchDamage is deferred wherever a font's tables are read, since the parser trusts the offsets inside them.
func catchDamage(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(cause)
	}
}

// IndexError says that a file has fewer faces than one asked for.
type IndexError struct{ Count int }

func (e *IndexError) Error() string { return fmt.Sprintf("the file has %d fonts", e.Count) }

// Open returns one of the faces in a file.
func Open(data []byte, index int) (f *Face, err error) {
	defer catchDamage(&err)
	collection, err := loadersOf(inMemory(data))
	if err != nil {
		return nil, err
	}
	if index < 0 || index >= len(collection) {
		return nil, &IndexError{len(collection)}
	}
	loader := collection[index]
	// The parser passes over a table that it cannot read, which would lose the kerning in silence.
	for _, tag := range loader.Tables() {
		if _, err := loader.RawTable(tag); err != nil {
			return nil, damaged(fmt.Sprintf("its table %s is cut short", tag))
		}
	}
	parsed, err := font.NewFont(loader)
	if err != nil {
		return nil, damaged(err)
	}
	rawAxes, _ := loader.RawTable(opentype.MustNewTag("fvar")) // Both tables may be missing.
	rawOS2, _ := loader.RawTable(opentype.MustNewTag("OS/2"))
	axes, _, _ := tables.ParseFvar(rawAxes)
	f = &Face{Name: parsed.Describe().Family, Axes: axes.Axis, face: font.NewFace(parsed)}
	f.readScriptHeights(rawOS2)
	return f.At(nil)
}

func (f *Face) readScriptHeights(os2 []byte) {
	const subscriptAt, superscriptAt = 16, 24 // in the table
	f.Subscript = -0.2
	f.Superscript = 0.4
	if len(os2) >= superscriptAt+2 {
		f.Subscript = -f.inEms(float32(int16(binary.BigEndian.Uint16(os2[subscriptAt:]))))
		f.Superscript = f.inEms(float32(int16(binary.BigEndian.Uint16(os2[superscriptAt:]))))
	}
}

// At returns the face at a place on its axes.
func (f Face) At(variations []font.Variation) (_ *Face, err error) {
	defer catchDamage(&err)
	f.face = font.NewFace(f.face.Font)
	f.face.SetVariations(variations)
	f.outlines = map[font.GID]*outline{}
	f.shaper = harfbuzz.NewFont(f.face)
	f.shaper.XScale = int32(f.face.Upem()) * stepsPerUnit
	f.shaper.YScale = f.shaper.XScale
	disableDigests(f.shaper)
	f.measure()
	return &f, nil
}

func (f *Face) inEms(units float32) float64 { return float64(units) / float64(f.face.Upem()) }

// Has reports whether the face has a glyph for a character.
func (f *Face) Has(character rune) bool {
	glyph, found := f.face.NominalGlyph(character)
	isInRange := f.entry == nil || f.entry.has == nil || f.entry.has(character)
	return found && glyph != 0 && isInRange
}

// HasAxis reports whether the face varies along an axis, such as wght.
func (f *Face) HasAxis(name string) bool {
	return slices.ContainsFunc(f.Axes, func(a tables.VariationAxisRecord) bool { return a.Tag.String() == name })
}

// HasFeature reports whether the face has a feature that substitutes glyphs, such as smcp.
func (f *Face) HasFeature(name string) bool {
	_, found := f.face.GSUB.FindFeatureIndex(opentype.MustNewTag(name))
	return found
}

// measure takes usual proportions for whatever the face does not say.
func (f *Face) measure() {
	f.Ascent, f.Descent, f.LineGap = 0.8, -0.2, 0.2
	if extents, ok := f.face.FontHExtents(); ok {
		f.Ascent = f.inEms(extents.Ascender)
		f.Descent = f.inEms(extents.Descender)
		f.LineGap = f.inEms(extents.LineGap)
	}
	const leastHeight = 0.05
	heightOf := func(letter rune, usual float64) (top, bottom float64) {
		glyph, _ := f.face.NominalGlyph(letter)
		extents, ok := f.face.GlyphExtents(glyph)
		if !ok || glyph == 0 || f.inEms(extents.YBearing) < leastHeight {
			return usual, -0.2
		}
		return f.inEms(extents.YBearing), f.inEms(extents.YBearing + extents.Height)
	}
	f.CapHeight, _ = heightOf('X', 0.7)
	f.XHeight, _ = heightOf('x', 0.5)
	_, f.Descender = heightOf('p', 0.5)
}
