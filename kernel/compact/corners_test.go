package compact_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// exploded returns a curve as a program exports it: lines within T/20, none longer than a step.
func exploded(c md.Curve, tolerance, step float64) md.Curve {
	vertices := c.Bezier().Flatten(tolerance / 20)
	var points []geom.Point
	for i, to := range vertices[1:] {
		parts := math.Ceil(vertices[i].Dist(to) / step)
		for k := range int(parts) {
			points = append(points, vertices[i].Lerp(to, float64(k)/parts))
		}
	}
	if !c.Closed {
		points = append(points, vertices[len(vertices)-1])
	}
	return sample.Polyline(c.Closed, points...)
}

// anyOptions returns a form and an effort, and sometimes a grid.
func anyOptions(r sample.Rand, tolerance float64) compact.Options {
	o := everyForm[r.IntN(len(everyForm))]
	o.Tolerance = tolerance
	o.Effort = compact.Effort(r.IntN(2))
	if r.Chance(2) {
		step := math.Pow(10, math.Round(math.Log10(tolerance)))
		o.Grid = &compact.Grid{Frame: geom.Identity(), Steps: []float64{step, step / 10, step / 100}, Radii: r.Chance(2)}
	}
	return o
}

func TestExplodedOutlinesKeepTheirCornersAndGainNone(t *testing.T) {
	for seed := range *cases {
		r := sample.New(uint64(seed))
		o := anyOptions(r, math.Pow(10, r.Between(-2.3, -1.3)))
		c := exploded(r.Outline(2+r.IntN(6)), o.Tolerance, r.Between(0.3, 6)*o.Tolerance)
		if len(c.Points) < 3 {
			continue
		}
		faults := sample.BrokenPromises(c, compacted(t, c, o), o.Tolerance, o.MaxDegree != 1, false)
		if len(faults) > 0 {
			t.Errorf("seed %d, %+v: %q", seed, o, slices.Compact(faults))
		}
	}
}

func sharpestTurn(c md.Curve) (degrees float64) {
	pieces := c.Bezier().Pieces
	for i, piece := range pieces {
		_, in := piece.Tangents()
		out, _ := pieces[(i+1)%len(pieces)].Tangents()
		degrees = max(degrees, in.Angle(out)*180/math.Pi)
	}
	return degrees
}

func TestNoiseBelowTheToleranceMakesNoCorners(t *testing.T) {
	for seed := range *cases / 20 {
		r := sample.New(uint64(seed))
		phase := r.Between(0, 7)
		egg := sample.Polar(2000, func(a float64) float64 { return 60 + 9*math.Sin(2*a+phase) + 5*math.Sin(3*a) })
		var staircase, scan []geom.Point
		for i, p := range egg.Points {
			pixel := geom.Pt(math.Round(p.X), math.Round(p.Y))
			if i == 0 || pixel != staircase[len(staircase)-1] && pixel != staircase[0] {
				staircase = append(staircase, pixel)
			}
			if i%5 == 0 {
				scan = append(scan, p.Add(geom.Pt(r.Between(-0.4, 0.4), r.Between(-0.4, 0.4))))
			}
		}
		for name, points := range map[string][]geom.Point{"staircase": staircase, "scan": scan} {
			o := compact.Options{Tolerance: 1.5, Effort: compact.Effort(seed % 2)}
			if turn := sharpestTurn(compacted(t, sample.Polyline(true, points...), o)); turn > 25 {
				t.Errorf("seed %d: the %s turns by %.0f°", seed, name, turn)
			}
		}
	}
}

func TestFacetsOfATightBendComeBackSmooth(t *testing.T) {
	c := sample.Polar(2000, func(a float64) float64 { return 14 + 3*math.Sin(19*a) + math.Sin(4*a) })
	if turn := sharpestTurn(compacted(t, c, compact.Options{Tolerance: 0.03, Target: compact.Beziers})); turn > 5 {
		t.Errorf("it turns by %.0f°", turn)
	}
}
