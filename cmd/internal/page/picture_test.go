package page_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/cmd/internal/page"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
)

func svgOf(content string) []byte {
	return []byte(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">` + content + `</svg>`)
}

func opened(t *testing.T, file []byte, reading page.Reading) page.Answer {
	t.Helper()
	return sample.Must(page.Do(t.Context(), page.Job{Kind: "open", Name: "a.svg", File: file, Reading: reading}, nil))
}

func TestPictureHasTheBrushAndThePathOfEachShape(t *testing.T) {
	answer := opened(t, svgOf(`<path d="M0 100h10q5 -5 0 -10z" fill="red" stroke="blue" stroke-width="2"/>`), page.Reading{})
	x, y := -answer.Sheet.Origin.X, -answer.Sheet.Origin.Y
	want := []float64{0, 0, -1, x, y, 1, x + 10, y, 2, x + 15, y + 5, x + 10, y + 10, 1, x, y, -2}
	if !slices.EqualFunc(answer.Picture.Data, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("got %v, want %v", answer.Picture.Data, want)
	}
	brush := answer.Picture.Brushes[0]
	if brush.Fill != "#ff0000" || brush.Stroke != "#0000ff" || brush.Width != 2 || brush.FillOpacity != 1 {
		t.Errorf("the brush is %+v", brush)
	}
}

func TestSourceIsPaintedWithTheTextThatIsLeftOut(t *testing.T) {
	answer := opened(t, svgOf(`<text y="50" fill="red">A</text>`), page.Reading{})
	if len(answer.Layers) != 0 || len(answer.Picture.Brushes) != 1 {
		t.Errorf("there are %d layers and %d brushes", len(answer.Layers), len(answer.Picture.Brushes))
	}
}

func TestClippedSourceShowsItsWholePaths(t *testing.T) {
	file := svgOf(`<clipPath id="c"><rect width="50" height="50"/></clipPath><circle cx="50" cy="50" r="20" clip-path="url(#c)"/>`)
	layers := opened(t, file, page.Reading{}).Layers
	if len(layers) != 2 || layers[0].Label != "path in the file" {
		t.Errorf("the layers are %v", layers)
	}
}

func TestReadingGivesTheSize(t *testing.T) {
	file := svgOf(`<rect width="72" height="72"/>`)
	file = append([]byte(`<!-- Generator: Adobe Illustrator 24.0.0, SVG Export Plug-In -->`), file...)
	for _, test := range []struct {
		reading page.Reading
		units   formats.Unit
		width   float64
	}{
		{page.Reading{}, formats.Pixel, 72},
		{page.Reading{Options: flags("for=cutting")}, formats.Millimetre, 25.4},
		{page.Reading{Options: flags("for=cutting dpi=36")}, formats.Millimetre, 50.8},
		{page.Reading{Options: flags("units=in")}, formats.Inch, 72},
	} {
		sheet := opened(t, file, test.reading).Sheet
		if sheet.Units != test.units || math.Abs(sheet.Extent.X-test.width) > 1e-9 {
			t.Errorf("%+v: the width is %g %s", test.reading, sheet.Extent.X, sheet.Units)
		}
	}
}

func TestEachShapingTakesEffect(t *testing.T) {
	file := svgOf(`<rect width="100" height="100" fill="#fff"/><rect x="10" y="10" width="20" height="20"/>
		<rect x="20" y="20" width="20" height="20"/><path d="M10 70h100" stroke="red" stroke-width="4" stroke-dasharray="9"/>`)
	for code, flag := range map[string]string{
		"welded":          "overlaps=weld",
		"paper":           "paper=white",
		"stroke-outlined": "strokes=outline",
		"clipped":         "crop=true",
		"dashes-split":    "dashes=split",
		"ordered":         "order=inside-first",
		"vanished":        "offset=-15px",
	} {
		hasCode := func(n formats.Note) bool { return n.Code == code }
		for _, chosen := range []string{flag, ""} {
			settings := page.Settings{Options: flags("tolerance=0.1 " + chosen), Format: "svg"}
			_, answer := openedAndConverted(t, page.Job{Name: "a.svg", File: file, Settings: settings})
			if slices.ContainsFunc(answer.Report.Notes, hasCode) != (chosen != "") {
				t.Errorf("%q: looked for %s in %v", chosen, code, answer.Report.Notes)
			}
		}
	}
}

func TestDamagedFontIsRefused(t *testing.T) {
	_, err := page.Do(t.Context(), page.Job{Kind: "font", Name: "a.ttf", File: []byte("nonsense")}, nil)
	if !strings.HasPrefix(fmt.Sprint(err), "the font a.ttf: ") {
		t.Errorf("got %v", err)
	}
}
