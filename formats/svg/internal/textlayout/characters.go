package textlayout

import (
	"math"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

// character is a character of a text element, with its entries in the attributes x, y, dx, dy and rotate.
type character struct {
	value          rune
	span           *span
	x, y           float64 // NaN if the character has no absolute position
	dx, dy, rotate float64
	isReduced      bool // it is a capital that stands in for a small capital
}

// span is what the characters that stand directly in one element share.
type span struct {
	style.State
	font  *typeset.Font
	size  float64   // of its glyphs
	shift float64   // of its baseline, upwards
	path  *textPath // that it runs along, or nil

	// These come from the element and its ancestors, outermost first.
	lengths    []*textLength
	embeddings []*embedding
}

// gathering collects the characters of one text element and its descendants.
type gathering struct {
	*layout
	characters []character
	lists      []positionLists // inner elements first
}

// positionLists names an element whose attributes x, y, dx, dy and rotate apply to a range of characters.
type positionLists struct {
	from, to int // its characters
	node     int32
	frame    syntax.Frame
}

// clustersOf lays out a text element, and returns the clusters that are shown.
func (l *layout) clustersOf(s *style.State) ([]cluster, error) {
	e := s.Element
	if s.Text.Vertical {
		l.log.At(report.VerticalText, e.Node, nil)
		return nil, nil
	}
	g := gathering{layout: l}
	g.gather(span{State: *s})
	if last := len(g.characters) - 1; last >= 0 && g.characters[last].value == ' ' && !g.characters[last].span.Text.KeepsSpaces {
		g.characters = g.characters[:last]
	}
	for _, lists := range slices.Backward(g.lists) {
		g.applyLists(lists)
	}
	clusters, err := l.layOut(g.characters, s.Text.RightToLeft)
	if err != nil {
		return nil, l.document.Errorf(e.Node, "%w", err)
	}
	return slices.DeleteFunc(clusters, func(c cluster) bool { return c.isOffPath || !(c.span.size > 0) }), nil
}

// gather adds the characters of an element, and of those in it.
func (g *gathering) gather(own span) {
	n := own.Element.Node
	if math.IsNaN(own.FontSize) {
		g.log.At(report.Length, n, own.Element.Values[property.FontSize])
		own.FontSize = syntax.AnyFrame.FontSize
	}
	own.Markers = [3]int32{}
	own.Look.EvenOdd = false
	if length := g.length(n, "textLength", &own.Frame); length > 0 {
		scalesGlyphs := string(g.document.Lookup(n, "lengthAdjust")) == "spacingAndGlyphs"
		own.lengths = append(slices.Clip(own.lengths), &textLength{length, scalesGlyphs})
	}
	if e := embeddingOf(own.Text); e != nil {
		own.embeddings = append(slices.Clip(own.embeddings), e)
	}
	first := len(g.characters)
	for text, child := range g.document.Mixed(n) {
		g.addCharacters(string(text), own)
		if child >= 0 {
			g.gatherChild(child, own)
		}
	}
	if string(g.document.LocalName(n)) != "textPath" {
		g.lists = append(g.lists, positionLists{first, len(g.characters), n, own.Frame})
	}
}

func (g *gathering) gatherChild(n int32, own span) {
	name := string(g.document.LocalName(n))
	isPath := name == "textPath" && own.path == nil
	if name == "tref" {
		g.log.At(report.TextReference, n, nil)
	}
	if name != "tspan" && name != "a" && !isPath {
		return
	}
	e := new(property.Element)
	g.properties.Resolve(e, n, own.Element)
	if e.IsUndisplayed() || !e.Applies() {
		return
	}
	g.styles.Inherit(&own.State, e)
	for _, doubt := range e.Doubts {
		g.log.At(report.CSS(doubt.Kind), n, []byte(doubt.Text))
	}
	for _, k := range [...]property.Key{property.Clip, property.Mask, property.Filter} {
		if property.IsSet(e.Values[k], "none") {
			g.log.At(report.SpanEffect, n, []byte(k.String()))
		}
	}
	own.shift += shiftOf(&own.State)
	if isPath {
		own.path = g.textPathOf(e, &own.State)
		if own.path == nil {
			g.log.At(report.MissingTextPath, n, e.Values[property.Href])
			return
		}
	}
	g.gather(own)
}

// shiftOf returns how far an element's baseline-shift raises it.
func shiftOf(s *style.State) float64 {
	switch s.Text.BaselineShift {
	case "super":
		return s.FontSize * s.Text.Font(s.FontSize).Superscript
	case "sub":
		return s.FontSize * s.Text.Font(s.FontSize).Subscript
	}
	shift := 0.0
	style.SetSpacing(&shift, s.Text.BaselineShift, &s.Frame)
	return shift
}

// addCharacters turns all white space into plain spaces, and collapses each run of them unless the style preserves
// them.
func (g *gathering) addCharacters(text string, own span) {
	for _, c := range recased(text, g.last(), own.Text) {
		if c == '\t' || typeset.EndsParagraph(c) {
			c = ' '
		}
		if c == ' ' && g.last() == ' ' && !own.Text.KeepsSpaces {
			continue
		}
		if own.font == nil {
			g.chooseFont(&own)
		}
		letters, isReduced := own.asSmallCapital(c)
		for _, letter := range letters {
			g.characters = append(g.characters, character{value: letter, span: &own, x: math.NaN(), y: math.NaN(), isReduced: isReduced})
		}
	}
}

// last returns the latest character, or a space at the start.
func (g *gathering) last() rune {
	if len(g.characters) == 0 {
		return ' '
	}
	return g.characters[len(g.characters)-1].value
}

// chooseFont is called only for a span that has characters, so that no other gets a note on its font.
func (g *gathering) chooseFont(own *span) {
	own.font = own.Text.Font(own.FontSize)
	own.size = own.Text.AdjustedSize(own.FontSize)
	for _, declaration := range own.Text.Undrawn {
		g.log.At(report.TextStyle, own.Element.Node, []byte(declaration))
	}
}

func (g *gathering) applyLists(lists positionLists) {
	own := g.characters[min(lists.from, len(g.characters)):min(lists.to, len(g.characters))]
	for _, list := range [...]struct {
		name  string
		axis  syntax.Axis
		field func(*character) *float64
	}{
		{"x", syntax.Across, func(c *character) *float64 { return &c.x }},
		{"y", syntax.Down, func(c *character) *float64 { return &c.y }},
		{"dx", syntax.Across, func(c *character) *float64 { return &c.dx }},
		{"dy", syntax.Down, func(c *character) *float64 { return &c.dy }},
		{"rotate", syntax.Across, func(c *character) *float64 { return &c.rotate }},
	} {
		values := g.lengthList(lists.node, list.name, &lists.frame, list.axis)
		for k := range own {
			if k < len(values) || list.name == "rotate" && values != nil { // The last angle applies to all later characters.
				*list.field(&own[k]) = values[min(k, len(values)-1)]
			}
		}
	}
}

// length reads an attribute that is a length along the text. It is 0 if there is none, and noted if it cannot be read.
func (l *layout) length(n int32, name string, f *syntax.Frame) float64 {
	return geometry.ParseLength(l.log, n, l.document.Lookup(n, name), syntax.Across, f, 0)
}

// lengthList reads an attribute that has a length for each character, and notes one that cannot be read.
func (l *layout) lengthList(n int32, name string, f *syntax.Frame, a syntax.Axis) (lengths []float64) {
	text := l.document.Lookup(n, name)
	for _, word := range strings.Fields(strings.ReplaceAll(string(text), ",", " ")) {
		length, ok := f.Length([]byte(word), a)
		if !ok {
			l.log.At(report.Length, n, text)
			return nil
		}
		lengths = append(lengths, length)
	}
	return lengths
}
