package svg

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
	"github.com/mdspline/mdspline/kernel/geom"
)

// Text is drawn in three stages: this file gathers its characters, text_layout.go places their glyphs, and text_draw.go paints them.

// character is one of a text element's, with what the lists of positions say of it.
type character struct {
	value          rune
	span           *span
	x, y           float64 // NaN where it follows on
	dx, dy, rotate float64
}

// span is the characters that stand directly in one element, between two of its children.
type span struct {
	style.State
	element *property.Element
	font    *typeset.Font
	shift   float64   // of its baseline, upwards
	path    *textPath // that it runs along, or nil
	length  *textLength
}

// textLength is what an element's characters are stretched or spaced to.
type textLength struct {
	length       float64
	scalesGlyphs bool
}

// gathering is the characters of one text element.
type gathering struct {
	*reading
	characters []character
	lists      []positionLists // inner elements first
}

// positionLists is the attributes of one element that give each of its characters a place.
type positionLists struct {
	from, to int // its characters
	node     int32
	frame    syntax.Frame
}

// drawText draws a text element whose properties s has inherited.
func (r *reading) drawText(e *property.Element, s *style.State, use *property.Element) error {
	e.Doubts = slices.DeleteFunc(e.Doubts, isOfText)
	r.applyTransform(e, s, func() geom.Box { return r.contentBox(e, *s, use) })
	return r.drawCharacters(e, s)
}

// drawCharacters draws a text element in its user space.
func (r *reading) drawCharacters(e *property.Element, s *style.State) error {
	if s.Text.Vertical {
		r.lose(report.VerticalText, e.Node, nil)
		return nil
	}
	g := gathering{reading: r}
	g.gather(span{State: *s, element: e})
	if last := len(g.characters) - 1; last >= 0 && g.characters[last].value == ' ' && !g.characters[last].span.Text.KeepsSpaces {
		g.characters = g.characters[:last]
	}
	for _, lists := range slices.Backward(g.lists) {
		g.applyLists(lists)
	}
	clusters, err := r.layOut(g.characters)
	if err != nil {
		return r.Errorf(e.Node, "%w", err)
	}
	return r.paintText(e, clusters)
}

// isOfText picks the doubts about attributes that only text has, and that are read here.
func isOfText(doubt css.Problem) bool {
	return slices.Contains(strings.Fields("dx dy rotate textLength lengthAdjust startOffset path side method spacing"), doubt.Text)
}

// gather adds the characters of an element, and of those in it.
func (g *gathering) gather(own span) {
	n := own.element.Node
	if math.IsNaN(own.FontSize) {
		g.lose(report.Length, n, own.element.Values[property.FontSize])
		own.FontSize = syntax.AnyFrame.FontSize
	}
	own.Markers = [3]int32{}
	own.Look.EvenOdd = false
	if length, ok := own.State.Length(g.Lookup(n, "textLength"), syntax.Across); ok && length >= 0 {
		own.length = &textLength{length, string(g.Lookup(n, "lengthAdjust")) == "spacingAndGlyphs"}
	}
	first := len(g.characters)
	for text, child := range g.Mixed(n) {
		g.addCharacters(string(text), own)
		if child >= 0 {
			g.gatherChild(child, own)
		}
	}
	if string(g.LocalName(n)) != "textPath" {
		g.lists = append(g.lists, positionLists{first, len(g.characters), n, own.Frame})
	}
}

func (g *gathering) gatherChild(n int32, own span) {
	name := string(g.LocalName(n))
	isPath := name == "textPath" && own.path == nil
	if name == "tref" {
		g.lose(report.TextReference, n, nil)
	}
	if name != "tspan" && name != "a" && !isPath {
		return
	}
	own.element = new(property.Element)
	g.properties.Resolve(own.element, n, own.Element)
	if own.element.IsUndisplayed() || !own.element.Applies() {
		return
	}
	g.styler.Inherit(&own.State, own.element)
	for _, doubt := range slices.DeleteFunc(own.element.Doubts, isOfText) {
		g.lose(report.CSS(doubt.Kind), n, []byte(doubt.Text))
	}
	for _, k := range [...]property.Key{property.Clip, property.Mask, property.Filter} {
		if property.IsSet(own.element.Values[k], "none") {
			g.lose(report.SpanEffect, n, []byte(k.String()))
		}
	}
	own.shift += g.shiftOf(&own.State)
	if isPath {
		own.path = g.textPathOf(own.element, &own.State)
		if own.path == nil {
			g.lose(report.MissingTextPath, n, own.element.Values[property.Href])
			return
		}
	}
	g.gather(own)
}

func (r *reading) fontOf(s *style.State) *typeset.Font {
	query := s.Text.Font
	if query.Families == nil {
		query.Families = []string{"serif"} // as in browsers
	}
	return r.fonts.Choose(query)
}

// shiftOf returns how far an element's baseline-shift raises it.
func (r *reading) shiftOf(s *style.State) float64 {
	switch s.Text.BaselineShift {
	case "super":
		return s.FontSize * r.fontOf(s).Superscript
	case "sub":
		return s.FontSize * r.fontOf(s).Subscript
	}
	shift := 0.0
	style.SetSpacing(&shift, s.Text.BaselineShift, &s.Frame)
	return shift
}

// addCharacters makes all white space a plain space, and leaves one of each run unless the style keeps them.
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
			if k < len(values) || list.name == "rotate" && values != nil { // The last angle goes for all the rest.
				*list.field(&own[k]) = values[min(k, len(values)-1)]
			}
		}
	}
}

// lengthList reads an attribute that has a length for each character, and notes one that cannot be read.
func (r *reading) lengthList(n int32, name string, f *syntax.Frame, a syntax.Axis) (lengths []float64) {
	text := r.Lookup(n, name)
	for _, word := range strings.Fields(strings.ReplaceAll(string(text), ",", " ")) {
		length, ok := f.Length([]byte(word), a)
		if !ok {
			r.log.At(report.Length, n, text)
			return nil
		}
		lengths = append(lengths, length)
	}
	return lengths
}
