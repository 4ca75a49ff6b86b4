//go:build interop

package interop_test

import (
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/internal/testing/sample"
)

// scene makes random SVG content for a page of 300 by 300. It keeps to what SVG and CSS define: where they leave a
// choice to the browser, as for the height of a subscript, there is no one right picture.
type scene struct{ sample.Rand }

// onPage puts content on the page. A bar keeps any picture from being blank. The page has many pixels, since
// Chromium rounds a font's measures to those.
func onPage(content string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" width="3000" height="3000" viewBox="0 0 300 300" ` +
		`font-family="Liberation Sans" font-size="30"><path d="M0 0h300v2H0z"/>` + content + `</svg>`
}

func (s scene) oneOf(choices ...string) string { return choices[s.IntN(len(choices))] }

// sometimes returns one of the choices once in so many times, and otherwise nothing.
func (s scene) sometimes(times int, choices ...string) string {
	if s.Chance(times) {
		return s.oneOf(choices...)
	}
	return ""
}

// numbers returns a list of whole numbers in a range.
func (s scene) numbers(count, low, high int) string {
	var list []string
	for range count {
		list = append(list, fmt.Sprint(low+s.IntN(high-low+1)))
	}
	return strings.Join(list, " ")
}

func (s scene) number(low, high int) string { return s.numbers(1, low, high) }

// attribute returns an attribute with one of some values once in so many times.
func (s scene) attribute(times int, name string, values ...string) string {
	return s.sometimes(times, fmt.Sprintf(` %s="%s"`, name, s.oneOf(values...)))
}

func (s scene) colour() string { return s.oneOf("red", "blue", "green", "black") }

func (s scene) transform() string {
	return s.attribute(2, "transform", "rotate("+s.number(-60, 60)+" 150 150)", "matrix(1.3 0 0 .8 -40 30)",
		"matrix(1 .2 -.3 1 40 -30)", "matrix(-1 0 0 1 300 0)")
}

func (s scene) words() string {
	return s.oneOf("HAVA To", "office", "Weg 12", "  two  gaps ", "Wax, y.", "été", "1/2 (a)", "a שלום 7 b")
}

// fontStyle returns attributes that suit any part of a text.
func (s scene) fontStyle() string {
	css := s.sometimes(6, "text-transform:uppercase;", "text-transform:capitalize;", "text-transform:lowercase;") +
		s.sometimes(6, "font-kerning:none;", "font-variant-ligatures:none;", "white-space:pre;")
	return s.attribute(4, "font-family", "Liberation Serif", "Liberation Mono") +
		s.attribute(3, "font-size", s.number(20, 40), "80%", "1.2em", "2ex", "larger") +
		s.attribute(4, "font-weight", "bold", "bolder", "lighter") +
		s.attribute(6, "font-style", "italic") +
		s.attribute(8, "font-variant", "small-caps") +
		s.attribute(5, "letter-spacing", s.number(-2, 6), ".1em") +
		s.attribute(6, "word-spacing", s.number(-4, 16)) +
		s.attribute(3, "fill", s.colour()) +
		s.sometimes(6, ` stroke="`+s.colour()+`" stroke-width="3"`+s.attribute(2, "paint-order", "stroke")) +
		s.attribute(1, "style", css)
}

func (s scene) shifts() string {
	return s.attribute(4, "dx", s.numbers(1+s.IntN(4), -5, 15)) +
		s.attribute(4, "dy", s.numbers(1+s.IntN(4), -15, 15)) +
		s.attribute(6, "rotate", s.numbers(1+s.IntN(3), -40, 40))
}

// span gives a y without an x only in text that runs to the right. In other text, Chromium lets such a span overlap.
func (s scene) span(runsRight bool) string {
	x := ` x="` + s.number(60, 200) + `"`
	y := ` y="` + s.number(40, 260) + `"`
	places := []string{x + y, x + ` dy="1.2em"`, ` baseline-shift="` + s.number(-12, 12) + `"`}
	if runsRight {
		places = append(places, y)
	}
	place := s.sometimes(3, places...)
	if place == "" {
		place = s.shifts()
	}
	if s.Chance(6) { // The word has no descender, since the gap that Chromium leaves at one depends on the zoom.
		return "<tspan" + place + s.fontStyle() + s.attribute(1, "text-decoration", "underline", "overline", "line-through") + ">Line</tspan>"
	}
	return "<tspan" + place + s.fontStyle() + ">" + s.words() + "</tspan>"
}

func (s scene) text() string {
	anchor := s.oneOf(` x="20"`, ` x="150" text-anchor="middle"`, ` x="280" text-anchor="end"`,
		` x="280" direction="rtl"`+s.attribute(2, "unicode-bidi", "bidi-override", "embed"))
	own := anchor + ` y="` + s.number(100, 200) + `"` + s.fontStyle() + s.transform() +
		s.attribute(4, "dominant-baseline", "middle", "hanging", "text-before-edge", "text-after-edge")
	if s.Chance(8) { // It has no span, since Chromium moves an underline on this baseline.
		return `<text x="20" y="150" dominant-baseline="central"` + s.fontStyle() + ">" + s.words() + "</text>"
	}
	if s.Chance(4) {
		own += ` textLength="` + s.number(150, 260) + `"`
		if !strings.Contains(own, "stroke") { // Chromium stretches the pen with the glyphs.
			own += s.attribute(2, "lengthAdjust", "spacingAndGlyphs")
		}
		return "<text" + own + ">" + s.words() + "</text>"
	}
	runsRight := !strings.Contains(anchor, "rtl")
	return "<text" + own + s.shifts() + ">" + s.words() + s.span(runsRight) + s.sometimes(2, s.words(), s.span(runsRight)) + "</text>"
}

