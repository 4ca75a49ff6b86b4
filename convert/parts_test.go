package convert_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	table "github.com/mdspline/mdspline/internal/options"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

var (
	red   = formats.Solid(formats.Color{R: 255})
	blue  = formats.Solid(formats.Color{B: 255})
	tan   = formats.Solid(formats.Color{R: 210, G: 180, B: 140})
	white = formats.Solid(formats.Color{R: 255, G: 255, B: 255})
)

func thin(fill, stroke formats.Paint, width float64) *formats.Style {
	return &formats.Style{Fill: fill, Stroke: stroke, Width: width}
}

func eachAlone(style *formats.Style, curves ...md.Curve) (shapes []formats.Shape) {
	for _, c := range curves {
		shapes = append(shapes, formats.Shape{Style: style, Curves: []md.Curve{c}})
	}
	return shapes
}

// drawnAtRandom returns a part as one of the ways in which people draw it. An island needs a hole that shows it.
func drawnAtRandom(r sample.Rand, part sample.Part) (shapes []formats.Shape) {
	line := thin(formats.Paint{}, red, 0.1)
	outline := part.Outline.Curve()
	var holes []md.Curve
	for _, hole := range part.Holes {
		holes = append(holes, hole.Curve())
	}
	all := append([]md.Curve{outline}, holes...)
	switch r.IntN(9) {
	case 0:
		return eachAlone(line, all...)
	case 1:
		return []formats.Shape{{Style: line, Curves: r.Exploded(all...)}}
	case 2: // Loose pieces of two weights.
		pieces := r.Exploded(all...)
		return append(eachAlone(line, pieces[:3]...), eachAlone(thin(formats.Paint{}, red, 0.25), pieces[3:]...)...)
	case 3: // Some edges are doubled.
		return eachAlone(line, append(r.Exploded(all...)[:3], all...)...)
	case 4: // All of it is doubled, in pieces.
		return eachAlone(line, r.Exploded(append(all, all...)...)...)
	case 5: // Each outline runs on past its start.
		for _, c := range all {
			var b md.Builder
			b.Append(c.Open())
			b.AppendPiece(c.Bezier().Pieces[0])
			shapes = append(shapes, eachAlone(line, b.Curve(false))...)
		}
		return shapes
	case 6:
		return append(eachAlone(thin(tan, red, 0.1), outline), eachAlone(thin(white, red, 0.1), holes...)...)
	case 7:
		return eachAlone(thin(tan, red, 0.1), all...)
	}
	return []formats.Shape{{Style: &formats.Style{Fill: tan, Stroke: red, Width: 0.1, EvenOdd: true}, Curves: all}}
}

// marksOn returns a score that runs over a plate's edge, one round a hole, and an engraving over both.
func marksOn(part sample.Part) []formats.Shape {
	box := part.Outline.Box
	across := md.Curve{Degrees: []int{1}, Points: []geom.Point{geom.Pt(box.Min.X-2, box.Center().Y), geom.Pt(box.Max.X+2, box.Center().Y)}}
	engraving := sample.RoundedBox{Box: geom.Box{Min: box.Min.Sub(geom.Pt(1, 1)), Max: box.Min.Lerp(box.Max, 0.3)}}
	return append(eachAlone(&formats.Style{Fill: blue}, engraving.Curve()),
		eachAlone(thin(formats.Paint{}, formats.Solid(formats.Color{G: 128}), 0.1), across, part.Holes[0].Grown(0.7).Curve())...)
}

func lengthOf(curves []md.Curve) (length float64) {
	for _, c := range curves {
		length += c.Bezier().Length()
	}
	return length
}

// requireCut checks the promises on parts: the curves are the wanted ones, once, and none touches a part that is free.
func requireCut(t *testing.T, got *formats.Drawing, want []md.Curve, parts []sample.Part, kerf, tolerance float64) {
	t.Helper()
	var curves []md.Curve
	for c := range got.Curves {
		curves = append(curves, *c)
	}
	wanted := formats.Drawing{Shapes: eachAlone(nil, want...)}
	off := sample.Must(distance.Hausdorff(t.Context(), got.Pieces(), wanted.Pieces(), distance.Accuracy{Threshold: tolerance}))
	if off.Lower > tolerance || math.Abs(lengthOf(curves)-lengthOf(want)) > 0.5 {
		t.Fatalf("it is %g off at %v, and %g long in place of %g", off.Lower, off.At, lengthOf(curves), lengthOf(want))
	}
	for _, part := range parts {
		edge := part.Outline.Grown(kerf).Curve()
		freed := slices.IndexFunc(curves, func(c md.Curve) bool {
			return c.Closed && c.Bounds().Min.Dist(edge.Bounds().Min)+c.Bounds().Max.Dist(edge.Bounds().Max) < 4*tolerance
		})
		if freed < 0 {
			t.Fatalf("no closed curve cuts out the part at %v", part.Outline.Min)
		}
		for _, later := range curves[freed+1:] {
			if later.Bounds().Overlaps(part.Outline.Box) && edge.Bezier().Winding(later.Bezier().At(0.5)) != 0 {
				t.Fatalf("the part at %v is free before %v is done", part.Outline.Min, later.Bounds())
			}
		}
	}
}

