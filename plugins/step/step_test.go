package step_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/step"
)

// file is what the writer made.
type file struct {
	text     string
	entities map[string]string // by their references
	notes    []formats.Note
}

const slack = 1e-3

var (
	entity    = regexp.MustCompile(`(?m)^(#\d+)=(.*);$`)
	reference = regexp.MustCompile(`#\d+`)
)

func write(t *testing.T, d *formats.Drawing, options map[string]string) file {
	t.Helper()
	var out bytes.Buffer
	var notes formats.Notes
	deviation, err := step.Format().Writer.Write(t.Context(), &out, d, formats.WriteOptions{Slack: slack, Options: options, Notes: &notes})
	if err != nil || deviation > slack {
		t.Fatalf("the deviation is %g, and the error %v", deviation, err)
	}
	f := file{strings.ReplaceAll(out.String(), ",\n", ","), map[string]string{}, notes.List()}
	for _, match := range entity.FindAllStringSubmatch(f.text, -1) {
		for _, used := range reference.FindAllString(match[2], -1) {
			if f.entities[used] == "" {
				t.Fatalf("%s refers to %s, which is not there", match[0], used)
			}
		}
		f.entities[match[1]] = match[2]
	}
	return f
}

func (f file) count(kind string) int { return strings.Count(f.text, "="+kind+"(") }

func (f file) codes() (codes []string) {
	for _, n := range f.notes {
		codes = append(codes, n.Code)
	}
	return codes
}

// requireClosedShells requires that each edge have a face on either side.
func (f file) requireClosedShells(t *testing.T) {
	t.Helper()
	senses := map[string][]bool{}
	for _, bound := range f.entities {
		if !strings.HasPrefix(bound, "FACE_") {
			continue
		}
		for _, use := range reference.FindAllString(f.entities[reference.FindString(bound)], -1) {
			edge := reference.FindString(f.entities[use])
			senses[edge] = append(senses[edge], strings.HasSuffix(bound, ".T.)") == strings.HasSuffix(f.entities[use], ".T.)"))
		}
	}
	if len(senses) != f.count("EDGE_CURVE") {
		t.Errorf("%d of %d edges are used", len(senses), f.count("EDGE_CURVE"))
	}
	for edge, uses := range senses {
		if len(uses) != 2 || uses[0] == uses[1] {
			t.Errorf("the edge %s is used in the senses %v", edge, uses)
		}
	}
}

func square(x, y, side float64) md.Curve {
	return md.Polygon(geom.Pt(x, y), geom.Pt(x+side, y), geom.Pt(x+side, y+side), geom.Pt(x, y+side))
}

func closed(pieces ...bezier.Curve) md.Curve {
	var b md.Builder
	for _, piece := range pieces {
		b.AppendPiece(piece)
	}
	return b.Curve(true)
}

func drawingOf(curves ...md.Curve) *formats.Drawing {
	return &formats.Drawing{Units: formats.Millimetre, Shapes: []formats.Shape{{Curves: curves}}}
}

func TestBodies(t *testing.T) {
	pt := geom.Pt
	diamond := md.Polygon(pt(0, 5), pt(3, 2), pt(6, 5), pt(3, 8))
	hyperbola := bezier.Conic(pt(0, 0), pt(5, 9), pt(10, 0), 2)
	for name, c := range map[string]struct {
		curves []md.Curve
		counts map[string]int
		codes  []string
	}{
		"plate": {[]md.Curve{sample.Plate(), sample.Circle(pt(20, 20), 5)}, map[string]int{"MANIFOLD_SOLID_BREP": 1, "SURFACE_OF_LINEAR_EXTRUSION": 0}, nil},
		"washer": {
			[]md.Curve{sample.Circle(pt(0, 0), 9), sample.Circle(pt(0, 0), 5)},
			map[string]int{"ADVANCED_FACE": 4, "CYLINDRICAL_SURFACE": 2}, nil,
		},
		"ellipse": {
			[]md.Curve{sample.Circle(pt(0, 0), 9).Transform(geom.Scaling(2, 1, 1))}, map[string]int{"ADVANCED_FACE": 3, "ELLIPSE": 2}, nil,
		},
		"one segment": {
			[]md.Curve{closed(bezier.New(pt(0, 0), pt(9, 9), pt(-9, 9), pt(0, 0)))}, map[string]int{"B_SPLINE_CURVE_WITH_KNOTS": 4}, nil,
		},
		"rational": {
			[]md.Curve{closed(hyperbola, bezier.New(pt(10, 0), pt(0, 0)))}, map[string]int{"(BOUNDED_CURVE": 2, "PLANE": 3}, nil,
		},
		"island":        {[]md.Curve{square(2, 2, 1), square(0, 0, 5), square(1, 1, 3)}, map[string]int{"MANIFOLD_SOLID_BREP": 2, "PLANE": 16}, nil},
		"corners touch": {[]md.Curve{square(0, 0, 1), square(1, 1, 1)}, map[string]int{"MANIFOLD_SOLID_BREP": 2}, nil},
		"shared line":   {[]md.Curve{square(0, 0, 1), square(1, 0, 1)}, map[string]int{"MANIFOLD_SOLID_BREP": 1, "PLANE": 6}, []string{"welded"}},
		"bow tie":       {[]md.Curve{md.Polygon(pt(0, 0), pt(4, 3), pt(4, 0), pt(0, 2))}, map[string]int{"MANIFOLD_SOLID_BREP": 2}, nil},
		"hole touches":  {[]md.Curve{square(0, 0, 10), diamond}, map[string]int{"MANIFOLD_SOLID_BREP": 1, "FACE_BOUND": 2}, []string{"thin-area"}},
		"tiny edge": {
			[]md.Curve{md.Polygon(pt(0, 0), pt(5, 0), pt(5+1e-9, 1e-9), pt(5, 5))}, map[string]int{"ADVANCED_FACE": 5}, nil,
		},
		"open and dot": {
			[]md.Curve{square(0, 0, 1), sample.Polyline(false, pt(3, 3), pt(4, 4)), formats.Dot(pt(7, 7))},
			map[string]int{"ADVANCED_FACE": 6}, []string{"not-writable", "not-writable"},
		},
		"far away": {[]md.Curve{square(2e8, 0, 1000)}, map[string]int{"ADVANCED_FACE": 6}, []string{"beyond-precision"}},
		"minute":   {[]md.Curve{square(0, 0, 0.005)}, map[string]int{"ADVANCED_FACE": 6}, []string{"beyond-precision"}},
	} {
		t.Run(name, func(t *testing.T) {
			f := write(t, drawingOf(c.curves...), nil)
			f.requireClosedShells(t)
			for kind, want := range c.counts {
				if got := f.count(kind); got != want {
					t.Errorf("%d × %s, want %d", got, kind, want)
				}
			}
			if !slices.Equal(f.codes(), c.codes) {
				t.Errorf("the notes are %v, want %v", f.notes, c.codes)
			}
		})
	}
}

