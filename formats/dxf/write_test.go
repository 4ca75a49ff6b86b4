package dxf_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/check"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// valuesOf returns the values of a group code in the ENTITIES section.
func valuesOf(text, code string) (values []string) {
	_, text, _ = strings.Cut(text, "ENTITIES\n")
	text, _, _ = strings.Cut(text, "  0\nENDSEC\n")
	for pair := range slices.Chunk(strings.Split(text, "\n"), 2) {
		if strings.TrimSpace(pair[0]) == code {
			values = append(values, pair[1])
		}
	}
	return values
}

func TestRoundTrips(t *testing.T) {
	for _, options := range []map[string]string{nil, {"version": "R12"}, {"outline": "spline"}} {
		check.RoundTrips(t, format, options)
	}
}

func TestEntityChoice(t *testing.T) {
	mixed := md.Curve{Closed: true, Degrees: []int{1, 1, 3}, Points: []geom.Point{{}, {X: 4}, {X: 4, Y: 4}, {X: 2, Y: 6}, {X: -2, Y: 2}}}
	for _, c := range []struct {
		curve        md.Curve
		option, want string
	}{
		{sample.Plate(), "", "LWPOLYLINE"}, {sample.Circle(geom.Pt(7, 8), 2.5).Reverse(), "", "CIRCLE"}, {arc(0, 0, 1, 1, 10, 340), "", "ARC"},
		{arc(0, 0, 1, 1, 10, -90), "", "LWPOLYLINE"}, {arc(0, 0, 2, 1, 0, 360), "", "ELLIPSE"}, {check.Lines(0, 0, 1, 1), "", "LINE"},
		{arc(0, 0, 2, 1, 170, -150), "", "ELLIPSE"}, {sample.Plate().Transform(plane.Axes(geom.Point{X: 1, Y: 2, Z: 3})), "", "LWPOLYLINE"},
		{md.Curve{Closed: true, Degrees: []int{2, 2, 2}, Shared: []int{1, 1, 1}, Conics: []float64{0.4, 0.6, 0.8}, Points: mixed.Points[:3]}, "", "SPLINE"},
		{mixed, "", "LWPOLYLINE SPLINE"}, {mixed, "spline", "SPLINE"}, {sample.Plate(), "spline", "LWPOLYLINE"},
		{sample.Polyline(false, geom.Point{}, geom.Point{Z: 1}, geom.Point{X: 1}), "", "POLYLINE VERTEX VERTEX VERTEX SEQEND"},
	} {
		text, _ := check.Write(t, format, check.Drawing(c.curve), formats.WriteOptions{Options: map[string]string{"outline": c.option}})
		if got := strings.Join(valuesOf(text, "0"), " "); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
		if c.want == "CIRCLE" && !slices.Equal(slices.Concat(valuesOf(text, "10"), valuesOf(text, "40")), []string{"7", "2.5"}) {
			t.Errorf("the circle's numbers are not clean: %v", valuesOf(text, "40"))
		}
	}
}

func TestNamesStayText(t *testing.T) {
	id, orange := "a\n  0\nEOF\r\\U+0041 é "+strings.Repeat("long", 100), &formats.Style{Fill: formats.Solid(formats.Color{R: 250, G: 130, B: 7})}
	d := check.Drawing(sample.Plate(), sample.Plate())
	d.Units = formats.Pixel
	d.Shapes[0] = formats.Shape{ID: id, Layer: "<b>\n0", Style: orange, Curves: []md.Curve{sample.Plate(), sample.Circle(geom.Pt(9, 9), 2)}}
	d.Shapes[1].Layer = "_B__0"
	text, _ := check.Write(t, format, d, formats.WriteOptions{})
	back, _ := check.Read(t, format, text, none)
	if s := back.Shapes; len(s) != 2 || len(s[0].Curves) != 2 || s[0].ID != id || s[0].Layer != "_b__0" || s[1].Layer != "_B__0_2" || s[0].Style.Color() != orange.Color() {
		t.Fatalf("%+v", s)
	}
	if width := back.Bounds().Size().X; back.Units != formats.Millimetre || width < 26.458 || width > 26.459 {
		t.Errorf("100 px became %g %s", width, back.Units)
	}
}

func TestLongIDStaysWithinExtendedData(t *testing.T) {
	d, notes := check.Drawing(sample.Plate()), new(formats.Notes)
	d.Shapes[0].ID = strings.Repeat("é ", 7000)
	text, _ := check.Write(t, format, d, formats.WriteOptions{Notes: notes})
	if size := len(strings.Join(valuesOf(text, "1000"), "   ")); size > 16000 || size < 14000 {
		t.Errorf("the id takes %d bytes", size)
	}
	if list := notes.List(); len(list) != 1 || list[0].Level != formats.Skipped {
		t.Error(list)
	}
}

func TestR12NamesAreLegalAndDistinct(t *testing.T) {
	d := new(formats.Drawing)
	for i := range 3000 {
		name := fmt.Sprintf("Découpe extérieure du contreplaqué %d", i)
		d.Shapes = append(d.Shapes, formats.Shape{Layer: name, Curves: []md.Curve{check.Lines(0, 0, 1, 1)}})
	}
	text, _ := check.Write(t, format, d, formats.WriteOptions{Options: map[string]string{"version": "R12"}})
	names, legal := valuesOf(text, "8"), regexp.MustCompile(`^DECOUPE_[A-Z0-9$_-]{1,23}$`)
	if i := slices.IndexFunc(names, func(name string) bool { return !legal.MatchString(name) }); i >= 0 {
		t.Error(names[i])
	}
	if slices.Sort(names); len(slices.Compact(names)) != len(d.Shapes) {
		t.Error("two layers became one")
	}
}