func TestPartsGiveTheSameCutHoweverTheyAreDrawn(t *testing.T) {
	const tolerance = 0.02
	outputs := []string{"dxf", "svg", "svgz", "mdspline", "mdpack", "bezier"}
	for seed := range uint64(240) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := sample.New(seed)
			parts := r.Parts(1 + r.IntN(3))
			kerf := [...]float64{0, 0.1, 0.25}[r.IntN(3)]
			options := convert.Options{For: convert.Cutting, Tolerance: formats.Length{Value: tolerance}, Offset: formats.Length{Value: kerf}}
			d := &formats.Drawing{Units: formats.Millimetre, Loose: r.Chance(2)}
			var want []md.Curve
			for _, part := range parts {
				d.Shapes = append(d.Shapes, drawnAtRandom(r, part)...)
				want = append(want, part.Outline.Grown(kerf).Curve())
				for _, hole := range part.Holes {
					want = append(want, hole.Grown(-kerf).Curve())
				}
			}
			if r.Chance(2) {
				options.Cut = []string{"red"}
				for _, mark := range marksOn(parts[0]) {
					d.Shapes = append(d.Shapes, mark)
					want = append(want, mark.Curves...)
				}
			}
			var file bytes.Buffer
			options.To, options.Stdout = outputs[seed%6], &file
			report := sample.Must(convert.Save(t.Context(), d, "-", options))
			for _, n := range report.Notes {
				if n.Level == formats.Warning {
					t.Errorf("nothing is in doubt, but it says: %v", n)
				}
			}
			got, _, err := convert.Load(t.Context(), "-", convert.Options{From: options.To, Stdin: &file})
			sample.Must(0, err)
			requireCut(t, got, want, parts, kerf, 1.01*tolerance)
		})
	}
}

// A part that shares an edge with another is freed by the last of its sides.
func TestCommonLinesComeAfterHolesAndBeforeTheOutline(t *testing.T) {
	for seed := range uint64(20) {
		r := sample.New(seed)
		d := &formats.Drawing{Units: formats.Millimetre}
		for _, k := range r.Perm(6) {
			corner := geom.Pt(float64(k%3), float64(k/3)).Scale(20)
			tile := sample.RoundedBox{Box: geom.Box{Min: corner, Max: corner.Add(geom.Pt(20, 20))}}
			d.Shapes = append(d.Shapes, eachAlone(nil, tile.Curve(), sample.Circle(tile.Center(), 3))...)
		}
		kerf := 0.1 * float64(seed%2)
		sample.Must(convert.Drawing(t.Context(), d, convert.Options{For: convert.Cutting, Offset: formats.Length{Value: kerf}}))
		var curves []md.Curve
		for c := range d.Curves {
			curves = append(curves, *c)
		}
		isHole := func(c md.Curve) bool { return c.Closed && c.Bounds().Size().X < 7 }
		const sides, circles = 17 * 20, 6 * 2 * math.Pi * 3
		if slices.ContainsFunc(curves[6:], isHole) || math.Abs(lengthOf(curves)-(sides+circles-5*2*math.Pi*kerf)) > 0.05 {
			t.Errorf("seed %d: a hole comes late, or the length is wrong at %g", seed, lengthOf(curves))
		}
		if kerf > 0 && curves[len(curves)-1].Bounds().Size().X < 60 {
			t.Errorf("seed %d: the outline is not last", seed)
		}
	}
}

