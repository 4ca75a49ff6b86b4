package compact_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/intersect"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

func towards(angle float64) geom.Point { return geom.Pt(math.Cos(angle), math.Sin(angle)) }

// blob returns a smooth ring of cubics round a point.
func blob(r sample.Rand, center geom.Point, radius float64) md.Curve {
	const sides = 6
	var corners [sides]geom.Point
	for k := range corners {
		corners[k] = center.AddScaled(towards(2*math.Pi*float64(k)/sides), radius*r.Between(0.6, 1.2))
	}
	var b md.Builder
	for k := range sides {
		before, from, to, after := corners[(k+sides-1)%sides], corners[k], corners[(k+1)%sides], corners[(k+2)%sides]
		b.AppendPiece(bezier.New(from, from.AddScaled(to.Sub(before), 0.2), to.AddScaled(after.Sub(from), -0.2), to))
	}
	return b.Curve(true)
}

// welded returns what is seen of three blobs that lie on each other.
func welded(r sample.Rand, radius float64) (curves []md.Curve) {
	var sheets []region.Sheet
	for k := range 3 {
		center := geom.Pt(float64(k), r.Between(-0.5, 0.5)).Scale(0.9 * radius)
		sheets = append(sheets, region.Sheet{Region: region.Region{Outlines: []md.Curve{blob(r, center, radius)}}, Opaque: true})
	}
	for _, seen := range sample.Must(region.Visible(context.Background(), 0.3, sheets)) {
		curves = append(curves, seen.Outlines...)
	}
	return curves
}

// withNeedle returns a blob with a spike that goes out and comes back on all but the same way.
func withNeedle(r sample.Rand, radius float64) []md.Curve {
	pieces := blob(r, geom.Point{}, radius).Bezier().Pieces
	foot := pieces[0].Start()
	length := r.Between(20, 200)
	tip := foot.Add(geom.Pt(length, r.Between(-9, 9)))
	bend := foot.Lerp(tip, 0.5).Add(geom.Pt(0, r.Between(-9, 9)))
	apart := geom.Pt(0, math.Pow(10, r.Between(-3, -1)))
	var b md.Builder
	b.AppendPiece(bezier.New(foot.Sub(apart), bend.Sub(apart), tip.Lerp(bend, 0.3), tip))
	b.AppendPiece(bezier.New(tip, tip.Lerp(bend, 0.3), bend, foot))
	pieces[len(pieces)-1] = pieces[len(pieces)-1].Clone()
	pieces[len(pieces)-1].Points[3] = foot.Sub(apart)
	for _, piece := range pieces {
		b.AppendPiece(piece)
	}
	return []md.Curve{b.Curve(true)}
}

// spiral returns a wavy polyline whose turns are a fifth of the tolerance apart.
func spiral(r sample.Rand) []md.Curve {
	const turns, steps = 12, 80
	shape := wobble(r, 4)
	points := make([]geom.Point, turns*steps)
	for k := range points {
		angle := 2 * math.Pi * float64(k) / steps
		points[k] = towards(angle).Scale(50 + shape(angle) + 0.2*float64(k)/steps)
	}
	return []md.Curve{sample.Polyline(false, points...)}
}

func TestWeldedBorders(t *testing.T) {
	holdsAllPromises(t, func(r sample.Rand) []md.Curve { return welded(r, 40) })
}

// The sides of a needle count as touching near its tip, so only a crossing that goes deeper than that is a fault.
func TestTheSidesOfACurvedNeedleDoNotCross(t *testing.T) {
	for seed := range max(*cases/16, len(everyForm)) {
		source := withNeedle(sample.New(uint64(seed)), 200)
		o := everyForm[seed%len(everyForm)]
		o.Tolerance = 1
		results, faults := compactedTogether(t, source, o, false)
		faults = slices.DeleteFunc(faults, func(fault string) bool { return strings.HasSuffix(fault, "crosses itself") })
		crosses := func(c md.Curve) bool {
			contacts := sample.Must(intersect.Self(t.Context(), c.Bezier().Pieces, 0.002))
			return slices.ContainsFunc(contacts, func(found intersect.Contact) bool { return found.Crosses })
		}
		if len(faults) > 0 || crosses(results[0]) && !crosses(source[0]) {
			t.Errorf("seed %d: it crosses itself, or %q", seed, faults)
		}
	}
}

