// Package font reads a TrueType or OpenType font as the outlines of a text set in it.
package font

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

const defaultSize = "10mm"

// Format returns the font format.
func Format() formats.Format {
	return formats.Format{
		Name: "font", Description: "a text set in a TrueType or OpenType font", Extensions: []string{".ttf", ".otf", ".ttc"},
		Options: []formats.Option{
			{Name: "text", Description: `the text to set; \n starts a new line`},
			{Name: "size", Default: defaultSize, Description: "the height of the em, such as 10mm, 0.5in or 12pt"},
			{Name: "index", Default: "0", Description: "which font of a collection"},
		},
		Reader: reader{},
	}
}

type reader struct{}

// parseSize returns the em in millimetres.
func parseSize(text string) (float64, error) {
	if text == "" {
		text = defaultSize
	}
	number, points := strings.CutSuffix(text, "pt")
	size, err := formats.ParseLength(number)
	if err != nil || size.Percent || size.Value == 0 || points && size.Unit != formats.Unitless {
		return 0, fmt.Errorf("%w: the size %q is no length above 0, such as 10mm or 12pt", formats.ErrOption, text)
	}
	if points {
		return size.Value * 25.4 / 72, nil
	}
	return size.In(formats.Millimetre, 0), nil
}

func open(r io.Reader, index string) (*sfnt.Font, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	collection, err := sfnt.ParseCollection(data)
	if err != nil {
		return nil, fmt.Errorf("this is no TrueType or OpenType font, or a damaged one: %w", err)
	}
	i, err := strconv.Atoi("0" + index)
	if err != nil || i >= collection.NumFonts() {
		return nil, fmt.Errorf("%w: the index is %q, but must be 0 to %d", formats.ErrOption, index, collection.NumFonts()-1)
	}
	return collection.Font(i)
}

// Read implements formats.Reader. The first baseline starts at the origin.
func (reader) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	text := norm.NFC.String(strings.NewReplacer(`\n`, "\n", `\\`, `\`, "\r", "", "\t", " ").Replace(options.Options["text"]))
	if text == "" {
		return nil, fmt.Errorf("%w: say what to set, with --option text=Hello", formats.ErrOption)
	}
	size, err := parseSize(options.Options["size"])
	if err != nil {
		return nil, err
	}
	f, err := open(r, options.Options["index"])
	if err != nil {
		return nil, err
	}
	// At this size, sfnt's fixed-point numbers are the font's own units, and nothing is rounded.
	s := setter{font: f, em: fixed.Int26_6(f.UnitsPerEm()), scale: size / float64(f.UnitsPerEm()), notes: options.Notes}
	metrics, err := f.Metrics(&s.buffer, s.em, font.HintingNone)
	if err != nil {
		return nil, err
	}
	d, ink := &formats.Drawing{Units: formats.Millimetre}, &formats.Style{Fill: formats.Solid(formats.Color{})}
	for line := range strings.SplitSeq(text, "\n") {
		for _, character := range line {
			curves, err := s.set(character)
			if err = errors.Join(err, ctx.Err()); err != nil {
				return nil, fmt.Errorf("the character %q: %w", character, err)
			}
			if len(curves) > 0 {
				d.Shapes = append(d.Shapes, formats.Shape{Style: ink, Curves: curves})
			}
		}
		s.pen, s.previous = geom.Pt(0, s.pen.Y-float64(metrics.Height)), 0
	}
	return d, nil
}

// setter places glyphs from left to right, with kerning.
type setter struct {
	font     *sfnt.Font
	buffer   sfnt.Buffer
	em       fixed.Int26_6
	scale    float64
	pen      geom.Point // in font units
	previous sfnt.GlyphIndex
	notes    *formats.Notes
}

func (s *setter) set(character rune) ([]md.Curve, error) {
	glyph, err := s.font.GlyphIndex(&s.buffer, character)
	if err != nil {
		return nil, err
	}
	if kerning, err := s.font.Kern(&s.buffer, s.previous, glyph, s.em, font.HintingNone); err == nil && s.previous != 0 {
		s.pen.X += float64(kerning)
	}
	advance, err := s.font.GlyphAdvance(&s.buffer, glyph, s.em, font.HintingNone)
	if err != nil {
		return nil, err
	}
	defer func() { s.pen.X, s.previous = s.pen.X+float64(advance), glyph }()
	segments, err := s.font.LoadGlyph(&s.buffer, glyph, s.em, nil)
	if glyph == 0 || errors.Is(err, sfnt.ErrColoredGlyph) {
		s.notes.Add(formats.Skipped, "character that the font has no outline for", 1, fmt.Sprintf("%q", character))
		return nil, nil
	}
	return s.outline(segments), err
}

func (s *setter) outline(segments sfnt.Segments) (curves []md.Curve) {
	var b md.Builder
	finish := func() {
		if points := b.Points(); b.Len() > 0 {
			if points[0] != points[len(points)-1] {
				b.LineTo(points[0])
			}
			curves = append(curves, b.Curve(true))
		}
	}
	for _, segment := range segments {
		var p [3]geom.Point
		for i, a := range segment.Args {
			p[i] = s.pen.Add(geom.Pt(float64(a.X), -float64(a.Y))).Scale(s.scale)
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			finish()
			b.MoveTo(p[0])
		case sfnt.SegmentOpLineTo:
			if points := b.Points(); len(points) > 0 && p[0] != points[len(points)-1] {
				b.LineTo(p[0])
			}
		case sfnt.SegmentOpQuadTo:
			b.BezierTo(p[:2]...)
		case sfnt.SegmentOpCubeTo:
			b.BezierTo(p[:]...)
		}
	}
	finish()
	return curves
}
