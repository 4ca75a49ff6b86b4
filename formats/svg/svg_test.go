package svg_test

import (
	"bytes"
	"compress/gzip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/check"
	"github.com/mdspline/mdspline/formats/svg"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

var format, none = svg.Format(), formats.ReadOptions{}

func page(content string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink" viewBox="0 0 100 100" stroke="black">` + content + `</svg>`
}

func path(data string) string { return `<path d="` + data + `"/>` }

// sameAs pairs content with the plainest path data for the same outline.
var sameAs = map[string]string{
	path("m1.5.5 1e1-2E-1,3,4h2v-1z"):                                                 "M1.5 .5L11.5 .3L14.5 4.3L16.5 4.3L16.5 3.3Z",
	path("M0 0c1 2 3 2 4 0s3-2 4 0"):                                                  "M0 0C1 2 3 2 4 0C5 -2 7 -2 8 0",
	path("M0 0q1 2 2 0t2 0s1 1 2 0"):                                                  "M0 0Q1 2 2 0Q3 -2 4 0C4 0 5 1 6 0",
	path("M0 0h4v4zl-2-2"):                                                            "M0 0L4 0L4 4ZM0 0L-2 -2",
	path("M0 0a1 1 0 0110 0"):                                                         "M0 0A5 5 0 0 1 5 -5A5 5 0 0 1 10 0",
	path("M0 0A0 3 0 0 1 4 0"):                                                        "M0 0L4 0",
	path("M0 0L4 0L5 x"):                                                              "M0 0L4 0",
	`<rect x="10%" width="1in" height="8" rx="9"/>`:                                   "M19 0H97A9 4 0 0 1 97 8H19A9 4 0 0 1 19 0",
	`<ellipse ry="2" cx="2"/>`:                                                        "M0 0A2 2 0 0 0 4 0A2 2 0 0 0 0 0",
	`<polygon points="0,0 4,0 4,4 9"/>`:                                               "M0 0L4 0L4 4Z",
	`<line x2="2" transform="translate(1) rotate(90 1 0)"/>`:                          "M2 -1L2 1",
	`<line x2="2" transform="scale(2)" transform-origin="top"/>`:                      "M-50 0L-46 0",
	`<defs><line id="a" x2="2"/></defs><use x:href="#a" x="1" transform="scale(2)"/>`: "M2 0L6 0",
	`<symbol id="s" viewBox="0 0 1 1"><line x2="1"/></symbol><use href="#s" width="10" height="20"/>`:       "M0 5L10 5",
	`<svg x="1" width="4" height="2" viewBox="0 0 1 1" preserveAspectRatio="xMaxYMax"><line y2="1"/></svg>`: "M3 0L3 2",
	`<switch><line x2="9" systemLanguage="xx"/><line x2="1"/><line x2="5"/></switch>`:                       "M0 0L1 0",
	`<mask><line x2="9"/></mask><g xmlns="other"><line x2="9"/></g><line x2="1"/>`:                          "M0 0L1 0",
	`<g visibility="hidden"><line x2="9"/><line x2="1" visibility="visible"/></g>`:                          "M0 0L1 0",
	`<style>g > .a, #b { display: none }</style><g><line class="z a" x2="9"/></g><line class="a" x2="1"/>`:  "M0 0L1 0",
}

func TestGeometry(t *testing.T) {
	for content, data := range sameAs {
		got, _ := check.Read(t, format, page(content), none)
		want, _ := check.Read(t, format, page(path(data)), none)
		check.Traces(t, content, got, want.Shapes[0].Curves...)
	}
	d, _ := check.Read(t, format, page(path("M10 20L30 20")+`<circle r="5" transform="skewX(45)"/>`+path("M0 0l.1.2.2.1-.3-.3z")), none)
	circle := sample.Circle(geom.Point{}, 5).Transform(geom.Transform{X: geom.Pt(1, 0), Y: geom.Pt(1, -1), Origin: geom.Pt(0, 100)})
	if check.Traces(t, "y up", d, check.Lines(10, 80, 30, 80), circle, d.Shapes[2].Curves[0]); len(d.Shapes[2].Curves[0].Degrees) != 3 {
		t.Error("Z left a sliver")
	}
}

func TestTrueSize(t *testing.T) {
	for root, want := range map[string]string{
		`width="50mm" height="50mm" viewBox="5 5 100 100"`: "5 mm", `width="2in" viewBox="0 0 200 9"`: "2.54 mm", `width="72pt" height="72pt"`: "2.646 mm",
		`width="200" height="200" viewBox="0 0 100 100"`: "20 px", `width="100%" viewBox="0 0 100 100"`: "10 px", ``: "10 px",
	} {
		d, notes := check.Read(t, format, `<svg `+root+`><line x2="10"/></svg>`, none)
		if got := fmt.Sprintf("%.4g %s", d.Bounds().Size().X, d.Units); got != want || !strings.Contains(notes, "info: the") {
			t.Errorf("%s: got %s, want %s; %s", root, got, want, notes)
		}
	}
	if d, _ := check.Read(t, format, `<svg><line x2="72"/></svg>`, formats.ReadOptions{DPI: 72}); math.Abs(d.Bounds().Size().X-25.4) > 1e-12 || d.Units != formats.Millimetre {
		t.Error("the dpi was not used")
	}
}

var styled = page(`<style><![CDATA[ rect { fill: red; stroke: blue !important } g rect.a { fill: rgb(0 100% 0 / .5) } @media print { rect { fill: pink } } ]]></style>
<linearGradient id="g"><stop stop-color="#000"/><stop style="stop-color:#fff"/></linearGradient>
<g inkscape:groupmode="layer" inkscape:label="A &amp; B" stroke-width="2" color="hsl(120,100%,25%)" transform="scale(3)" opacity=".5">
<rect id="r" class="a" width="1" height="1" fill="black" style="stroke:white;stroke-linecap:round;stroke-dasharray:1 2" fill-rule="evenodd"/>
<circle r="1" fill="url(#g)" stroke="currentColor" clip-path="url(#c)"/></g><text>a</text><image/>`)

func TestCascadeAndNotes(t *testing.T) {
	d, notes := check.Read(t, format, styled, none)
	want := formats.Style{
		Fill: formats.Paint{Color: formats.Color{G: 255}, Opacity: 0.5}, Stroke: formats.Solid(formats.Color{B: 255}),
		EvenOdd: true, Transparency: 0.5, Width: 6, Cap: "round", Dashes: []float64{3, 6},
	}
	if s := d.Shapes[0]; !reflect.DeepEqual(*s.Style, want) || s.Layer != "A & B" || s.ID != "r" {
		t.Errorf("%+v, %+v", s, s.Style)
	}
	if s := d.Shapes[1]; s.Style.Fill.Gradient == nil || s.Group.Transparency != 0.5 || s.Group != d.Shapes[0].Group {
		t.Errorf("%+v", s)
	}
	if s := d.Shapes[1].Style; s.Fill.Color.String() != "#808080" || s.Stroke.Color.String() != "#008000" {
		t.Errorf("%+v", s)
	}
	for _, want := range []string{"1 × text", "1 × image"} {
		if !strings.Contains(notes, want) {
			t.Errorf("no %q in %s", want, notes)
		}
	}
	text, _ := check.Write(t, format, d, formats.WriteOptions{})
	if back, _ := check.Read(t, format, text, none); !reflect.DeepEqual(*back.Shapes[0].Style, want) || *back.Page != *d.Page {
		t.Errorf("written as %s", text)
	}
}

func zipped(text string) string {
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	sample.Must(0, errors.Join(sample.ErrorOf(z.Write([]byte(text))), z.Close()))
	return b.String()
}

var savedCases = func() map[string]string {
	clean := page(`<line id="é" x2="1" y1="100" y2="100"/>`)
	return map[string]string{
		"mark": "\ufeff" + clean, "gzip": zipped(clean), "undeclared": strings.Replace(clean, "é", "\xe9", 1),
		"Latin-1":  `<?xml version="1.0" encoding="ISO-8859-1"?>` + strings.Replace(clean, "é", "\xe9", 1),
		"UTF-16":   sample.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)),
		"entities": `<!DOCTYPE svg [<!-- it's --><!ENTITY n "&#233;"><!ENTITY l '<line id="&n;" x2="1" y1="100" y2="100"/>'><!ENTITY f SYSTEM "other.svg">]>` + page("&l;&f;"),
	}
}()

