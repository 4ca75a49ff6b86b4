package page_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/cmd/internal/page"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
)

func svgOf(content string) []byte {
	return []byte(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">` + content + `</svg>`)
}

func opened(t *testing.T, file []byte, reading string) page.Answer {
	t.Helper()
	return sample.Must(page.Do(t.Context(), page.Job{Kind: "open", Name: "a", File: file, Reading: flags(reading)}, nil))
}

func TestPictureHasTheBrushAndThePathOfEachShape(t *testing.T) {
	answer := opened(t, svgOf(`<path d="M0 100h10q5 -5 0 -10z" fill="red" stroke="blue" stroke-width="2"/>`), "")
	x, y := -answer.Sheet.Frame.Origin.X, -answer.Sheet.Frame.Origin.Y
	want := []float64{0, 0, -1, x, y, 1, x + 10, y, 2, x + 15, y + 5, x + 10, y + 10, 1, x, y, -2}
	if !slices.EqualFunc(answer.Picture.Data, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("got %v, want %v", answer.Picture.Data, want)
	}
	brush := answer.Picture.Brushes[0]
	if brush.Fill != "#ff0000" || brush.Stroke != "#0000ff" || brush.Width != 2 || brush.FillOpacity != 1 {
		t.Errorf("the brush is %+v", brush)
	}
}

func TestSourceIsPaintedWithWhatIsLeftOut(t *testing.T) {
	text := opened(t, svgOf(`<text y="50" fill="red">A</text>`), "")
	if len(text.Sheet.Inks) != 0 || len(text.Picture.Brushes) != 1 {
		t.Errorf("text has %d inks and %d brushes", len(text.Sheet.Inks), len(text.Picture.Brushes))
	}
	hatch := opened(t, []byte(testkit.DXF(`0 SECTION|2 ENTITIES|0 HATCH|2 SOLID|70 1|91 1
		92 2|72 0|73 1|93 3|10 0|20 0|10 9|20 0|10 0|20 9|97 0|0 ENDSEC|0 EOF`)), "")
	if len(hatch.Picture.Brushes) != 1 || hatch.Picture.Brushes[0].FillOpacity != 1 {
		t.Errorf("a hatch has the brushes %v", hatch.Picture.Brushes)
	}
}

func TestAGradientKeepsItsPlace(t *testing.T) {
	answer := opened(t, svgOf(`<linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
		<rect x="20" width="50" height="50" fill="url(#g)" opacity="0.5"/>`), "")
	g, left := answer.Picture.Brushes[0].FillGradient, answer.Sheet.Frame.Origin.X
	if math.Abs(g.Line[0]+left-20)+math.Abs(g.Line[2]+left-70) > 1e-9 || g.Stops[1] != (page.Stop{Offset: 1, Color: "#0000ff", Opacity: 0.5}) {
		t.Errorf("got %+v", g)
	}
}

func TestAWholeDocumentIsPaintedWithItsText(t *testing.T) {
	file := string(svgOf(`<circle cx="20" cy="20" r="9"/><text y="50" fill="red">A</text>`))
	for format, want := range map[string]int{"": 2, "svg": 1} {
		if brushes := converted(t, "a.svg", file, format, "").Picture.Brushes; len(brushes) != want {
			t.Errorf("as %q the brushes are %v", format, brushes)
		}
	}
}

func TestClippedSourceShowsItsWholePaths(t *testing.T) {
	file := svgOf(`<clipPath id="c"><rect width="50" height="50"/></clipPath><circle cx="50" cy="50" r="20" clip-path="url(#c)"/>`)
	if layers := converted(t, "a.svg", string(file), "svg", "").Layers; layers[0].Label != "path in the file" {
		t.Errorf("the layers are %v", layers)
	}
}

func TestReadingGivesTheSize(t *testing.T) {
	file := `<!-- Generator: Adobe Illustrator 24.0.0, SVG Export Plug-In -->` + string(svgOf(`<rect width="72" height="72"/>`))
	for _, test := range []struct {
		flags string
		units formats.Unit
		width float64
	}{
		{"", formats.Pixel, 72},
		{"for=cutting", formats.Millimetre, 25.4},
		{"for=cutting dpi=36", formats.Millimetre, 50.8},
		{"for=sticker offset=0px", formats.Pixel, 72},
		{"units=in", formats.Inch, 72},
	} {
		job, answer, err := tryToConvert(t, "a.svg", file, "mdspline", test.flags)
		result := sample.Must(answer, err).Result
		if job.Sheet.Units != test.units || result.Units != test.units || math.Abs(result.Size.X-test.width) > 1e-9 || result.Scale != 1 {
			t.Errorf("%q: the width is %g %s, at a scale of %g", test.flags, result.Size.X, result.Units, result.Scale)
		}
	}
}

func TestTheSourceIsScaledToLieUnderTheResult(t *testing.T) {
	result := converted(t, "a.svg", string(svgOf(`<rect x="10" width="50" height="20"/>`)), "dxf", "width=300mm offset=40mm").Result
	frame := geom.BoxOf(result.Frame.Origin, result.Frame.Origin.Add(result.Frame.Size))
	if math.Abs(result.Scale-6) > 1e-9 || frame.Min.X > 60-40 || frame.Max.X < 360+40 {
		t.Errorf("the scale is %g, and the frame %v", result.Scale, frame)
	}
}
