package cutout_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/geometry/cutout"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

func squareAt(x, y, side float64) md.Curve {
	return md.Polygon(geom.Pt(x, y), geom.Pt(x+side, y), geom.Pt(x+side, y+side), geom.Pt(x, y+side))
}

func enclosed(r region.Region) (area float64) {
	for _, outline := range r.Outlines {
		area += outline.Bezier().SignedArea()
	}
	return area
}

// through returns an open polyline through points that are given as x, y, x, y and so on.
func through(numbers ...float64) md.Curve {
	var b md.Builder
	b.MoveTo(geom.Pt(numbers[0], numbers[1]))
	for pair := range slices.Chunk(numbers[2:], 2) {
		b.LineTo(geom.Pt(pair[0], pair[1]))
	}
	return b.Curve(false)
}

func TestDivideFindsThePartsHoweverTheyAreDrawn(t *testing.T) {
	plate, hole, island := squareAt(0, 0, 30), squareAt(5, 5, 10), squareAt(7, 7, 2)
	exploded := sample.New(1).Exploded
	var tiles, chequers []md.Curve
	for k := range 9 {
		tiles = append(tiles, squareAt(float64(k%3*10), float64(k/3*10), 10))
		if k%2 == 1 {
			chequers = append(chequers, tiles[k])
		}
	}
	grid := []md.Curve{plate, through(10, 0, 10, 30), through(20, 0, 20, 30), through(0, 10, 30, 10), through(0, 20, 30, 20)}
	for name, test := range map[string]struct {
		curves        []md.Curve
		bodies, parts int
		area, once    float64
	}{
		"nothing":          {nil, 0, 0, 0, 0},
		"one line":         {[]md.Curve{through(0, 0, 9, 0)}, 0, 0, 0, 9},
		"closed":           {[]md.Curve{island, plate, hole}, 2, 2, 804, 168},
		"loose":            {exploded(island, plate, hole), 2, 2, 804, 168},
		"doubled":          {append(exploded(plate, hole, hole), plate), 1, 1, 800, 160},
		"overrun":          {[]md.Curve{through(0, 0, 30, 0, 30, 30, 0, 30, 0, 0, 20, 0), hole}, 1, 1, 800, 160},
		"crossed corners":  {[]md.Curve{through(-1, 0, 30, 0, 30, 30, 0, 30, 0, -1), hole}, 1, 1, 800, 162},
		"curl":             {[]md.Curve{through(0, 0, 30, 0, 30, 30.1, 30.1, 30.1, 30.1, 30, 0, 30, 0, 0)}, 1, 1, 900, 120.4},
		"slit":             {[]md.Curve{plate, hole, through(0, 10, 5, 10)}, 1, 1, 800, 165},
		"overlapped holes": {[]md.Curve{plate, hole, squareAt(10, 10, 10)}, 1, 1, 725, 200},
		"flush notch":      {[]md.Curve{plate, squareAt(0, 10, 10)}, 1, 1, 800, 150},
		"closed tiles":     {tiles, 1, 9, 900, 240},
		"grid of lines":    {grid, 1, 9, 900, 240},
		"chequers":         {chequers, 4, 4, 400, 160},
		"loose chequers":   {exploded(chequers...), 4, 4, 400, 160},
	} {
		division := sample.Must(cutout.Divide(t.Context(), 0.01, test.curves, false))
		parts, area, once := 0, 0.0, 0.0
		for _, body := range division.Bodies {
			parts += body.Parts
			area += enclosed(body.Region)
		}
		for i, cut := range division.Cuts {
			if cut.Once.Whole {
				once += test.curves[i].Bezier().Length()
			}
			for _, part := range cut.Once.Parts {
				once += part.Curve.Bezier().Length()
			}
		}
		if len(division.Bodies) != test.bodies || parts != test.parts || math.Abs(area-test.area)+math.Abs(once-test.once) > 1e-6 {
			t.Errorf("%s: %d bodies of %d parts, with an area of %g, and %g to cut", name, len(division.Bodies), parts, area, once)
		}
	}
}

func TestDivideApartGivesEachPartItsWholeOutline(t *testing.T) {
	division := sample.Must(cutout.Divide(t.Context(), 0.01, []md.Curve{squareAt(0, 0, 10), through(4, 0, 4, 10)}, true))
	var areas []float64
	for _, body := range division.Bodies {
		areas = append(areas, math.Round(enclosed(body.Region)))
	}
	if slices.Sort(areas); !slices.Equal(areas, []float64{40, 60}) {
		t.Errorf("the areas are %v", areas)
	}
}

func TestDivideGivesUpOnATangle(t *testing.T) {
	var lines []md.Curve
	for k := range 1000 {
		lines = append(lines, through(float64(k), -1, float64(k), 1000), through(-1, float64(k), 1000, float64(k)))
	}
	if _, err := cutout.Divide(t.Context(), 0.01, lines, false); !errors.Is(err, region.ErrTangled) {
		t.Errorf("got %v", err)
	}
}

func TestCirclesSideBySideAreNoTangle(t *testing.T) {
	const count = 600
	var circles []md.Curve
	for i := range count {
		circles = append(circles, sample.Circle(geom.Point{}, 1+float64(i)/2))
	}
	division, err := cutout.Divide(t.Context(), 0.01, circles, false)
	if err != nil || len(division.Bodies) != count/2 {
		t.Errorf("%d circles make %d rings, with the error %v", count, len(division.Bodies), err)
	}
}