func TestWaysOfSaving(t *testing.T) {
	for name, text := range savedCases {
		d, _ := check.Read(t, format, text, none)
		if check.Traces(t, name, d, check.Lines(0, 0, 1, 0)); d.Shapes[0].ID != "é" || !format.Detect([]byte(text)) {
			t.Errorf("%s: %+v", name, d.Shapes)
		}
	}
}

func TestRefusals(t *testing.T) {
	uses := func(levels, copies int) string {
		text := `<defs><g id="0"/>`
		for i := range levels {
			text += fmt.Sprintf(`<g id="%d">%s</g>`, i+1, strings.Repeat(fmt.Sprintf(`<use href="#%d"/>`, i), copies))
		}
		return page(text + fmt.Sprintf(`</defs><use href="#%d"/>`, levels))
	}
	laughs := `<!DOCTYPE svg [<!ENTITY e0 "ha">`
	for i := range 10 {
		laughs += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	for text, want := range map[string]string{
		page("\n<g>")[:110]: "truncated", page("\n\n<g></a>"): "line 3: the end tag", page("<g a=b/>"): "malformed", "<html/>": "no SVG", " ": "empty",
		zipped(styled)[:90]: "truncated", page(path("M0 0L1e999 0")): "infinite", page(`<use id="a" href="#a"/>`): "cycle",
		uses(64, 1): "limit of 64", uses(12, 10): "50 million", page(strings.Repeat("<g>", 1024)): "limit of 1024", laughs + "]>" + page("&e10;"): "16 MiB",
	} {
		check.Refused(t, format, text, want)
	}
}

func TestReferencesWithinMarkersKeepToTheLimits(t *testing.T) {
	groups := `<g id="0"/>`
	for i := range 12 {
		groups += fmt.Sprintf(`<g id="%d">%s</g>`, i+1, strings.Repeat(fmt.Sprintf(`<use href="#%d"/>`, i), 10))
	}
	for _, c := range []struct{ target, shape, want string }{
		{"m-loop", `d="M0 0h1h1"`, "line 1: use refers to an element that contains it"},
		{"12", `d="M0 0h1h1"`, "50 million"},
		{"12", `d="M0 0h1h1" display="none" visibility="hidden"`, "50 million"},
		{"4", `d="M0 0` + strings.Repeat("h1", 5000) + `"`, "50 million"},
	} {
		text := page(`<defs>` + groups + `</defs><marker id="m"><use id="m-loop" href="#` + c.target + `"/></marker>` +
			`<path marker-mid="url(#m)" ` + c.shape + `/>`)
		_, err := format.Reader.Read(t.Context(), strings.NewReader(text), formats.ReadOptions{Annotations: true, Hidden: true})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("a marker that uses %s on %.60s: got %v, want %q", c.target, c.shape, err, c.want)
		}
	}
}

