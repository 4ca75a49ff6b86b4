package pdf_test

import (
	"bytes"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/pdf"
)

func written(t *testing.T, d *formats.Drawing, options formats.WriteOptions) (back *formats.Drawing, file string, deviation float64) {
	t.Helper()
	var out bytes.Buffer
	deviation = sample.Must(pdf.Format().Writer.Write(t.Context(), &out, d, options))
	back, _, err := read(t, out.Bytes(), formats.ReadOptions{Clips: true})
	if err != nil {
		t.Fatal(err)
	}
	return back, out.String(), deviation
}

func TestAPageIsWrittenAsItWasRead(t *testing.T) {
	for _, name := range []string{"fill", "after a close", "turned", "large unit", "opacity", "layers", "hidden layers", "shadings", "text"} {
		c := pages[name]
		d, _, _ := read(t, c.File(), c.options)
		if back, _, _ := written(t, d, formats.WriteOptions{}); describe(back) != c.want || inPoints(*back.Page) != inPoints(*d.Page) {
			t.Errorf("%s:\n got %s\nwant %s", name, describe(back), c.want)
		}
	}
}

func TestArcsKeepToTheSlackAtTrueSize(t *testing.T) {
	for unit, slack := range map[formats.Unit]float64{formats.Inch: 1e-4, formats.Pixel: 0, formats.Metre: 1e-3} {
		d := &formats.Drawing{Units: unit, Shapes: []formats.Shape{{Curves: []md.Curve{sample.Circle(geom.Pt(-70, 9), 5)}}}}
		back, _, deviation := written(t, d, formats.WriteOptions{Slack: slack})
		centre, farthest := back.Page.Center(), 0.0
		for _, piece := range back.Pieces() {
			for i := range 20 {
				farthest = max(farthest, math.Abs(piece.At(float64(i)/20).Dist(centre)/unit.Millimetres()-5))
			}
		}
		const pageRounding = 1e-6
		if farthest > deviation+pageRounding || deviation > max(slack, 1e-5) {
			t.Errorf("%s: the circle is %g out, and %g was stated", unit, farthest, deviation)
		}
	}
}

func TestLayersAndTheCuttingInk(t *testing.T) {
	outline := []md.Curve{md.Polygon(geom.Pt(0, 0), geom.Pt(9, 0), geom.Pt(0, 9))}
	d := &formats.Drawing{
		Layers: []formats.Layer{{Name: "Maße (alt)", Unprinted: true}},
		Shapes: []formats.Shape{{Layer: "Maße (alt)", Curves: outline}, {Layer: "cutcontour", Curves: outline}},
	}
	back, file, _ := written(t, d, formats.WriteOptions{Options: map[string]string{"hairline": "0.001in"}})
	const want = "2.83 2.83 28.35 28.35 stroke #000000 0.072 on Maße (alt); 2.83 2.83 28.35 28.35 stroke #ec008c 0.072 on CutContour"
	if describe(back) != want || !back.Layers[0].Unprinted || !strings.Contains(file, "/Separation/CutContour") {
		t.Error(describe(back), back.Layers)
	}
	if _, err := pdf.Format().Writer.Capabilities(map[string]string{"hairline": "thin"}); !errors.Is(err, formats.ErrOption) {
		t.Error(err)
	}
}

func TestCutsBecomeHairlines(t *testing.T) {
	for want, content := range map[string]string{
		"20 20 30 30 fill #0000ff; 10 10 90 90 stroke #ff0000 0.0283": "1 0 0 RG 10 10 80 80 re S 0 0 1 rg 20 20 10 10 re f",
		"10 10 30 30 stroke #000000 0.0283":                           square,
	} {
		file := converted(t, string(page{Content: content}.File()), "pdf", "pdf", convert.Options{For: convert.Cutting})
		if back, _, _ := read(t, []byte(file), formats.ReadOptions{}); describe(back) != want {
			t.Errorf("got %s, want %s", describe(back), want)
		}
	}
}
