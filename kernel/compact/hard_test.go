package compact_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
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

// polygon returns a regular one that is turned, moved, and rounded as in a file.
func polygon(r sample.Rand, sides int, radius func(vertex int) float64) md.Curve {
	center, phase := geom.Pt(r.Between(-50, 50), r.Between(-50, 50)), r.Between(0, 7)
	points := make([]geom.Point, sides)
	for i := range points {
		sin, cos := math.Sincos(phase + 2*math.Pi*float64(i)/float64(sides))
		p := center.AddScaled(geom.Pt(cos, sin), radius(i))
		points[i] = geom.Pt(math.Round(p.X*1e6)/1e6, math.Round(p.Y*1e6)/1e6)
	}
	return sample.Polyline(true, points...)
}

func TestAPolygonIsACircleIfOneFitsAndElseStaysAsItIs(t *testing.T) {
	for seed := range *cases {
		r := sample.New(uint64(seed))
		sides, radius := 9+r.IntN(60), r.Between(1, 30)
		c := polygon(r, sides, func(int) float64 { return radius })
		height := radius * (1 - math.Cos(math.Pi/float64(sides)))
		o := everyForm[r.IntN(4)]
		o.Tolerance, o.Effort = height/2*r.Between(1.01, 4), compact.Effort(r.IntN(2))
		got := radii(compacted(t, c, o))
		if !allNear(got, 3, radius, max(height-0.99*o.Tolerance, 1e-5)) {
			t.Errorf("seed %d, %d sides, %+v: radii %v, not near %g", seed, sides, o, got, radius)
		}
		o.Tolerance = height / 2 * r.Between(0.3, 0.99)
		if got := compacted(t, c, o); got.Degree() > 1 || len(got.Points) != sides {
			t.Errorf("seed %d, %+v: %d sides became %v", seed, o, sides, got.Degrees)
		}
	}
}

func TestANoisyPolygonIsACircleIfOneFits(t *testing.T) {
	for seed := range *cases {
		r := sample.New(uint64(seed))
		sides, lopsided := 60+r.IntN(100), r.Between(0, 1)
		c := polygon(r, sides, func(i int) float64 { return 10 + 0.04*r.Between(-1, 1) + 0.02*lopsided*float64(min(i/10, 1)) })
		if got := radii(compacted(t, c, compact.Options{Tolerance: 0.058})); len(got) != 3 {
			t.Errorf("seed %d: radii %v", seed, got)
		}
	}
}

func TestAStarKeepsItsPointsAlike(t *testing.T) {
	star := polygon(sample.New(1), 24, func(i int) float64 { return 1 + 0.15*float64(i%2) })
	if got := compacted(t, star, compact.Options{Tolerance: 0.05}); got.Degree() > 1 || len(got.Points) != 24 {
		t.Error(got.Degrees)
	}
}

func TestAHookAfterALongStretchIsNotApproachedFromBeyond(t *testing.T) {
	var b md.Builder
	b.MoveTo(geom.Pt(0, 0))
	b.BezierTo(geom.Pt(13.7, 0), geom.Pt(27.3, 0.1), geom.Pt(41, 0.1))
	b.BezierTo(geom.Pt(54.7, 0.2), geom.Pt(68.3, 0.2), geom.Pt(82, 0.5))
	b.BezierTo(geom.Pt(82.6, 0.5), geom.Pt(83.9, -0.1), geom.Pt(84.6, 0.7))
	b.LineTo(geom.Pt(89.2, 5.8))
	c := b.Curve(false)
	for step := range 40 {
		o := everyForm[1]
		o.Tolerance = 0.04 + 0.001*float64(step)
		if back := sample.Backwards(c.Bezier().Pieces, compacted(t, c, o).Bezier().Pieces, o.Tolerance); back > 0 {
			t.Errorf("tolerance %g: it runs backwards for %g", o.Tolerance, back)
		}
	}
}
