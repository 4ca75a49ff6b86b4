package font

import (
	"context"
	"fmt"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// stepsPerUnit is how finely the shaper, which counts in whole numbers, divides the font's unit.
// A variable font's advances are fractions of it.
const stepsPerUnit = 64

// setter places the glyphs of lines of text.
type setter struct {
	face     *font.Face
	features []harfbuzz.Feature
	language language.Language
	scale    float64 // millimetres to the font's unit
	notes    *formats.Notes
	pen      geom.Point // in the font's unit
	shapes   []formats.Shape
}

var ink = formats.Style{Fill: formats.Solid(formats.Color{})}

func (s *setter) set(ctx context.Context, lines []string) error {
	const usualLeading = 1.2
	shaper, style := harfbuzz.NewFont(s.face), ink
	shaper.XScale = int32(s.face.Upem()) * stepsPerUnit
	shaper.YScale = shaper.XScale
	leading := usualLeading * float64(s.face.Upem())
	if extents, ok := s.face.FontHExtents(); ok {
		leading = float64(extents.Ascender) - float64(extents.Descender) + float64(extents.LineGap)
	}
	for number, text := range lines {
		line := []rune(text)
		s.pen = geom.Pt(0, -leading*float64(number))
		for _, r := range runsOf(line) {
			if err := ctx.Err(); err != nil {
				return err
			}
			s.place(s.shape(shaper, line, r), line, &style)
		}
	}
	return nil
}

// shape returns a run's glyphs from left to right. The rest of the line tells how its ends join on.
func (s *setter) shape(shaper *harfbuzz.Font, line []rune, r run) *harfbuzz.Buffer {
	buffer := harfbuzz.NewBuffer()
	buffer.AddRunes(line, r.start, r.end-r.start)
	buffer.Props = harfbuzz.SegmentProperties{Language: s.language, Script: r.script, Direction: harfbuzz.LeftToRight}
	if r.level%2 == 1 {
		buffer.Props.Direction = harfbuzz.RightToLeft
	}
	buffer.Shape(shaper, s.features)
	return buffer
}

func (s *setter) place(buffer *harfbuzz.Buffer, line []rune, style *formats.Style) {
	inUnits := func(x, y harfbuzz.Position) geom.Point {
		return geom.Pt(float64(x), float64(y)).Scale(1.0 / stepsPerUnit)
	}
	for i, glyph := range buffer.Info {
		position, character := buffer.Pos[i], line[glyph.Cluster]
		outline, exists := s.face.GlyphDataOutline(glyph.Glyph)
		curves := s.curves(outline, s.pen.Add(inUnits(position.XOffset, position.YOffset)))
		s.pen = s.pen.Add(inUnits(position.XAdvance, position.YAdvance))
		switch coloured := s.isColoured(glyph.Glyph); {
		case glyph.Glyph == font.EmptyGlyph:
		case glyph.Glyph == 0 || len(curves) == 0 && (coloured || !exists && !unicode.IsSpace(character)):
			s.notes.Put(missingGlyphNote, 1, fmt.Sprintf("%q", character))
		case len(curves) > 0:
			if s.shapes = append(s.shapes, formats.Shape{Style: style, Curves: curves}); coloured {
				s.notes.Put(colorGlyphNote, 1, fmt.Sprintf("%q", character))
			}
		}
	}
}

func (s *setter) isColoured(glyph font.GID) bool {
	_, layers := s.face.GlyphDataColor(glyph)
	_, picture := s.face.GlyphDataSVG(glyph)
	return layers || picture
}

func (s *setter) curves(outline font.GlyphOutline, origin geom.Point) (curves []md.Curve) {
	var b md.Builder
	finish := func() {
		if points := b.Points(); b.Len() > 0 {
			if points[0] != points[len(points)-1] {
				b.LineTo(points[0])
			}
			curves = append(curves, b.Curve(true))
		}
	}
	for _, segment := range outline.Segments {
		var p [3]geom.Point
		for i, a := range segment.Args {
			p[i] = origin.Add(geom.Pt(float64(a.X), float64(a.Y))).Scale(s.scale)
		}
		switch points := b.Points(); {
		case segment.Op == opentype.SegmentOpMoveTo || len(points) == 0:
			finish()
			b.MoveTo(p[0])
		case segment.Op == opentype.SegmentOpQuadTo:
			b.BezierTo(p[:2]...)
		case segment.Op == opentype.SegmentOpCubeTo:
			b.BezierTo(p[:]...)
		case p[0] != points[len(points)-1]:
			b.LineTo(p[0])
		}
	}
	finish()
	return curves
}
