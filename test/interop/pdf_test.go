//go:build interop

package interop_test

import (
	"image"
	"image/png"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// painted has the paints that PDF has no direct form for.
const painted = `<svg xmlns="http://www.w3.org/2000/svg" width="4in" height="4in" viewBox="0 0 100 100">
<linearGradient id="a" x1=".4" x2=".6" y2=".1" spreadMethod="reflect"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
<radialGradient id="b" r=".3" fx=".4" spreadMethod="repeat"><stop stop-color="gold"/><stop offset="1" stop-color="green"/></radialGradient>
<linearGradient id="c"><stop offset=".2" stop-color="teal"/><stop offset="1" stop-color="red" stop-opacity="0"/></linearGradient>
<rect x="5" y="5" width="40" height="25" fill="url(#a)"/><rect x="55" y="5" width="40" height="25" fill="url(#b)"/>
<rect x="5" y="35" width="40" height="25" fill="url(#c)" stroke="black" stroke-width="3" stroke-dasharray="9 4" stroke-dashoffset="-3"/>
<g opacity=".5"><circle cx="68" cy="48" r="12" fill="red"/><circle cx="82" cy="48" r="12" fill="blue"/></g>
<path d="M10 70h30v20h-30z" fill="lime" stroke="navy" stroke-width="8" stroke-linejoin="round" opacity=".5"/>
<path d="M55 70h40v25h-40zM65 75q10 30 20 0z" fill-rule="evenodd" fill="purple"/></svg>`

const lettered = `<svg xmlns="http://www.w3.org/2000/svg" width="4in" height="4in" viewBox="0 0 100 100" font-family="DejaVu Sans" font-size="22">
<clipPath id="a"><circle cx="50" cy="70" r="25"/></clipPath><text x="3" y="25">Grüße Ж</text>
<g clip-path="url(#a)"><rect x="0" y="60" width="60" height="40" fill="orange"/><text x="10" y="70" transform="rotate(5)">clipped</text></g></svg>`

// pictureOf draws a PDF with Poppler, or an SVG with librsvg, 400 pixels square.
func pictureOf(t *testing.T, folder, file string) image.Image {
	t.Helper()
	command := []string{"rsvg-convert", "-b", "white", "-w", "400", "-o", "picture.png", file}
	if strings.HasSuffix(file, ".pdf") {
		command = []string{"pdftocairo", "-png", "-singlefile", "-scale-to", "400", file, "picture"}
	}
	if r := testkit.Succeed(t, folder, nil, command[0], command[1:]...); r.Stderr != "" {
		t.Error(r.Stderr)
	}
	return sample.Must(png.Decode(strings.NewReader(testkit.Read(t, folder, "picture.png"))))
}

// requireSamePicture lets only a few pixels along edges differ.
func requireSamePicture(t *testing.T, folder, first, second string) {
	t.Helper()
	pictures := [2]image.Image{pictureOf(t, folder, first), pictureOf(t, folder, second)}
	differing := 0
	for i := range 400 * 400 {
		r, g, b, _ := pictures[0].At(i%400, i/400).RGBA()
		rr, gg, bb, _ := pictures[1].At(i%400, i/400).RGBA()
		if max(max(r, rr)-min(r, rr), max(g, gg)-min(g, gg), max(b, bb)-min(b, bb)) > 0x3000 {
			differing++
		}
	}
	if differing > 400 {
		t.Errorf("%d pixels differ", differing)
	}
}

func TestPopplerDrawsAWrittenPDF(t *testing.T) {
	folder := t.TempDir()
	testkit.Succeed(t, folder, nil, testkit.Binary, "convert", testkit.Write(t, folder, "in.svg", painted), "out.pdf")
	requireSamePicture(t, folder, "out.pdf", "in.svg")
}

func TestCairosPDFIsReadAsPopplerDrawsIt(t *testing.T) {
	folder := t.TempDir()
	testkit.Succeed(t, folder, nil, "rsvg-convert", "-f", "pdf", "-o", "in.pdf", testkit.Write(t, folder, "in.svg", lettered))
	testkit.Succeed(t, folder, nil, testkit.Binary, "convert", "in.pdf", "out.svg", "--text")
	testkit.Succeed(t, folder, nil, "pdftocairo", "-svg", "in.pdf", "poppler.svg") // In a PNG it moves glyphs to whole pixels.
	requireSamePicture(t, folder, "poppler.svg", "out.svg")
}
