package typeset

import (
	"context"
	"fmt"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

var (
	missingGlyphNote = formats.Skipped.Note("missing-glyph", "character that the font has no outline for")
	colorGlyphNote   = formats.Skipped.Note("colour-glyph", "colours of a character (its plain outline is kept)")
)

// Feature switches an OpenType feature on or off.
type Feature = harfbuzz.Feature

// ParseFeature reads a feature such as smcp, -liga or "ss01" 1.
func ParseFeature(text string) (Feature, error) { return harfbuzz.ParseFeature(text) }

// Span is the characters of a line, up to an end, that are shaped alike.
type Span struct {
	End      int
	Font     *Font
	Features []Feature
	Language string // a tag such as sr, or nothing
}

// Glyph is a shaped glyph. The pen is at its origin, and moves on by its advance.
type Glyph struct {
	Face    *Face
	ID      font.GID
	Cluster int // the first character that it stands for; a letter and its accents have the same
	Offset  geom.Point
	Advance float64
	IsBlank bool
}

// Shape returns the glyphs of a line from left to right, and notes the characters that it cannot draw.
func Shape(ctx context.Context, line []rune, spans []Span, direction Direction, notes *formats.Notes) (glyphs []Glyph, err error) {
	for _, r := range runsOf(line, spans, direction) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if glyphs, err = r.appendGlyphs(glyphs, line, &spans[r.span], notes); err != nil {
			return nil, fmt.Errorf("the font %q: %w", r.face.Name, err)
		}
	}
	return glyphs, nil
}

// appendGlyphs shapes a run. The rest of the line tells how its ends join on.
func (r run) appendGlyphs(glyphs []Glyph, line []rune, span *Span, notes *formats.Notes) (_ []Glyph, err error) {
	const context = 8 // characters; the buffer would otherwise reserve room for the whole line
	defer catchDamage(&err)
	first := max(r.start-context, 0)
	buffer := harfbuzz.NewBuffer()
	buffer.AddRunes(line[first:min(r.end+context, len(line))], r.start-first, r.end-r.start)
	buffer.Props = harfbuzz.SegmentProperties{
		Language:  language.NewLanguage(span.Language),
		Script:    r.script,
		Direction: harfbuzz.LeftToRight,
	}
	if r.level%2 == 1 {
		buffer.Props.Direction = harfbuzz.RightToLeft
	}
	buffer.Shape(r.face.shaper, span.Features)
	perEm := float64(r.face.shaper.XScale)
	for i, info := range buffer.Info {
		position := buffer.Pos[i]
		g := Glyph{Face: r.face, ID: info.Glyph, Cluster: first + info.Cluster, Advance: float64(position.XAdvance) / perEm}
		g.Offset = geom.Pt(float64(position.XOffset)/perEm, float64(position.YOffset)/perEm)
		g.check(line[g.Cluster], notes)
		glyphs = append(glyphs, g)
	}
	return glyphs, nil
}

// check finds whether a glyph is blank, and notes what is lost of it.
func (g *Glyph) check(character rune, notes *formats.Notes) {
	g.IsBlank = true
	if g.ID == font.EmptyGlyph || g.ID == 0 && (unicode.IsSpace(character) || unicode.IsControl(character)) {
		return
	}
	own := g.Face.outlineOf(g.ID)
	switch {
	case g.ID == 0 || own.curves == nil && (own.isColoured || !own.exists && !unicode.IsSpace(character)):
		notes.Put(missingGlyphNote, 1, fmt.Sprintf("%q", character))
	case own.isColoured:
		notes.Put(colorGlyphNote, 1, fmt.Sprintf("%q", character))
		fallthrough
	default:
		g.IsBlank = own.curves == nil
	}
}
