package mdjson_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/check"
	"github.com/mdspline/mdspline/formats/mdjson"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
)

func paintedDrawing() *formats.Drawing {
	stops := []formats.Stop{{Color: formats.Color{R: 255}, Opacity: 0.5}, {Offset: 0.75, Opacity: 1, Current: true}}
	linear := formats.LinearGradient(geom.Pt(1, 2), geom.Pt(5, 2), stops...)
	linear.Spread = formats.Reflect
	radial := formats.RadialGradient(geom.Pt(3, 4), 2, stops...).Transformed(geom.Transform{X: geom.Pt(2, 1), Y: geom.Pt(0.5, -1)})
	radial.Focus, radial.FocalRadius = geom.Pt(0.5, -0.25), 0.125
	world := &formats.Group{ID: "world", Transparency: 1.0 / 3}
	line := check.Lines(0, 0, 1, 1)
	d := check.Drawing(line, line, line)
	d.Shapes[0].Style = &formats.Style{Fill: linear.Paint(), Stroke: radial.Paint(), Transparency: 1.0 / 3}
	d.Shapes[0].Group = &formats.Group{ID: "FR", Title: `"France"`, Parent: world}
	d.Shapes[1].Style = &formats.Style{Fill: formats.Paint{Opacity: 1, Current: true}, Stroke: linear.Paint(), Transparency: 0.5}
	d.Shapes[1].Group = world
	return d
}

func TestPaintsAndGroupsComeBackWhole(t *testing.T) {
	want := paintedDrawing()
	for _, f := range []formats.Format{format, mdjson.BezierFormat(), mdjson.BSplineFormat()} {
		text, _ := check.Write(t, f, want, formats.WriteOptions{})
		got, _ := check.Read(t, f, text, none)
		for i, s := range got.Shapes {
			if !reflect.DeepEqual(s.Style, want.Shapes[i].Style) || !reflect.DeepEqual(s.Group, want.Shapes[i].Group) {
				t.Errorf("shape %d differs in %s", i, text)
			}
		}
		if first, second := got.Shapes[0], got.Shapes[1]; first.Group.Parent != second.Group || first.Style.Fill.Gradient != second.Style.Stroke.Gradient {
			t.Errorf("%s: a group or a gradient is no longer shared", f.Name)
		}
	}
}

func TestFrozenPaintsOpenWhole(t *testing.T) {
	d, _ := check.Read(t, format, testkit.Read(t, testkit.Data("v1/paints.mdspline")), none)
	for i, want := range paintedDrawing().Shapes {
		if got := d.Shapes[i]; !reflect.DeepEqual(got.Style, want.Style) || !reflect.DeepEqual(got.Group, want.Group) {
			t.Errorf("shape %d has %+v in %+v", i, got.Style, got.Group)
		}
	}
}

func TestRoundedPaintsFitTheSchemaAndKeepOwnTransparencies(t *testing.T) {
	text, _ := check.Write(t, format, paintedDrawing(), formats.WriteOptions{Slack: 0.01})
	schema := sample.Must(jsonschema.NewCompiler().Compile(testkit.Root() + "/docs/mdspline.schema.json"))
	if err := schema.Validate(sample.Must(jsonschema.UnmarshalJSON(strings.NewReader(text)))); err != nil {
		t.Error(err)
	}
	if d, _ := check.Read(t, format, text, none); d.Shapes[0].OwnTransparency() != 0 || d.Shapes[1].OwnTransparency() != 0.25 {
		t.Error(text)
	}
}

func TestGroupsMayFollowTheShapes(t *testing.T) {
	d, _ := check.Read(t, format, `{"shapes":[{"group":1,"curves":[]}],"groups":[{"id":"a"},{"id":"b","parent":0}],"format":"mdspline","version":1}`, none)
	if g := d.Shapes[0].Group; g.ID != "b" || g.Parent.ID != "a" {
		t.Errorf("%+v", g)
	}
}

func TestBadPaintsAndGroupsAreRefused(t *testing.T) {
	const stops = `"stops":[{"offset":0},{"offset":1}]`
	filled := func(gradient string) string {
		return `"shapes":[{"curves":[],"style":{"fill":"#000000","fillGradient":{` + gradient + `}}}]`
	}
	for keys, want := range map[string]string{
		filled(`"type":"conic",` + stops):                                  `linear or radial, not "conic"`,
		filled(`"type":"linear","line":[0,0,1],` + stops):                  "four numbers",
		filled(`"type":"radial",` + stops):                                 "six numbers",
		filled(`"type":"linear","line":[1,1,1,1],` + stops):                "shapes[0].style: a gradient has no size",
		filled(`"type":"linear","line":[0,0,1,1]`):                         "fewer than two stops",
		`"shapes":[{"curves":[],"style":{"strokeCurrent":true}}]`:          "needs a plain",
		`"groups":[{"parent":0}],"shapes":[]`:                              "must come before",
		`"groups":[{}],"shapes":[{"group":1,"curves":[]}]`:                 "shapes[0].group: 1 is no index",
		`"groups":[{"transparency":2}],"shapes":[{"group":0,"curves":[]}]`: "not from 0 to 1",
	} {
		check.Refused(t, format, `{"format":"mdspline","version":1,`+keys+`}`, want)
	}
}
