package convert_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

type options = convert.Options

func length(value float64) formats.Length { return formats.Length{Value: value} }

func stream(t *testing.T, text string, o options) (string, *convert.Report) {
	t.Helper()
	var out bytes.Buffer
	report, err := convert.Stream(t.Context(), strings.NewReader(text), &out, o)
	if err != nil {
		t.Fatal(err)
	}
	return out.String(), report
}

func parse(t *testing.T, text string) *formats.Drawing {
	t.Helper()
	d, _, err := convert.Load(t.Context(), "-", options{Stdin: strings.NewReader(text)})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func entities(list ...string) string {
	return strings.Join(strings.Fields("0 SECTION 2 ENTITIES "+strings.Join(list, " ")+" 0 ENDSEC 0 EOF"), "\n")
}

func line(x0, y0, x1, y1 float64) string {
	return fmt.Sprintf("0 LINE 10 %g 20 %g 11 %g 21 %g", x0, y0, x1, y1)
}

func TestPlateInAnyOrderAndDirection(t *testing.T) {
	r := sample.New(1)
	for range 30 {
		var list []string
		for i, l := range [][4]float64{{10, 0, 90, 0}, {100, 10, 100, 40}, {90, 50, 10, 50}, {0, 40, 0, 10}} {
			x, y, start := []float64{90, 90, 10, 10}[i], []float64{10, 40, 40, 10}[i], 90*i-90
			arc := fmt.Sprintf("0 ARC 10 %g 20 %g 40 10 50 %d 51 %d", x, y, start, start+90)
			if r.Chance(2) {
				l = [4]float64{l[2], l[3], l[0], l[1]}
			}
			if r.Chance(2) {
				arc = fmt.Sprintf("0 ARC 10 %g 20 %g 40 10 50 %d 51 %d 230 -1", -x, y, 90-start, 180-start)
			}
			list = append(list, line(l[0], l[1], l[2], l[3]), arc)
		}
		r.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
		text, report := stream(t, entities(list...), options{To: "mdspline", Effort: compact.Effort(r.IntN(3))})
		if report.After.Curves != 1 || report.After.Points != 4 || !strings.Contains(text, "[100,50]") {
			t.Fatal(text)
		}
		back, _ := stream(t, text, options{To: "dxf"})
		if strings.Count(back, "0.41421356237") != 4 || strings.Contains(back, "99999") || strings.Contains(back, "000000000") || distance.Between(parse(t, back).Pieces(), sample.Plate().Bezier().Pieces).Upper > 1e-8 {
			t.Fatal(back)
		}
	}
}

func TestToleranceHoldsForTheFileAsWritten(t *testing.T) {
	r := sample.New(2)
	targets := []options{
		{To: "mdspline"}, {To: "mdpack"}, {To: "svg"}, {To: "dxf"}, {To: "bezier"},
		{To: "bspline"}, {To: "svg", MaxDegree: 2}, {To: "svg", MaxDegree: 1},
		{To: "bezier", MaxDegree: 3}, {To: "dxf", FormatOptions: map[string]string{"version": "R12"}}, {To: "dxf", FormatOptions: map[string]string{"outline": "spline"}},
	}
	for i := range 220 {
		source := formats.Drawing{Units: formats.Millimetre, Shapes: []formats.Shape{{Curves: []md.Curve{r.Outline(8), r.Outline(3)}}}}
		var text bytes.Buffer
		sample.Must(convert.Builtin().Known("mdspline").Writer.Write(t.Context(), &text, &source, formats.WriteOptions{}))
		o := targets[i%len(targets)]
		o.Tolerance = length(math.Pow(10, r.Between(-3, -1)))
		written, report := stream(t, text.String(), o)
		got := parse(t, written)
		if d := distance.Between(source.Pieces(), got.Pieces()); d.Lower > report.Deviation+1e-12 || report.Deviation > o.Tolerance.Value {
			t.Errorf("case %d: %g away, certified %g, tolerance %g", i, d.Lower, report.Deviation, o.Tolerance.Value)
		}
		for _, piece := range got.Pieces() {
			if o.MaxDegree > 0 && (piece.Degree() > o.MaxDegree || piece.Rational()) {
				t.Fatalf("case %d has %+v", i, piece)
			}
		}
		for k := 0; k < 2 && o.To != "dxf" && o.To != "bspline" && o.MaxDegree == 0; k++ {
			if faults := sample.BrokenPromises(source.Shapes[0].Curves[k], got.Shapes[0].Curves[k], o.Tolerance.Value, true, true); faults != nil {
				t.Errorf("case %d: %q", i, faults)
			}
		}
	}
}

func TestFarFromTheOrigin(t *testing.T) {
	r, survey := sample.New(3), geom.Translation(geom.Pt(500_000, 5_400_000))
	for i := range 40 {
		near := r.Outline(6)
		if i%2 == 0 {
			near = sample.Polar(900, func(a float64) float64 { return 0.3 + 0.01*math.Sin(3*a) })
		}
		source := formats.Drawing{Units: formats.Metre, Shapes: []formats.Shape{{Curves: []md.Curve{near.Transform(survey)}}}}
		var text bytes.Buffer
		sample.Must(convert.Builtin().Known("mdspline").Writer.Write(t.Context(), &text, &source, formats.WriteOptions{}))
		o := options{To: []string{"mdspline", "dxf", "svg", "bezier", "bspline", "mdpack"}[i%6], Tolerance: length(2e-5)}
		written, report := stream(t, text.String(), o)
		got := parse(t, written)
		for c := range got.Curves {
			scale := got.Units.Millimetres() / 1000
			*c = c.Transform(geom.Scaling(scale, scale, scale)).Transform(geom.Translation(survey.Origin.Scale(-1)))
		}
		d := distance.Between(near.Bezier().Pieces, got.Pieces())
		if d.Lower > report.Deviation+1e-8 || report.Deviation > 2e-5 || i%2 == 0 && report.After.Points > 150 {
			t.Errorf("case %d: %g away; %v", i, d.Lower, report)
		}
	}
}

func TestPolygonReachesDXFAsOneCircle(t *testing.T) {
	polygon := "0 LWPOLYLINE 70 1"
	for _, p := range sample.Polar(360, func(float64) float64 { return 2.5 }).Points {
		polygon += fmt.Sprintf(" 10 %.12f 20 %.12f", p.X+30, p.Y)
	}
	for _, arcs := range []convert.Arcs{convert.KeepArcs, convert.FitArcs} {
		text, _ := stream(t, entities(polygon), options{To: "dxf", Tolerance: length(0.0001), Arcs: arcs})
		if _, text, _ = strings.Cut(text, "ENTITIES"); strings.Count(text, "\nAcDbEntity") != 1 || !strings.Contains(text, "CIRCLE") || !strings.Contains(text, " 40\n2.5\n") {
			t.Error(text[:400])
		}
	}
}

func TestJoining(t *testing.T) {
	square := []string{line(0, 0, 10, 0), line(10, 0, 10, 10), line(10, 10, 0, 10), line(0, 10, 0, 0)}
	gappy := entities(line(0, 0, 9.99, 0), line(10, 0.01, 10, 10), square[2], square[3])
	for name, c := range map[string]struct {
		text           string
		join           *formats.Length
		curves, closed int
	}{
		"gap":                     {entities(line(0, 0, 9.97, 0), line(10, 0.01, 10, 10), square[2], square[3]), nil, 1, 0},
		"small gap":               {gappy, nil, 1, 1},
		"small gap in no outline": {entities(line(0, 0, 9.99, 0), line(10, 0.01, 10, 10)), nil, 2, 0},
		"closed gap":              {gappy, new(length(0.02)), 1, 1},
		"no joining":              {entities(square...), new(length(0)), 4, 0},
		"centre line":             {entities(append([]string{line(10, 0, 20, 0)}, square...)...), nil, 2, 1},
		"duplicate":               {entities(append(square, square[0])...), nil, 2, 1},
		"layers":                  {entities(square[0]+" 8 score", square[1], square[2], square[3]), nil, 2, 0},
	} {
		text, report := stream(t, c.text, options{To: "mdspline", Join: c.join, Tolerance: length(0.05)})
		if report.After.Curves != c.curves || strings.Count(text, "closed") != c.closed {
			t.Errorf("%s: %s", name, text)
		}
		if name == "closed gap" && (report.Deviation < 0.0099 || !strings.Contains(text, "[10,0]")) {
			t.Errorf("the gap must count, and the corner be square: %g, %s", report.Deviation, text)
		}
	}
	if _, report := stream(t, gappy, options{To: "svg", Join: new(length(0.02)), Tolerance: length(0.001)}); !strings.Contains(report.String(), "exceeds the tolerance") || report.Deviation < 0.0099 {
		t.Error(report)
	}
}

func TestDefaults(t *testing.T) {
	inches := formats.Inch
	if _, report := stream(t, entities(line(0, 0, 300, 400)), options{To: "svg"}); math.Abs(report.Tolerance-0.05) > 1e-15 {
		t.Error(report)
	}
	if _, report := stream(t, entities(line(0, 0, 300, 400)), options{To: "svg", Units: &inches}); math.Abs(report.Tolerance-0.05/25.4) > 1e-15 {
		t.Error(report)
	}
	stored := testkit.Read(t, testkit.Data("v1/sample.mdspline"))
	if again, report := stream(t, stored, options{To: "mdspline"}); again != stored || !report.Exact || report.Deviation != 0 {
		t.Error(again, report)
	}
	_, report := stream(t, stored, options{To: "svg", Project: true})
	if !strings.Contains(report.String(), "approximated to a millionth") || report.Deviation > 1.12e-4 {
		t.Error(report)
	}
}

func TestRefusals(t *testing.T) {
	folder := t.TempDir()
	in, out := testkit.Write(t, folder, "in.dxf", entities(line(1e6, 0, 1e6, 1), "0 LINE 10 1e6 20 0 11 1e6 21 0 31 1", "0 TEXT")), testkit.Write(t, folder, "out.svg", "old")
	for want, o := range map[string]options{
		"in.dxf: the drawing is not flat": {}, "1 × TEXT": {Strict: true}, "finer than the coordinates": {Project: true, Tolerance: length(1e-11)},
		`the layers are ["0"]`: {Layers: []string{"cut"}}, `"height" is unknown`: {FormatOptions: map[string]string{"height": "1"}}, "dxf, svg": {To: "pdf"},
	} {
		if _, err := convert.File(t.Context(), in, out, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := convert.File(ctx, in, out, options{Project: true}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
	if _, err := convert.File(t.Context(), in, filepath.Join(folder, ".", "in.dxf"), options{}); !errors.Is(err, convert.ErrUsage) {
		t.Error(err)
	}
	if testkit.Read(t, out) != "old" || len(sample.Must(os.ReadDir(folder))) != 2 {
		t.Error("a failure left its mark")
	}
}

func TestContentBeatsTheName(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"PLATE.DXF", "plate", "plate.txt", "plate.svg", "plate.json"} {
		summary := sample.Must(convert.Info(t.Context(), testkit.Write(t, folder, name, testkit.Read(t, testkit.Data("plate.dxf"))), options{}))
		if summary.Format != "dxf" || summary.Size != [3]float64{100, 50} || summary.Closed != 1 || summary.Arcs != 4 || summary.Degrees[1] != 4 {
			t.Errorf("%s: %v", name, summary)
		}
	}
}

func TestOperations(t *testing.T) {
	text := `{"format":"mdspline","version":1,"shapes":[{"curves":[{"degrees":[1],"points":[[0,0],[4,0]]},{"degrees":[3],"points":[[6,2],[6,1],[5,0.01],[4,0]]}]}]}`
	for _, c := range []struct {
		operation convert.Operation
		degrees   []int
		points    int
	}{
		{convert.Merge{Continuity: md.C1}, []int{1, 3}, 4}, {convert.Merge{AsBSpline: true}, []int{3, 3}, 5}, {convert.Elevate{Degree: 4}, []int{4, 4}, 10},
		{convert.Subdivide{Levels: 1}, []int{1, 1, 3, 3}, 8}, {convert.Refine{At: []float64{0.2, 0.9}}, []int{1, 1, 1, 3, 3, 3}, 10},
	} {
		written, report := stream(t, text, options{To: "mdspline", Operation: c.operation})
		var degrees []int
		for curve := range parse(t, written).Curves {
			degrees = append(degrees, curve.Degrees...)
		}
		if d := distance.Between(parse(t, text).Pieces(), parse(t, written).Pieces()); !slices.Equal(degrees, c.degrees) || report.After.Points != c.points || d.Lower > report.Deviation+1e-12 {
			t.Errorf("%T: %s%v", c.operation, written, report)
		}
	}
	written, report := stream(t, text, options{To: "mdspline", Operation: convert.Reduce{Degree: 2}, Tolerance: length(1e-3)})
	if strings.Contains(written, `"degrees":[3`) || report.Deviation == 0 || report.Deviation > 1e-3 {
		t.Error(written, report)
	}
}

func TestDrawingInMemory(t *testing.T) {
	d, last := &formats.Drawing{Shapes: []formats.Shape{{Curves: []md.Curve{sample.Polar(500, func(a float64) float64 { return 9 + math.Sin(4*a) }), sample.Circle(geom.Point{}, 1)}}}}, 0.0
	report, err := convert.Drawing(t.Context(), d, options{Progress: func(done float64) { last = done }})
	if err != nil || len(d.Shapes[0].Curves[0].Points) > 40 || report.Deviation > report.Tolerance || math.Abs(last-1) > 1e-9 {
		t.Fatal(report, last, err)
	}
}

func TestBatch(t *testing.T) {
	in, plate := t.TempDir(), testkit.Read(t, testkit.Data("plate.dxf"))
	for name, text := range map[string]string{"a.dxf": plate, "bad.dxf": plate[:200], "deep/er/a.DXF": plate, "notes.txt": "hello"} {
		testkit.Write(t, in, name, text)
	}
	out := filepath.Join(in, "out")
	for range 2 { // the second run must not take the first one's output for input
		var seen []string
		err := convert.Batch(t.Context(), []string{in}, out, options{To: "svg"}, func(o convert.Outcome) {
			seen = append(seen, fmt.Sprint(filepath.Base(o.Input), " ", o.Report != nil, o.Err != nil))
		})
		if want := []string{"a.dxf true false", "bad.dxf false true", "a.DXF true false", "notes.txt false false"}; err != nil || !slices.Equal(seen, want) {
			t.Fatal(seen, err)
		}
	}
	if testkit.Read(t, out, "a.svg") != testkit.Read(t, out, "deep/er/a.svg") {
		t.Error("equal inputs gave different outputs")
	}
	testkit.Write(t, in, "A.svg", "<svg/>")
	if err := convert.Batch(t.Context(), []string{in}, out, options{To: "svg"}, nil); !errors.Is(err, convert.ErrUsage) || !strings.Contains(err.Error(), "would both") {
		t.Error(err)
	}
}