func TestNoHeightGivesFaces(t *testing.T) {
	f := write(t, drawingOf(square(0, 0, 5), square(1, 1, 3), square(7, 0, 1)), map[string]string{"height": "0"})
	if f.count("ADVANCED_FACE") != 2 || f.count("OPEN_SHELL") != 2 || f.count("MANIFOLD_SOLID_BREP") != 0 {
		t.Error(f.text)
	}
}

func TestUnits(t *testing.T) {
	for unit, wanted := range map[formats.Unit][]string{
		formats.Inch:     {"CONVERSION_BASED_UNIT('INCH'", "LENGTH_MEASURE(25.4)", "(96.,96.,1.)"},
		formats.Metre:    {"SI_UNIT($,.METRE.)", "(96.,96.,0.0254)"},
		formats.Unitless: {".MILLI.", "(96.,96.,25.4)"},
		"dm":             {".MILLI.", "(9600.,9600.,25.4)"},
	} {
		d := drawingOf(square(500, 500, 96))
		d.Units = unit
		f := write(t, d, map[string]string{"height": "1in", "origin": "corner"})
		for _, text := range wanted {
			if !strings.Contains(f.text, text) {
				t.Errorf("the file in %q lacks %s", unit, text)
			}
		}
		if isNoted := slices.Contains(f.codes(), "written-in-mm"); isNoted != (wanted[0] == ".MILLI.") {
			t.Errorf("the notes for %q are %v", unit, f.notes)
		}
	}
}

func TestLayersAreNamedProductsAndLaterShapesCoverEarlierOnes(t *testing.T) {
	red := &formats.Style{Fill: formats.Solid(formats.Color{R: 255})}
	blue := &formats.Style{Fill: formats.Solid(formats.Color{B: 255})}
	f := write(t, &formats.Drawing{Units: formats.Millimetre, Shapes: []formats.Shape{
		{Layer: "buried", Style: blue, Curves: []md.Curve{square(1, 1, 1)}},
		{Layer: "Tür's\\\n😀", Style: red, Curves: []md.Curve{square(0, 0, 9)}},
		{Layer: "inlay", Style: blue, Curves: []md.Curve{square(3, 3, 3)}},
	}}, nil)
	f.requireClosedShells(t)
	for _, text := range []string{
		`PRODUCT('T\X2\00FC\X0\r''s\\\X2\000A\X0\\X4\0001F600\X0\'`, "PRESENTATION_LAYER_ASSIGNMENT('inlay'",
		"COLOUR_RGB('',1.,0.,0.)", "COLOUR_RGB('',0.,0.,1.)", "=FACE_BOUND(",
	} {
		if !strings.Contains(f.text, text) {
			t.Errorf("the file lacks %s", text)
		}
	}
	if f.count("NEXT_ASSEMBLY_USAGE_OCCURRENCE") != 2 || !slices.Equal(f.codes(), []string{"trimmed"}) {
		t.Errorf("the notes are %v, for\n%s", f.notes, f.text)
	}
}

func TestRealsHaveAPoint(t *testing.T) {
	f := write(t, drawingOf(square(1e-7, math.Copysign(0, -1), 3)), nil)
	if !strings.Contains(f.text, "(1.E-07,0.,1.)") {
		t.Error(f.text)
	}
}

func TestRefusals(t *testing.T) {
	writer := step.Format().Writer
	for _, height := range []string{"tall", "-1", "5%", "1e-9", "1e30", ""} {
		if _, err := writer.Capabilities(map[string]string{"height": height}); !errors.Is(err, formats.ErrOption) {
			t.Errorf("the height %q gives %v", height, err)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for cause, c := range map[string]struct {
		ctx     context.Context
		drawing *formats.Drawing
	}{
		"no closed outline": {t.Context(), new(formats.Drawing)},
		"no area":           {t.Context(), drawingOf(md.Polygon(geom.Pt(0, 0), geom.Pt(1, 1), geom.Pt(2, 2)))},
		"canceled":          {cancelled, drawingOf(square(0, 0, 1))},
	} {
		var out bytes.Buffer
		if _, err := writer.Write(c.ctx, &out, c.drawing, formats.WriteOptions{}); err == nil || !strings.Contains(err.Error(), cause) || out.Len() > 0 {
			t.Errorf("want %q and no output, got %v and %d bytes", cause, err, out.Len())
		}
	}
}