func TestEveryPairOfOptionsTakesADrawingWithNextToNothing(t *testing.T) {
	const page = `<svg xmlns="http://www.w3.org/2000/svg" width="50mm" height="50mm" viewBox="0 0 50 50">%s</svg>`
	folder := t.TempDir()
	inputs := []string{
		testkit.Write(t, folder, "empty.svg", fmt.Sprintf(page, "")),
		testkit.Write(t, folder, "hidden.svg", fmt.Sprintf(page, `<clipPath id="c"><rect width="5" height="5"/></clipPath>
			<circle clip-path="url(#c)" cx="30" cy="30" r="9"/><rect display="none" width="9" height="9"/>`)),
		testkit.Write(t, folder, "dot.dxf", testkit.DXF("0 SECTION|2 ENTITIES|0 POINT|10 3|20 4|0 ENDSEC|0 EOF")),
	}
	flags := strings.Fields("for=cutting for=sticker cut=all width=30mm height=1in scale=3 mirror=true layers-by=colour split=part " +
		"split=colour split=layer holes=fill smallest=1mm offset=0.1mm order=inside-first crop=true strokes=outline overlaps=silhouette paper=white")
	for i, first := range flags {
		for k, second := range flags[i:] {
			o := convert.Options{To: [...]string{"dxf", "svg", "mdpack"}[(i+k)%3]}
			for _, flag := range []string{first, second} {
				name, value, _ := strings.Cut(flag, "=")
				sample.Must(0, table.In(&o).Give(table.Named(name), value))
			}
			if o.Scale > 0 && o.Width.Value+o.Height.Value > 0 {
				continue // They exclude each other.
			}
			outcomes := 0
			err := convert.Batch(t.Context(), inputs, filepath.Join(folder, "out"), o, func(out convert.Outcome) {
				outcomes++
				isWarning := func(n formats.Note) bool { return n.Level == formats.Warning }
				if out.Err != nil || out.Report.After.Curves == 0 && !slices.ContainsFunc(out.Report.Notes, isWarning) {
					t.Errorf("%s %s: %v, %v", first, second, out.Err, out.Report)
				}
			})
			if err != nil || outcomes != len(inputs) {
				t.Errorf("%s %s: %d outcomes, and the error %v", first, second, outcomes, err)
			}
		}
	}
}

// panicking is a reader with a fault, which shows in a goroutine of a parallel loop.
type panicking struct{}

func (panicking) Read(context.Context, io.Reader, formats.ReadOptions) (*formats.Drawing, error) {
	parallel.For(64, func(int) { panic("on purpose") })
	return nil, nil
}

func TestAPanicIsTheErrorOfOneFileOfABatch(t *testing.T) {
	folder := t.TempDir()
	registry := convert.Builtin()
	registry.Add(formats.Format{Name: "faulty", Extensions: []string{".faulty"}, Reader: panicking{}})
	inputs := []string{testkit.Write(t, folder, "first.faulty", "x"), testkit.Data("plate.dxf")}
	var outcomes []convert.Outcome
	sample.Must(0, convert.Batch(t.Context(), inputs, folder, convert.Options{To: "svg", Registry: registry}, func(o convert.Outcome) {
		outcomes = append(outcomes, o)
	}))
	if got := fmt.Sprint(outcomes[0].Err); !strings.Contains(got, "first.faulty: ") || !strings.Contains(got, "on purpose") {
		t.Errorf("the error is %s", got)
	}
	if outcomes[1].Err != nil || !strings.Contains(testkit.Read(t, folder, "plate.svg"), "<path") {
		t.Errorf("the other file was not written: %v", outcomes[1].Err)
	}
}

func TestWrongUsesOfTheOptionsForCuttingAreRefused(t *testing.T) {
	for want, o := range map[string]convert.Options{
		`a colour "green"; the choices are all; the layers "`: {Cut: []string{"green"}},
		"needs --out-dir":     {Split: convert.SplitColors},
		"--scale excludes":    {Scale: 2, Width: formats.Length{Value: 9}},
		"must be a number":    {Scale: math.NaN()},
		"the choice of holes": {Holes: 7},
	} {
		_, err := convert.File(t.Context(), testkit.Data("bracket.dxf"), filepath.Join(t.TempDir(), "out.dxf"), o)
		if !errors.Is(err, convert.ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestSplitOverwritesNoInput(t *testing.T) {
	folder := t.TempDir()
	plate := testkit.Read(t, testkit.Data("plate.dxf"))
	inputs := []string{testkit.Write(t, folder, "a.dxf", plate), testkit.Write(t, folder, "a-1.dxf", plate)}
	var failures []error
	sample.Must(0, convert.Batch(t.Context(), inputs, folder, convert.Options{To: "dxf", Split: convert.SplitParts}, func(o convert.Outcome) {
		failures = append(failures, o.Err)
	}))
	if !strings.Contains(fmt.Sprint(failures[0]), "a-1.dxf is an input") || failures[1] != nil || testkit.Read(t, inputs[1]) != plate {
		t.Errorf("the outcomes are %v", failures)
	}
}
