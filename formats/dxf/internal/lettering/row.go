package lettering

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"unicode"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Setter sets the texts of one drawing.
type Setter struct {
	Context context.Context
	Fonts   *typeset.Library
	Notes   *formats.Notes
}

// mark is a glyph, or without one a bar, with the map from its own coordinates to those of its text.
type mark struct {
	glyph *typeset.Glyph
	bar   geom.Box
	place geom.Transform
	color pen.Packed
}

// Block is a text that has been laid out, with y up.
type Block struct {
	marks []mark
	// Width is how far right of its origin the ink reaches, and Height how far above it the tallest capital does.
	Width, Height float64
	rise, depth   float64   // how far its stacks reach above and below the baseline, with a gap
	advances      []float64 // for each character
}

// add takes in another block, with its origin at some place.
func (b *Block) add(other *Block, at geom.Point) {
	for _, m := range other.marks {
		m.place.Origin = m.place.Origin.Add(at)
		b.marks = append(b.marks, m)
	}
}

// Painted is the outlines of one colour.
type Painted struct {
	Color  pen.Packed
	Curves []md.Curve
}

// Outlines returns a block's, colour by colour in the order of their first use.
func (b *Block) Outlines(ctx context.Context) (all []Painted, err error) {
	inks := map[pen.Packed]*typeset.Ink{}
	for _, m := range b.marks {
		if inks[m.color] == nil {
			inks[m.color] = new(typeset.Ink)
			all = append(all, Painted{Color: m.color})
		}
		if m.glyph != nil {
			inks[m.color].AddGlyph(ctx, *m.glyph, m.place)
		} else {
			inks[m.color].AddBar(m.bar, m.place)
		}
	}
	for k := 0; k < len(all) && err == nil; k++ {
		all[k].Curves, err = inks[all[k].Color].Outlines(ctx)
	}
	return slices.DeleteFunc(all, func(p Painted) bool { return len(p.Curves) == 0 }), err
}

// Line sets the value of a TEXT, from the origin along the baseline. It also returns the heights of its font, at its size.
func (s Setter) Line(text string, style Style) (b *Block, xHeight, descender float64, err error) {
	f := s.Fonts.Choose(style.Font)
	em := style.Height / f.CapHeight
	b, err = s.row(parseLine(text, style), nil)
	return b, em * f.XHeight, em * f.Descender, err
}

// A shape font has symbols of its own where Unicode has control codes, such as the marks of reinforcing bars.
var ownSymbolNote = formats.Skipped.Note("missing-glyph", "character that only a CAD program's own font has")

// shape returns the glyphs of some characters from left to right.
func (s Setter) shape(characters []character) ([]typeset.Glyph, error) {
	line := make([]rune, len(characters))
	var spans []typeset.Span
	for i, c := range characters {
		line[i] = c.value
		if unicode.IsControl(c.value) {
			line[i] = ' '
		}
		if unicode.IsControl(c.value) && c.value > '~' {
			s.Notes.Put(ownSymbolNote, 1, fmt.Sprintf("%%%%%d", c.value))
		}
		if i == 0 || c.style != characters[i-1].style || c.stack != nil {
			spans = append(spans, typeset.Span{Font: s.Fonts.Choose(c.style.Font)})
		}
		spans[len(spans)-1].End = i + 1
	}
	return typeset.Shape(s.Context, line, spans, typeset.ByContent, s.Notes)
}

// row sets characters on one baseline. NextTab gives the stop after a place; without it, a tab is a space.
func (s Setter) row(characters []character, nextTab func(x float64) tab) (*Block, error) {
	glyphs, err := s.shape(characters)
	if err != nil {
		return nil, err
	}
	b := &Block{advances: make([]float64, len(characters))}
	for _, c := range characters {
		b.Height = max(b.Height, c.style.Height)
	}
	var bars bars
	x := 0.0
	for i, g := range glyphs {
		c := characters[g.Cluster]
		at := geom.Pt(x, float64(c.style.alignment)/2*(b.Height-c.style.Height))
		em := s.emOf(c.style)
		advance := s.advanceOf(g, c.style)
		switch {
		case c.stack != nil:
			advance, err = s.addStack(b, c, at)
			if err != nil {
				return nil, err
			}
			b.Width = x + advance
		case c.value == '\t' && nextTab != nil:
			stop := nextTab(x)
			advance = max(stop.place-x-stop.share*s.reachUpTo(stop, glyphs[i+1:], characters), 0)
		case !g.IsBlank:
			place := geom.Scaling(em*c.style.Width, em, 1)
			place.Y.X = em * slope(c.style.Slant)
			place.Origin = at
			b.marks = append(b.marks, mark{glyph: &glyphs[i], place: place, color: c.style.Color})
			b.Width = max(b.Width, x+g.Right()*em*c.style.Width)
		}
		bars.extend(c.style, at, advance)
		b.advances[g.Cluster] += advance
		x += advance
	}
	b.marks = append(b.marks, bars.marks...)
	return b, nil
}

