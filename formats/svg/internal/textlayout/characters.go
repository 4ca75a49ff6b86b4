package textlayout

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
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
}

// span is what the characters that stand directly in one element share.
type span struct {
	style.State
	font   *typeset.Font
	shift  float64   // of its baseline, upwards
	path   *textPath // that it runs along, or nil
	length *textLength
}

// textLength is the length to which an element's characters are stretched or spaced.
type textLength struct {
	length       float64
	scalesGlyphs bool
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

// drawCharacters lays out and paints a text element.
func (l *layout) drawCharacters(s *style.State) error {
	e := s.Element
	e.Doubts = slices.DeleteFunc(e.Doubts, isOfText)
	if s.Text.Vertical {
		l.log.At(report.VerticalText, e.Node, nil)
		return nil
	}
	g := gathering{layout: l}
	g.gather(span{State: *s})
	if last := len(g.characters) - 1; last >= 0 && g.characters[last].value == ' ' && !g.characters[last].span.Text.KeepsSpaces {
		g.characters = g.characters[:last]
	}
	for _, lists := range slices.Backward(g.lists) {
		g.applyLists(lists)
	}
	clusters, err := l.layOut(g.characters)
	if err != nil {
		return l.document.Errorf(e.Node, "%w", err)
	}
	return l.paintText(clusters)
}

// isOfText reports whether a doubt is about an attribute that only text has, and that this package handles.
func isOfText(doubt css.Problem) bool {
	return slices.Contains(strings.Fields("dx dy rotate textLength lengthAdjust startOffset path side method spacing"), doubt.Text)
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
	if length, ok := own.Length(g.document.Lookup(n, "textLength"), syntax.Across); ok && length >= 0 {
		own.length = &textLength{length, string(g.document.Lookup(n, "lengthAdjust")) == "spacingAndGlyphs"}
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
	for _, doubt := range slices.DeleteFunc(e.Doubts, isOfText) {
		g.log.At(report.CSS(doubt.Kind), n, []byte(doubt.Text))
	}
	for _, k := range [...]property.Key{property.Clip, property.Mask, property.Filter} {
		if property.IsSet(e.Values[k], "none") {
			g.log.At(report.SpanEffect, n, []byte(k.String()))
		}
	}
	own.shift += g.shiftOf(&own.State)
	if isPath {
		own.path = g.textPathOf(e, &own.State)
		if own.path == nil {
			g.log.At(report.MissingTextPath, n, e.Values[property.Href])
			return
		}
	}
	g.gather(own)
}

func (l *layout) fontOf(s *style.State) *typeset.Font {
	query := s.Text.Font
	if query.Families == nil {
		query.Families = []string{typeset.BrowserStandard}
	}
	return l.fonts.Choose(query)
}

// shiftOf returns how far an element's baseline-shift raises it.
func (l *layout) shiftOf(s *style.State) float64 {
	switch s.Text.BaselineShift {
	case "super":
		return s.FontSize * l.fontOf(s).Superscript
	case "sub":
		return s.FontSize * l.fontOf(s).Subscript
	}
	shift := 0.0
	style.SetSpacing(&shift, s.Text.BaselineShift, &s.Frame)
	return shift
}

// addCharacters turns all white space into plain spaces, and collapses each run of them unless the style preserves
// them.
func (g *gathering) addCharacters(text string, own span) {
	for _, c := range text {
		previous := ' '
		if len(g.characters) > 0 {
			previous = g.characters[len(g.characters)-1].value
		}
		if c == '\t' || typeset.EndsParagraph(c) {
			c = ' '
		}
		if c == ' ' && previous == ' ' && !own.Text.KeepsSpaces {
			continue
		}
		switch casing := own.Text.Casing; {
		case casing == "uppercase", casing == "capitalize" && previous == ' ':
			c = unicode.ToUpper(c)
		case casing == "lowercase":
			c = unicode.ToLower(c)
		}
		if own.font == nil {
			own.font = g.fontOf(&own.State)
		}
		g.characters = append(g.characters, character{value: c, span: &own, x: math.NaN(), y: math.NaN()})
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