func TestAPlainHrefGoesBeforeXLinks(t *testing.T) {
	check.Refused(t, format, page(`<g id="b"/><use id="a" x:href="#b" href="#a"/>`), "line 1: use refers to an element that contains it")

	d, _ := check.Read(t, format, page(`
		<linearGradient id="red"><stop stop-color="red"/></linearGradient>
		<linearGradient id="blue"><stop stop-color="blue"/></linearGradient>
		<linearGradient id="both" x:href="#red" href="#blue"/>
		<rect width="9" height="9" fill="url(#both)"/>`), none)
	if got := d.Shapes[0].Style.Fill.Color; got != (formats.Color{B: 255}) {
		t.Errorf("the fill is %v, not blue", got)
	}
}

func TestRoundTrips(t *testing.T) {
	check.RoundTrips(t, format, nil)
	text, _ := check.Write(t, svg.CompressedFormat(), check.Drawing(sample.Plate()), formats.WriteOptions{})
	d, _ := check.Read(t, format, text, none)
	check.Traces(t, "the compressed plate", d, sample.Plate())
}

func TestWrittenText(t *testing.T) {
	d := check.Drawing(sample.Plate())
	d.Shapes[0].ID, d.Shapes[0].Layer = "\"/><script>\n\x00", "</g>&é"
	text, _ := check.Write(t, format, d, formats.WriteOptions{Slack: 0.001})
	if !strings.Contains(text, `width="100mm" height="50mm"`) || !strings.Contains(text, `d="M90 50a10 10 0 0 0 10-10V10A10 10 0 0 0 90 0H10A`) {
		t.Error(text)
	}
	var names []string
	for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok {
			names = append(names, start.Name.Local)
		} else if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
	}
	if back, _ := check.Read(t, format, text, none); !slices.Equal(names, []string{"svg", "g", "path"}) || back.Shapes[0].Layer != "</g>&é" {
		t.Error(names, text)
	}
}

func TestDocumentReplacesOnlyTheSelectedData(t *testing.T) {
	text := "<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE svg [<!ENTITY e 'blue'>]>\r\n" + page(
		"<!-- \xe9 --><g id='g' fill='&e;' transform='scale(2)'><path  d = 'M0 0 1 1'/><path marker-mid='url(#m)' d='M0 0 1 1'/><rect width='1' height='1'/></g>"+path("M0 0 3 3"))
	document := svg.NewDocument("g")
	inPlace := formats.Format{Reader: document, Writer: document}
	d, _ := check.Read(t, inPlace, text, none)
	d.Shapes[0].Curves = []md.Curve{check.Lines(0, 100, 8, 100)}
	if got, _ := check.Write(t, inPlace, d, formats.WriteOptions{}); got != strings.Replace(text, "M0 0 1 1", "M0 0h4", 1) {
		t.Error(got)
	}
	check.Refused(t, formats.Format{Reader: svg.NewDocument("lost")}, text, `"lost"`)
}

func FuzzRead(f *testing.F) {
	seeds := slices.Concat(testkit.CaseInputs(f, "text", ".svg"), testkit.CaseInputs(f, "seen", ".svg"), []string{styled})
	for content := range sameAs {
		seeds = append(seeds, page(content))
	}
	for content := range unknowns {
		seeds = append(seeds, page(content))
	}
	for _, c := range testkit.CSSCases(f) {
		seeds = append(seeds, c.SVG)
	}
	for _, text := range savedCases {
		seeds = append(seeds, text)
	}
	slices.Sort(seeds)
	check.Fuzz(f, format, seeds...)
}
