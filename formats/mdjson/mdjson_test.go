package mdjson_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/check"
	"github.com/mdspline/mdspline/formats/mdjson"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

var format, none = mdjson.Format(), formats.ReadOptions{}

var frozen = []string{"v1/sample.mdspline", "v1/sample.bezier.json", "v1/sample.bspline.json", "v1/edges.bspline.json"}

// The files in testdata/v1 are as version 1 wrote them. They must never be edited.
func TestFrozenSamplesOpenWhole(t *testing.T) {
	style := formats.Style{
		Fill: formats.Paint{Color: formats.Color{R: 0x11, G: 0x22, B: 0x33}, Opacity: 0.5}, Stroke: formats.Paint{Color: formats.Color{R: 0x44, G: 0x55, B: 0x66}, Opacity: 0.25},
		EvenOdd: true, Transparency: 0.125, Width: 0.3, Cap: "round", Join: "bevel", MiterLimit: 6, Dashes: []float64{2, 1}, DashOffset: 0.5,
	}
	for _, name := range frozen {
		d, _ := check.Read(t, format, testkit.Read(t, testkit.Data(name)), none)
		plate, wire := d.Shapes[0], d.Shapes[1].Curves[0]
		if d.Units != formats.Inch || d.Page.Max.X != 120 || d.Layers[0].Color.R != 255 || plate.ID != "plate" || plate.Layer != "cut" ||
			!reflect.DeepEqual(*plate.Style, style) || !plate.Curves[0].Closed || d.Native != strings.HasSuffix(name, ".mdspline") {
			t.Errorf("%s: %+v", name, d)
		}
		if check.Traces(t, name, d, sample.Plate(), wire); math.Abs(wire.Bezier().Length()-104.2829951302) > 1e-9 {
			t.Errorf("%s: the wire is %.12g long", name, wire.Bezier().Length())
		}
	}
}

func TestFrozenPensOpenWhole(t *testing.T) {
	stored := testkit.Read(t, testkit.Data("v1/pens.mdspline"))
	d, _ := check.Read(t, format, stored, none)
	layer := formats.Layer{
		Name: "bend", Color: formats.Color{R: 255}, Unprinted: true,
		Pen: formats.Pen{ColorNumber: 10, LineType: "FOLD", Weight: formats.Weight{Millimetres: 0.35, Given: true}},
	}
	fold := formats.LineType{Name: "FOLD", Description: "- . -", Pattern: []float64{4, -1, 0, -1}}
	if d.Measurement != formats.Imperial || d.LineTypeScale != 2 || !reflect.DeepEqual(d.LineTypes[0], fold) || d.Layers[0] != layer {
		t.Errorf("%+v", d)
	}
	track, mark := d.Shapes[0], d.Shapes[1]
	if !track.Style.Wide || track.Style.Pen.Weight != (formats.Weight{Given: true}) || !mark.Style.NonScaling || !formats.IsDot(mark.Curves[0]) {
		t.Errorf("%+v, %+v", track.Style, mark.Style)
	}
	schema := sample.Must(jsonschema.NewCompiler().Compile(testkit.Root() + "/docs/mdspline.schema.json"))
	if err := schema.Validate(sample.Must(jsonschema.UnmarshalJSON(strings.NewReader(stored)))); err != nil {
		t.Error(err)
	}
	if again, _ := check.Write(t, format, d, formats.WriteOptions{}); again != stored {
		t.Error(again)
	}
}

func TestRoundTrips(t *testing.T) {
	check.RoundTrips(t, mdjson.BezierFormat(), nil)
	check.RoundTrips(t, mdjson.BSplineFormat(), nil)
	check.RoundTrips(t, mdjson.BSplineFormat(), map[string]string{"curves": "edges"})
}

func TestWrittenFilesKeepEveryBitAndFitTheSchema(t *testing.T) {
	schema := sample.Must(jsonschema.NewCompiler().Compile(testkit.Root() + "/docs/mdspline.schema.json"))
	fits := func(text string) error {
		return schema.Validate(sample.Must(jsonschema.UnmarshalJSON(strings.NewReader(text))))
	}
	d, _ := check.Read(t, format, testkit.Read(t, testkit.Data(frozen[0])), none)
	for r := sample.New(1); len(d.Shapes) < 50; {
		d.Shapes = append(d.Shapes, check.Drawing(r.Curve(1+r.IntN(5), 5)).Shapes...)
	}
	d.Shapes[1].ID = "\"}\n\\ é"
	text, _ := check.Write(t, format, d, formats.WriteOptions{})
	back, _ := check.Read(t, format, text, none)
	if err := fits(text); err != nil || !reflect.DeepEqual(back.Pieces(), d.Pieces()) || back.Shapes[1].ID != d.Shapes[1].ID {
		t.Error(err, text)
	}
	for _, wrong := range []string{`"degrees":[0],"points":[[0,0]]`, `"degrees":[1],"points":[[0],[1]]`, `"points":[[0,0]]`} {
		if fits(curve(wrong)) == nil {
			t.Errorf("the schema allows %s", wrong)
		}
	}
}

func curve(keys string) string {
	return `{"format":"mdspline","version":1,"shapes":[{"curves":[` + "\n{" + keys + `}]}]}`
}

func TestUnknownKeysAndAnyOrder(t *testing.T) {
	d, _ := check.Read(t, format, "\ufeff"+`{"shapes":[{"curves":[{"points":[[0,0],[1,2]],"knots":{"a":[]},"degrees":[1.0],"shared":[],"weights":null}]}],"later":[1],"version":1,"format":"mdspline"}`, none)
	check.Traces(t, "the line", d, check.Lines(0, 0, 1, 2))
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		curve(`"degrees":[2],"points":[[0,0],[1,1]]`):                                  "line 2, shapes[0].curves[0]: there are 2 points",
		curve(`"degrees":[1],"points":[[0,0],[1,"a"]]`):                                "points[1][1]: expected a number, found a string",
		curve(`"degrees":[1],"points":[[0,0],[1,1e999]]`):                              "infinite",
		curve(`"degrees":[1],"points":[[0,0],[1,NaN]]`):                                "line 2",
		curve(`"degrees":[1.5]`):                                                       "whole number",
		curve(`"degrees":[1]`)[:60]:                                                    "truncated",
		`{"type":"FeatureCollection"}`:                                                 "not mdspline's",
		`{"shapes":[{"curves":[{}]}],"version":2}`:                                     "upgrade",
		`{"format":"mdspline","version":1,"shapes":[],"layers":[{"colorNumber":300}]}`: "layers[0]: the colour number 300",
		`{"format":"mdspline","version":1}`:                                            `"shapes" is missing`,
		`{"format":"mdspline","units":"ell"}`:                                          `"ell" is unknown`,
		`{"format":"mdspline","version":1,"shapes":[]}{}`:                              "more after the end",
	} {
		check.Refused(t, format, text, want)
	}
}

func FuzzRead(f *testing.F) {
	seeds := []string{testkit.Read(f, testkit.Data("v1/paints.mdspline"))}
	for _, name := range frozen {
		seeds = append(seeds, testkit.Read(f, testkit.Data(name)))
	}
	check.Fuzz(f, mdjson.BSplineFormat(), seeds...)
}