func TestATightSpiral(t *testing.T) {
	curves := spiral(sample.New(1))
	results, faults := compactedTogether(t, curves, compact.Options{Tolerance: 1}, false)
	if faults != nil || len(results[0].Points) > 3*len(curves[0].Points)/4 {
		t.Errorf("%d points of %d: %q", len(results[0].Points), len(curves[0].Points), faults)
	}
}

func segmentsOf(t *testing.T, curves []md.Curve, o compact.Options, separately bool) (count int) {
	d := compact.Drawing{Curves: curves, Options: func(int) compact.Options { return o }, Tolerance: o.Tolerance, Separately: separately}
	for _, r := range sample.Must(compact.Curves(t.Context(), d)).Results {
		count += len(r.Curve.Degrees)
	}
	return count
}

func TestKeepingTopologyCostsSegmentsOnlyWhereCurvesAreClose(t *testing.T) {
	const radius = 3000
	for name, test := range map[string]struct {
		family func(sample.Rand, float64) []md.Curve
		spare  int // segments for the junctions, or for the place of the conflict
	}{"weld": {welded, 16}, "needle": {withNeedle, 60}} {
		for seed := range uint64(12) {
			curves := test.family(sample.New(seed), radius)
			o := []compact.Options{{Target: compact.Entities, Form: compact.LinesAndArcs}, {Form: compact.Plain, MaxDegree: 2}}[seed%2]
			o.Tolerance = 1
			if kept, free := segmentsOf(t, curves, o, false), segmentsOf(t, curves, o, true); kept > free+test.spare {
				t.Errorf("%s, seed %d: %d segments, and %d without topology", name, seed, kept, free)
			}
		}
	}
}

func TestAFreerFormOfEntitiesIsNeverDearer(t *testing.T) {
	// As in DXF, each change between a polyline and a spline starts an entity, which takes many points' room.
	cost := func(c md.Curve) float64 {
		total := float64(len(c.Points))
		wasSpline := false
		for _, piece := range c.Segments() {
			isSpline := !(compact.Options{Form: compact.LinesAndArcs}).Allows(piece)
			if isSpline != wasSpline {
				total += 20
			}
			wasSpline = isSpline
		}
		return total
	}
	for seed := range uint64(8) {
		r := sample.New(seed)
		source := r.Tiling(1, 300, 60)[0]
		costIn := func(form compact.Form) float64 {
			return cost(sample.Must(compact.Curve(t.Context(), source, compact.Options{Tolerance: 1, Target: compact.Entities, Form: form, Cost: cost})).Curve)
		}
		if free, strict := costIn(compact.AnyForm), costIn(compact.LinesAndArcs); free > strict {
			t.Errorf("seed %d: any form costs %g, and lines and arcs %g", seed, free, strict)
		}
	}
}

func TestACoastStaysSimpleOnAGrid(t *testing.T) {
	seeds := []int{99, 126} // These have had a tiny loop at the tip of a spike.
	for seed := range *cases / 40 {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		r := sample.New(uint64(seed))
		roughness := r.Between(0.3, 3)
		coast := sample.Polar(300, func(a float64) float64 { return 8 + math.Sin(5*a) + r.Between(-roughness, roughness) })
		o := compact.Options{Tolerance: 0.86, Grid: &compact.Grid{Frame: geom.Identity(), Steps: []float64{1, 0.1, 0.01, 0.001}}}
		results, faults := compactedTogether(t, []md.Curve{coast}, o, false)
		for _, piece := range results[0].Segments() {
			if p := piece.Points; piece.Degree() == 2 && p[1].Sub(p[0]).Unit().Dot(p[2].Sub(p[1]).Unit()) < -1+1e-9 {
				faults = append(faults, fmt.Sprint("it runs back over itself at ", p))
			}
		}
		if faults != nil {
			t.Errorf("seed %d: %q", seed, faults)
		}
	}
}
