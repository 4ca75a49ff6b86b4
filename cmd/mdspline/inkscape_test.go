package main_test

import (
	"encoding/base64"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
)

// inkscapeDocument has a user unit of 0.5 mm, and a layer that is moved and has a style of its own.
const inkscapeDocument = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"
 xmlns:xlink="http://www.w3.org/1999/xlink" width="200mm" height="100mm" viewBox="-20 0 400 200">
<g inkscape:groupmode="layer" inkscape:label="Art" transform="translate(30 10)" style="stroke:blue">
<rect id="other" x="250" y="0" width="40" height="40" style="fill:green;stroke:none"/>
<g transform="scale(2)" style="stroke:none"><rect id="first" width="20" height="20" fill="red"/></g>
<use id="second" xlink:href="#first" transform="translate(30 30)" style="stroke:none"/>
IMAGE</g></svg>`

// asInkscape runs the command as an extension is run, and returns the result and its shapes in millimetres from the top left.
func asInkscape(t *testing.T, document string, parameters string) (r testkit.Result, boxes []geom.Box) {
	t.Helper()
	folder := t.TempDir()
	file := testkit.Write(t, folder, "ink_ext_XXXXXX.svg", document)
	r = testkit.Run(t, folder, nil, testkit.Binary, append(strings.Fields(parameters), file)...)
	if r.Stdout == "" {
		return r, nil
	}
	d, _, err := convert.Load(t.Context(), testkit.Write(t, folder, "out.svg", r.Stdout), convert.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range d.Transform(geom.Translation(geom.Pt(0, -100)).Then(geom.Scaling(1, -1, 1))).Shapes {
		boxes = append(boxes, (&formats.Drawing{Shapes: []formats.Shape{s}}).Bounds())
	}
	return r, boxes
}

func isBox(box geom.Box, left, top, right, bottom float64) bool {
	return math.Max(box.Min.Dist(geom.Pt(left, top)), box.Max.Dist(geom.Pt(right, bottom))) < 0.1
}

func TestInkscapeEffectsPutTheirResultsInPlace(t *testing.T) {
	const selection = " --id=first --id=second --tolerance=0.05 --unit=mm"
	for parameters, want := range map[string]struct {
		shapes int
		last   [4]float64
	}{
		"--inkscape=weld": {2, [4]float64{25, 5, 50, 30}},
		"--inkscape=offset --offset=1 --offset-unit=mm":  {3, [4]float64{39, 19, 51, 31}},
		"--inkscape=sticker --offset=3 --offset-unit=mm": {4, [4]float64{22, 2, 53, 33}},
	} {
		r, boxes := asInkscape(t, inkscapeDocument, parameters+selection)
		if r.Stderr != "" || len(boxes) != want.shapes || !isBox(boxes[0], 150, 5, 170, 25) {
			t.Errorf("%s: %v\n%s%s", parameters, boxes, r.Stderr, r.Stdout)
		} else if last := want.last; !isBox(boxes[len(boxes)-1], last[0], last[1], last[2], last[3]) {
			t.Errorf("%s: the result lies in %v", parameters, boxes[len(boxes)-1])
		}
	}
}

func TestInkscapeKeepsWhatACloneStillNeeds(t *testing.T) {
	_, boxes := asInkscape(t, inkscapeDocument, "--inkscape=offset --offset=1 --offset-unit=mm --id=first")
	if len(boxes) != 3 || !isBox(boxes[1], 24, 4, 46, 26) || !isBox(boxes[2], 40, 20, 50, 30) {
		t.Error(boxes)
	}
}

func TestInkscapeTracesAnImageWhereItLies(t *testing.T) {
	logo := testkit.Data("recipes/logo.png")
	embedded := "data:image/png;base64," + base64.StdEncoding.EncodeToString([]byte(testkit.Read(t, logo)))
	for _, reference := range []string{embedded, "file://" + filepath.ToSlash(logo)} {
		image := `<image id="logo" x="10" y="20" width="160" height="65" preserveAspectRatio="none" transform="translate(100)" xlink:href="` + reference + `"/>`
		r, boxes := asInkscape(t, strings.Replace(inkscapeDocument, "IMAGE", image, 1), "--inkscape=trace --id=logo --colours=0")
		// The logo has a margin of a twentieth on each side.
		if last := boxes[len(boxes)-1]; r.Stderr != "" || len(boxes) != 4 || math.Abs(last.Min.X-84) > 0.2 || math.Abs(last.Max.X-156) > 0.2 {
			t.Errorf("%v\n%s", boxes, r.Stderr)
		}
	}
}

func TestInkscapeEffectsChangeNothingWhereTheyCannotWork(t *testing.T) {
	image := `<image id="logo" width="9" height="9" xlink:href="https://example.invalid/logo.png"/>`
	document := strings.Replace(inkscapeDocument, "IMAGE", image, 1)
	for parameters, want := range map[string]string{
		"--inkscape=weld":                                            "nothing is selected",
		"--inkscape=weld --id=first --id=logo":                       "image",
		"--inkscape=trace --id=first":                                "no image is selected",
		"--inkscape=trace --id=logo":                                 "neither embedded nor a file",
		"--inkscape=offset --id=first --offset=-30 --offset-unit=mm": "leaves nothing",
	} {
		if r, _ := asInkscape(t, document, parameters); r.Stdout != "" || !strings.Contains(r.Stderr, want) {
			t.Errorf("%s: %s", parameters, r.Stderr)
		}
	}
}

func TestInkscapeIsNotAskedAboutIllustratorsPixel(t *testing.T) {
	const document = `<!-- Generator: Adobe Illustrator 24.0.0, SVG Export Plug-In . SVG Version: 6.00 Build 0)  -->
<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><path d="M2 2L50 2L98 2L98 98L2 98Z"/></svg>`
	if r, boxes := asInkscape(t, document, "--inkscape=compact --tolerance=0.05 --unit=mm"); r.Stderr != "" || len(boxes) != 1 {
		t.Error(r.Stderr)
	}
	folder := t.TempDir()
	r := testkit.Run(t, folder, nil, testkit.Binary, "--inkscape=cut", "--kerf=0.2", "--cut=", testkit.Write(t, folder, "in.svg", document))
	cut := sample.Must(convert.Info(t.Context(), testkit.Write(t, folder, "cut.dxf", r.Stdout), convert.Options{}))
	if r.Stderr != "" || math.Abs(cut.Size[0]-25.6) > 0.01 {
		t.Errorf("an inch with a kerf of 0.2 mm is %g mm\n%s", cut.Size[0], r.Stderr)
	}
}
