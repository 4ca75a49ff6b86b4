package svg_test

import (
	"html"
	"math"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/check"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// An interop test holds Chromium to the same table.
func TestCSSAsInABrowser(t *testing.T) {
	for _, c := range testkit.CSSCases(t) {
		d, notes := check.Read(t, format, c.SVG, none)
		if len(d.Shapes) == 0 {
			t.Fatalf("%s: no shapes", c.SVG)
		}
		box, style := d.Bounds(), d.Shapes[0].Style
		bounds, fill := [4]float64{box.Min.X, 100 - box.Max.Y, box.Max.X, 100 - box.Min.Y}, style.Fill.Color
		color := [4]float64{float64(fill.R), float64(fill.G), float64(fill.B), 255 * style.Fill.Opacity * (1 - style.Transparency)}
		for i := range bounds {
			if math.Abs(bounds[i]-c.Bounds[i]) > 0.06 || math.Abs(color[i]-c.Color[i]) > 1 {
				t.Errorf("%s: got %.1f in %.0f, want %v in %v", c.SVG, bounds, color, c.Bounds, c.Color)
				break
			}
		}
		for line := range strings.Lines(notes) {
			if !strings.HasPrefix(line, "info") && !strings.Contains(line, "hidden element") {
				t.Errorf("%s: %s", c.SVG, line)
			}
		}
	}
}

const square = `<rect id="t" x="10" y="10" width="20" height="20"`

func styledSquare(style string) string { return square + ` style="` + style + `"/>` }
func withSheet(sheet string) string    { return "<style>" + sheet + "</style>" + square + "/>" }

// unknowns pairs content that cannot be carried over, or is not understood, with a part of its note.
var unknowns = map[string]string{
	square + ` onload="this.remove()"/>`:                                   "onload",
	square + ` fill="bogus"/>`:                                             `"fill: bogus"`,
	square + ` transform="rotateX(30)"/>`:                                  "transform that is not understood",
	square + ` pathLength="-1" stroke-dasharray="1"/>`:                     "pathLength",
	square + `><set attributeName="x" to="9"/></rect>`:                     "animation",
	square + `/><star r="3"/>`:                                             `element that is not understood (line 1: "star")`,
	square + `/><svg:path d="M0 0h9"/>`:                                    "svg:path",
	square + `/><script>go()</script>`:                                     "script",
	square + `/><link xmlns="http://www.w3.org/1999/xhtml" href="a.css"/>`: "a.css",
	square + `/><text><tspan>a</tspan></text>`:                             "1 × text",

	styledSquare("fill:red;fill:color-mix(in srgb, red, blue)"):                   "color-mix",
	styledSquare("fill:var(--from-the-page)"):                                     "--from-the-page",
	styledSquare("fill:url(other.svg#a)"):                                         "paint that is not understood",
	styledSquare("transform:translate(10,20)"):                                    "translate(10,20)",
	styledSquare("width:10vw"):                                                    "10vw",
	styledSquare("font:menu;stroke-width:1em"):                                    "stroke-width: 1em",
	styledSquare("offset-path:path('M0 0h9')"):                                    "offset-path",
	styledSquare("stroke-linejoin:arcs"):                                          "arcs",
	styledSquare("all:unset"):                                                     "all:unset",
	styledSquare("fill red"):                                                      "fill red",
	styledSquare("mix-blend-mode:multiply"):                                       "blend mode",
	styledSquare("paint-order:stroke"):                                            "paint-order",
	styledSquare("filter:blur(2px)"):                                              "filter",
	styledSquare("animation:spin 1s"):                                             "animation",
	styledSquare("clip-path:circle(5px)"):                                         "clip path",
	`<marker id="m"/><path d="M0 0h9" marker-start="url(#m)" marker-end="none"/>`: "markers",

	withSheet("g:has(a), rect{fill:red}"):               "selector that is not understood",
	withSheet("@media (min-width:9px){rect{fill:red}}"): "depends on the viewer",
	withSheet("@media print{rect{display:none}}"):       "@media print",
	withSheet("@supports (x:y){rect{--c:red}}"):         "@supports",
	withSheet("@scope (g){rect{fill:red}}"):             "@scope",
	withSheet("@import 'a.css';"):                       "outside the file",
	withSheet("svg{background:#123}"):                   "background",

	`<clipPath id="c"><rect width="29" height="99"/></clipPath>` + square + ` clip-path="url(#c)"/>`:                          "clip path (the outlines",
	`<clipPath id="c"><rect width="30" height="99"/></clipPath>` + square + ` clip-path="url(#c)"/>`:                          "trims a stroke",
	`<clipPath id="c" clip-path="url(#c)"><rect width="99" height="99"/></clipPath>` + square + ` clip-path="url(#c)"/>`:      "clip path",
	`<clipPath id="c"><use id="u" href="#u"/></clipPath>` + square + ` clip-path="url(#c)"/>`:                                 "clip path",
	`<mask id="m"><rect width="99" height="99" fill="gray"/></mask>` + square + ` mask="url(#m)"/>`:                           "mask",
	`<mask id="m" width="50%"><rect width="99" height="99" fill="#fff" stroke="none"/></mask>` + square + ` mask="url(#m)"/>`: "mask",
	`<svg width="20" height="20">` + square + `/></svg>`:                                                                      "nested viewport",
}

func TestUnknownThingsAreNoted(t *testing.T) {
	for content, want := range unknowns {
		_, notes := check.Read(t, format, page(content), none)
		if _, skipped, _ := strings.Cut(notes, "skipped:"); !strings.Contains(skipped, want) {
			t.Errorf("%s: no %q in %s", content, want, notes)
		}
	}
}

func TestHarmlessThingsAreNot(t *testing.T) {
	for _, content := range []string{
		withSheet(".unused{fill:bogus;offset-path:ray(0deg)} @media print{circle{fill:red}} p:has(a){font-weight:bold} rect:hover{fill:red}"),
		withSheet("@font-face{font-family:a;src:url(a.woff)} @keyframes k{to{opacity:0}} @media print{rect{fill:red}} #t{fill:blue}"),
		styledSquare("font-variation-settings:normal;-inkscape-stroke:none;paint-order:markers fill stroke;mix-blend-mode:normal;marker:none"),
		square + ` xmlns:i="http://ns.adobe.com/AdobeIllustrator/10.0/" i:knockout="Off" data-a="1" aria-label="b" clip="auto"/>`,
		square + `/><text> <tspan/> </text><g display="none"><g/></g><title>a</title><x:y xmlns:x="other"/>`,
		`<g opacity=".5">` + square + `/><circle cx="70" cy="70" r="5"/></g>`,
		`<clipPath id="c"><rect width="100" height="100"/></clipPath><rect width="100" height="100" clip-path="url(#c)"/>`,
	} {
		if _, notes := check.Read(t, format, page(content), none); strings.Count(notes, "\n") != 1 {
			t.Errorf("%s: %s", content, notes)
		}
	}
}

func TestDeclarationBeforeAnUnknownOneStands(t *testing.T) {
	for _, content := range []string{
		styledSquare("fill:red;fill:cmyk(0 1 1 0)"), square + ` fill="red" style="fill:bogus"/>`, withSheet("rect{fill:red} #t{fill:bogus}"),
	} {
		if d, _ := check.Read(t, format, page(content), none); d.Shapes[0].Style.Fill != formats.Solid(formats.Color{R: 255}) {
			t.Errorf("%s: %+v", content, d.Shapes[0].Style)
		}
	}
}

func TestVariablesCannotExplode(t *testing.T) {
	sheet := "rect{--a:1px"
	for name := 'b'; name <= 'z'; name++ {
		sheet += ";--" + string(name) + ":" + strings.Repeat("var(--"+string(name-1)+") ", 10)
	}
	if _, notes := check.Read(t, format, page(withSheet(sheet+";stroke-dasharray:var(--z)}")), none); !strings.Contains(notes, "var(--z)") {
		t.Error(notes)
	}
}

func TestAnyCSSGivesAValidDrawing(t *testing.T) {
	words := strings.Fields(`rect g * & > + ~ , ; : :: { } ( ) [ ] . # #t | = " ' ! important --a var( calc( url( path( rgb( color( :is( :not( :nth-child(
		@media @layer @supports not and fill: stroke-dasharray: transform: transform-origin: rotate: scale: font: d: r: clip-path: width:
		scale( rotate( 1 0 -1 1e999 50% 2em n top none inherit red / \ rect{ rect{`)
	r := sample.New(1)
	for range 10_000 {
		text := ""
		for range r.IntN(12) {
			text += words[r.IntN(len(words))] + strings.Repeat(" ", r.IntN(2))
		}
		text = html.EscapeString(text)
		d, err := format.Reader.Read(t.Context(), strings.NewReader(page("<style>"+text+"</style>"+styledSquare(text))), none)
		if err == nil {
			err = d.Validate()
		}
		if err != nil && !strings.Contains(err.Error(), "infinite") {
			t.Fatalf("%s: %v", text, err)
		}
	}
}
