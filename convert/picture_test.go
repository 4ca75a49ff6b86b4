package convert_test

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// ring is a circle whose stroke is painted, and perhaps its inside, so that the distance from its paint is known.
type ring struct {
	centre        geom.Point
	radius, width float64
	filled        bool
}

func (r ring) distance(p geom.Point) float64 {
	beyond := p.Dist(r.centre) - r.radius
	if r.filled {
		return beyond - r.width/2
	}
	return math.Abs(beyond) - r.width/2
}

func randomRings(r sample.Rand, count int) (rings []ring, d *formats.Drawing) {
	d = &formats.Drawing{Units: formats.Millimetre, Page: &geom.Box{Min: geom.Pt(-50, -50), Max: geom.Pt(50, 50)}}
	for range count {
		own := ring{geom.Pt(float64(r.IntN(20)), float64(r.IntN(20))), float64(2 + r.IntN(5)), float64(1 + r.IntN(2)), r.Chance(2)}
		style := &formats.Style{Stroke: formats.Solid(formats.Color{}), Width: own.width}
		if own.filled {
			style.Fill = style.Stroke
		}
		rings = append(rings, own)
		d.Shapes = append(d.Shapes, formats.Shape{Style: style, Curves: []md.Curve{sample.Circle(own.centre, own.radius)}})
	}
	return rings, d
}

// Strokes, a clip, a weld, an offset and compaction together stay within the deviation that is reported.
func TestAllStepsTogetherKeepTheTolerance(t *testing.T) {
	const tolerance, offset = 0.02, 0.3
	for seed := range uint64(12) {
		r := sample.New(seed)
		rings, d := randomRings(r, 8)
		options := convert.Options{
			Tolerance: formats.Length{Value: tolerance}, Offset: formats.Length{Value: offset}, To: []string{"dxf", "svg"}[seed%2],
			Strokes: convert.OutlineStrokes, Crop: true, For: convert.Cutting, Overlaps: convert.WeldOverlaps,
		}
		report := sample.Must(convert.Drawing(t.Context(), d, options))
		distance := func(p geom.Point) float64 {
			nearest := slices.MinFunc(rings, func(a, b ring) int { return int(math.Copysign(1, a.distance(p)-b.distance(p))) })
			return nearest.distance(p) - offset
		}
		for _, piece := range d.Pieces() {
			if off := math.Abs(distance(piece.At(r.Float64()))); off > report.Deviation || report.Deviation > tolerance {
				t.Fatalf("seed %d: a line is %g off, with a deviation of %g", seed, off, report.Deviation)
			}
		}
		for range 300 {
			p := geom.Pt(r.Between(-8, 28), r.Between(-8, 28))
			winding := 0
			for c := range d.Curves {
				winding += c.Bezier().Winding(p)
			}
			if math.Abs(distance(p)) > tolerance && (winding != 0) != (distance(p) < 0) {
				t.Fatalf("seed %d: %v is on the wrong side", seed, p)
			}
		}
	}
}

func TestADrawingThatIsNotTouchedComesOutAsBefore(t *testing.T) {
	const shapes = `<circle id="a" cx="20" cy="20" r="9" fill="red" stroke="blue"/><path d="M50 50q9 9 20 0t9 30z"/><path d="M5 90H95" stroke="#000"/>`
	folder := t.TempDir()
	page := func(name, body string) string {
		return testkit.Write(t, folder, name, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 99 99">`+body+`</svg>`)
	}
	plain := page("plain.svg", shapes)
	clipped := page("clipped.svg", `<clipPath id="c"><circle cx="50" cy="50" r="70"/></clipPath><g clip-path="url(#c)">`+shapes+`</g>`)
	for _, name := range []string{"out.svg", "out.dxf", "out.mdpack"} {
		out := filepath.Join(folder, name)
		sample.Must(convert.File(t.Context(), plain, out, convert.Options{}))
		want := testkit.Read(t, out)
		sample.Must(convert.File(t.Context(), clipped, out, convert.Options{Crop: true, Overlaps: convert.WeldOverlaps}))
		if testkit.Read(t, out) != want {
			t.Errorf("%s has changed", name)
		}
	}
}

func TestInsideFirstFinishesEachPartWithShortTravel(t *testing.T) {
	const side = 12
	d := new(formats.Drawing)
	for _, i := range sample.New(1).Perm(3 * side * side) {
		centre := geom.Pt(float64(i/3%side), float64(i/3/side)).Scale(10)
		d.Shapes = append(d.Shapes, formats.Shape{ID: fmt.Sprint(i), Curves: []md.Curve{sample.Circle(centre, float64(1+i%3))}})
	}
	sample.Must(convert.Drawing(t.Context(), d, convert.Options{Order: convert.InsideFirst, Exact: true}))
	travel := 0.0
	for k, s := range d.Shapes {
		box := s.Curves[0].Bounds()
		step := box.Center().Dist(d.Shapes[max(k-1, 0)].Curves[0].Bounds().Center())
		if math.Abs(box.Size().X-float64(2+2*(k%3))) > 1e-9 || k%3 > 0 && step > 1e-9 {
			t.Fatalf("shape %s comes in place %d", s.ID, k)
		}
		travel += step
	}
	if least := 10.0 * (side*side - 1); len(d.Shapes) != 3*side*side || travel > 1.3*least {
		t.Errorf("%d shapes, and a travel of %g where %g is the least", len(d.Shapes), travel, least)
	}
}

func TestSimplifyRefusesToChangeThePicture(t *testing.T) {
	out := filepath.Join(t.TempDir(), "out.svg")
	for _, options := range []convert.Options{
		{Crop: true}, {Strokes: convert.OutlineStrokes}, {Overlaps: convert.TrimOverlaps}, {Paper: new(formats.Color)},
		{Offset: formats.Length{Value: -1}}, {Order: convert.InsideFirst}, {For: convert.Cutting},
	} {
		_, err := convert.Simplify(t.Context(), testkit.Data("badge.svg"), out, nil, options)
		if !errors.Is(err, convert.ErrUsage) || !strings.Contains(err.Error(), "convert") {
			t.Errorf("%+v gives the error %v", options, err)
		}
	}
}
