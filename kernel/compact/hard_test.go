package compact_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/sample"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// everyForm has one entry for each set of segments that a destination can be held to.
var everyForm = []compact.Options{
	{},
	{Target: compact.Beziers, Form: compact.Elliptic},
	{Target: compact.Entities, Form: compact.LinesAndArcs},
	{Form: compact.LinesAndArcs},
	{Form: compact.Plain},
	{Form: compact.Plain, MaxDegree: 2},
	{MaxDegree: 2},
	{MaxDegree: 1},
}

// inEveryForm checks that each curve of a seeded family comes out near, forwards, and in few segments.
func inEveryForm(t *testing.T, mostSegments int, family func(r sample.Rand) md.Curve) {
	t.Helper()
	for seed := range *cases / 10 {
		r := sample.New(uint64(seed))
		c := family(r).Transform(geom.Rotation(float64(r.IntN(2)) * r.Between(0, 7)))
		for _, o := range everyForm {
			o.Tolerance, o.Effort = math.Pow(10, r.Between(-2.5, -1)), compact.Effort(r.IntN(2))
			result := sample.Must(compact.Curve(t.Context(), c, o))
			before, after := c.Bezier().Pieces, result.Curve.Bezier().Pieces
			smooth := o.MaxDegree == 0 && o.Form != compact.LinesAndArcs
			faults := sample.BrokenPromises(c, result.Curve, o.Tolerance, smooth, false)
			d := sample.Must(distance.Hausdorff(t.Context(), before, after, distance.Accuracy{Absolute: o.Tolerance / 10}))
			if !(d.Lower <= result.Deviation+1e-9 && result.Deviation <= o.Tolerance) {
				faults = append(faults, fmt.Sprintf("certified %g, but at least %g", result.Deviation, d.Lower))
			}
			for _, piece := range after {
				if !o.Allows(piece) {
					faults = append(faults, "a segment of the wrong form")
				}
			}
			if len(after) > mostSegments && o.MaxDegree != 1 {
				faults = append(faults, fmt.Sprint(len(after), " segments"))
			}
			if len(faults) > 0 {
				t.Errorf("seed %d, %+v: %q", seed, o, slices.Compact(faults))
			}
		}
	}
}

func TestCollinearCurvesThatRetrace(t *testing.T) {
	inEveryForm(t, 9, func(r sample.Rand) md.Curve {
		c := md.Curve{Degrees: []int{3 + r.IntN(3)/2*2}}
		for range c.Degrees[0] + 1 {
			c.Points = append(c.Points, geom.Pt(float64(10*r.IntN(10)), 50))
		}
		return c
	})
}

func TestExtremeWeights(t *testing.T) {
	inEveryForm(t, 40, func(r sample.Rand) md.Curve {
		c := md.Curve{Degrees: []int{2 + r.IntN(2)}}
		for range c.Degrees[0] + 1 {
			c.Points = append(c.Points, geom.Pt(r.Between(0, 100), r.Between(0, 100)))
			c.Weights = append(c.Weights, math.Pow(10, r.Between(-6, 6)))
		}
		return c
	})
}

func TestThinEllipses(t *testing.T) {
	inEveryForm(t, 48, func(r sample.Rand) md.Curve {
		return sample.Circle(geom.Point{}, 50).Transform(geom.Scaling(1, math.Pow(10, r.Between(-7, -2)), 1))
	})
}

// convexOutline joins lines, arcs of ellipses and their facets, all turning left.
func convexOutline(r sample.Rand) md.Curve {
	var b md.Builder
	b.MoveTo(geom.Point{})
	at, heading := geom.Point{}, 0.0
	for range 2 + r.IntN(8) {
		turn, first, second := r.Between(0, 0.6), math.Pow(10, r.Between(-1, 1.5)), math.Pow(10, r.Between(-1, 1.5))
		control := at.Add(geom.Pt(math.Cos(heading), math.Sin(heading)).Scale(first))
		heading += turn
		end := control.Add(geom.Pt(math.Cos(heading), math.Sin(heading)).Scale(second))
		if steps := 1 + r.IntN(20); r.Chance(2) {
			for k := range steps {
				u := float64(k+1) / float64(steps)
				b.LineTo(at.Lerp(control, u).Lerp(control.Lerp(end, u), u))
			}
		} else {
			b.BezierTo(control, end)
		}
		at, heading = end, heading+float64(r.IntN(2))*r.Between(0, 0.1)
	}
	return b.Curve(false)
}

func TestNoWaveIsAddedToAConvexOutline(t *testing.T) {
	for seed := range *cases {
		r := sample.New(uint64(seed))
		c, o := convexOutline(r), everyForm[r.IntN(len(everyForm))]
		o.Tolerance, o.Effort = math.Pow(10, r.Between(-2.5, -0.3)), compact.Effort(r.IntN(2))
		if turn := sample.RightTurn(compacted(t, c, o).Bezier().Pieces); turn > 3 {
			t.Errorf("seed %d, %+v: it turns back by %.3g°", seed, o, turn)
		}
	}
}