func (s Setter) emOf(style *Style) float64 {
	return style.Height / s.Fonts.Choose(style.Font).CapHeight
}

func (s Setter) advanceOf(g typeset.Glyph, style *Style) float64 {
	return g.Advance * s.emOf(style) * style.Width * cmp.Or(style.tracking, 1)
}

// reachUpTo returns how far the ink of some glyphs reaches, up to the next tab or a stop's separator.
func (s Setter) reachUpTo(stop tab, glyphs []typeset.Glyph, characters []character) (reach float64) {
	x := 0.0
	for _, g := range glyphs {
		c := characters[g.Cluster]
		if c.value == '\t' || stop.share == 0 {
			break
		}
		if c.value == stop.separator {
			return x
		}
		if !g.IsBlank {
			reach = x + g.Right()*s.emOf(c.style)*c.style.Width
		}
		x += s.advanceOf(g, c.style)
	}
	return reach
}

// slope returns the tangent of a slant, which AutoCAD limits to 85°.
func slope(degrees float64) float64 {
	const steepest = 85
	return math.Tan(min(max(math.Remainder(degrees, 360), -steepest), steepest) * math.Pi / 180)
}

// The heights of the lines along text, and their thickness, in those of a capital.
const (
	underlineHeight = -0.2
	overlineHeight  = 1.2
	strikeHeight    = 0.5
	barThickness    = 0.06
)

// bars gathers the lines along a row, one for each run of a style.
type bars struct {
	marks []mark
	style *Style
	first int // of that run's marks
}

func (b *bars) extend(style *Style, at geom.Point, advance float64) {
	if style != b.style {
		b.style = style
		b.first = len(b.marks)
		for _, line := range [...]struct {
			isOn   bool
			height float64
		}{{style.underline, underlineHeight}, {style.overline, overlineHeight}, {style.strike, strikeHeight}} {
			if line.isOn {
				b.marks = append(b.marks, barOf(style, 0, geom.Translation(at.Add(geom.Pt(0, line.height*style.Height)))))
			}
		}
	}
	for k := b.first; k < len(b.marks); k++ {
		b.marks[k].bar.Max.X += advance
	}
}

// barOf returns a line of some length along the x axis of a frame.
func barOf(style *Style, length float64, frame geom.Transform) mark {
	half := barThickness * style.Height / 2
	return mark{bar: geom.Box{Min: geom.Pt(0, -half), Max: geom.Pt(length, half)}, place: frame, color: style.Color}
}

// addStack sets a fraction at a place, and returns its width. Its parts have the height of their style, which the text has
// reduced beforehand.
func (s Setter) addStack(b *Block, c character, at geom.Point) (width float64, err error) {
	const (
		gap       = 0.2 // between a part and the middle, in heights
		slashRun  = 0.8
		slashRise = 2.0
	)
	upper, err := s.row(c.stack.upper, nil)
	if err != nil {
		return 0, err
	}
	lower, err := s.row(c.stack.lower, nil)
	if err != nil {
		return 0, err
	}
	height := c.style.Height
	// The middle of the stack is where that of a capital of its height would be, unless it stands on the baseline.
	middle := at.Add(geom.Pt(0, height/2))
	if c.style.alignment == 0 {
		middle.Y = at.Y + height*(1+gap)
	}
	width = max(upper.Width, lower.Width)
	upperAt := middle.Add(geom.Pt(0, gap*height))
	lowerAt := middle.Sub(geom.Pt(0, (1+gap)*height))
	switch c.stack.divider {
	case '/':
		upperAt.X += (width - upper.Width) / 2
		lowerAt.X += (width - lower.Width) / 2
		b.marks = append(b.marks, barOf(c.style, width, geom.Translation(middle)))
	case '#':
		upperAt.Y -= gap * height
		lowerAt = lowerAt.Add(geom.Pt(upper.Width+slashRun*height/2, gap*height))
		width = upper.Width + slashRun*height/2 + lower.Width
		foot := middle.Add(geom.Pt(upper.Width-slashRun*height/4, -slashRise*height/2))
		frame := geom.Rotation(math.Atan2(slashRise, slashRun)).Then(geom.Translation(foot))
		b.marks = append(b.marks, barOf(c.style, height*math.Hypot(slashRun, slashRise), frame))
	}
	b.rise = max(b.rise, upperAt.Y+(1+gap)*height)
	b.depth = max(b.depth, gap*height-lowerAt.Y)
	b.add(upper, upperAt)
	b.add(lower, lowerAt)
	return width, nil
}