func (s scene) textOnPath() string {
	path := fmt.Sprintf(`<path id="p" fill="none" d="M20 150C100 %s 200 %s 280 150"%s/>`, s.number(50, 250), s.number(50, 250), s.transform())
	start := s.oneOf("", ` startOffset="`+s.number(-20, 90)+`"`, ` startOffset="50%" text-anchor="middle"`)
	return path + `<text><textPath href="#p"` + start + ">" + s.words() + "<tspan" + s.shifts() + ` fill="red">` + s.words() +
		"</tspan></textPath></text>"
}

func (s scene) point() string { return s.numbers(2, 50, 250) }

func (s scene) pathData() string {
	data := "M" + s.point()
	for range 2 + s.IntN(3) {
		data += s.oneOf("L"+s.point(), "H"+s.number(50, 250), "V"+s.number(50, 250), "l0 0", "Q"+s.point()+" "+s.point(), "C"+s.numbers(6, 50, 250),
			"A70 50 20 0 "+s.number(0, 1)+" "+s.point(), "L"+s.point()+"M"+s.point()+"L"+s.numbers(4, 50, 250))
	}
	return data + s.sometimes(3, "Z")
}

func (s scene) marker(id string) string {
	return `<marker id="` + id + `"` +
		s.oneOf(` markerWidth="5" markerHeight="4"`, ` markerUnits="userSpaceOnUse" markerWidth="8%" markerHeight="20"`) +
		s.attribute(1, "viewBox", "0 0 10 10", "-2 0 14 8", "2 2 6 6") +
		s.attribute(3, "preserveAspectRatio", "none", "xMinYMax slice", "xMaxYMid meet") +
		s.attribute(2, "refX", s.number(0, 10)) + s.attribute(2, "refY", s.number(0, 10)) +
		s.attribute(1, "orient", "auto", "auto", "auto-start-reverse", "30", "1rad") +
		s.attribute(3, "overflow", "visible") +
		`><path d="M0 0L10 4L0 10L3 5z" fill="` + s.oneOf("context-stroke", "red", "blue") + `"/></marker>`
}

func (s scene) markedShape() string {
	outline := s.oneOf(`path d="`+s.pathData()+`"`, `path d="`+s.pathData()+`"`, `polygon points="`+s.numbers(8, 50, 250)+`"`,
		`polyline points="`+s.numbers(6, 50, 250)+`"`)
	return s.marker("a") + s.marker("b") + "<" + outline + ` fill="none" stroke="green" stroke-linejoin="round"` +
		s.attribute(1, "stroke-width", s.number(3, 6)) + s.transform() + s.attribute(4, "paint-order", "markers") +
		s.attribute(1, "marker-start", "url(#a)") + s.attribute(2, "marker-mid", "url(#b)") + s.attribute(2, "marker-end", "url(#a)") + "/>"
}

// convexArea and area return the start of an element that has an inside.
func (s scene) convexArea() string {
	return s.oneOf(
		`<circle cx="`+s.number(110, 190)+`" cy="`+s.number(110, 190)+`" r="`+s.number(40, 90)+`"`,
		`<rect x="`+s.number(30, 130)+`" y="`+s.number(30, 130)+`" width="140" height="110" rx="`+s.number(0, 30)+`"`,
	)
}

func (s scene) area() string {
	return s.oneOf(s.convexArea(), `<polygon points="`+s.numbers(10, 20, 280)+`"`+s.attribute(2, "clip-rule", "evenodd"))
}

// clip unites only convex areas, since Chromium leaves holes where one crosses itself.
func (s scene) clip(id, attributes string) string {
	return `<clipPath id="` + id + `"` + attributes + s.oneOf(
		">"+s.convexArea()+s.transform()+"/>"+s.convexArea()+s.transform()+"/>",
		s.transform()+">"+s.area()+s.transform()+"/>",
		`><text x="20" y="200" font-size="150" font-weight="bold">Rag</text>`,
	) + "</clipPath>"
}

func (s scene) clippedGroup() string {
	stroked := s.area() + ` fill="none" stroke="red" stroke-linejoin="round" stroke-width="` + s.number(4, 20) + `"` +
		s.sometimes(3, ` stroke-dasharray="20 10"`, ` stroke-dasharray="0 25" stroke-linecap="round"`) +
		s.attribute(3, "clip-path", "url(#inner)") + "/>"
	label := `<text x="40" y="170" font-size="80">Label</text>`
	clip := s.clip("outer", s.attribute(4, "clip-path", "url(#inner)"))
	content := s.area() + s.transform() + ` fill="blue"/>` + s.oneOf(stroked, label, s.markedShape())
	if s.Chance(3) { // Nothing is turned here, since Chromium would measure the turned box and not the shape.
		clip = `<clipPath id="outer" clipPathUnits="objectBoundingBox"><circle cx=".` + s.number(3, 7) + `" cy=".5" r=".4"/></clipPath>`
		content = s.area() + s.attribute(1, "fill", "blue", "none") + "/>" + s.oneOf(stroked, label)
	}
	return clip + s.clip("inner", "") + `<g clip-path="url(#outer)"` + s.transform() + ">" + content + "</g>"
}
