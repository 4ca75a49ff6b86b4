package compact_test

import (
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func compactedTogether(t *testing.T, curves []md.Curve, o compact.Options, separately bool) (results []md.Curve, faults []string) {
	t.Helper()
	d := compact.Drawing{Curves: curves, Options: func(int) compact.Options { return o }, Tolerance: o.Tolerance, Separately: separately}
	for i, r := range sample.Must(compact.Curves(t.Context(), d)).Results {
		results = append(results, r.Curve)
		before, after := curves[i].Bezier().Pieces, r.Curve.Bezier().Pieces
		far := sample.Must(distance.Hausdorff(t.Context(), before, after, distance.Accuracy{Absolute: o.Tolerance / 10}))
		if !(far.Lower <= r.Deviation+1e-9 && r.Deviation <= o.Tolerance) {
			faults = append(faults, fmt.Sprintf("curve %d: certified %g, but at least %g", i, r.Deviation, far.Lower))
		}
		arcs := o.Form != compact.Plain && o.MaxDegree != 1
		faults = append(faults, sample.BrokenPromises(curves[i], r.Curve, o.Tolerance, o.MaxDegree != 1, arcs)...)
		if o.Target == compact.Points && o.Form == compact.AnyForm && o.MaxDegree == 0 && len(r.Curve.Points) > len(curves[i].Points) {
			faults = append(faults, fmt.Sprintf("curve %d grew", i))
		}
	}
	return results, append(faults, sample.BrokenTopology(curves, results, o.Tolerance)...)
}

// holdsAllPromises tries a family of drawings for a tolerance of 1, in every form. To show that the
// family is a hard one, some must go wrong when their curves are compacted separately. The seeds are tried beside the first few.
func holdsAllPromises(t *testing.T, family func(r sample.Rand) []md.Curve, seeds ...int) {
	t.Helper()
	hard := false
	for seed := range max(*cases/16, len(everyForm)) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		r, o := sample.New(uint64(seed)), everyForm[seed%len(everyForm)]
		curves := family(r)
		o.Tolerance, o.Effort = 1, compact.Effort(r.IntN(2))
		if _, faults := compactedTogether(t, curves, o, false); len(faults) > 0 {
			t.Errorf("seed %d, %+v: %q", seed, o, slices.Compact(faults))
		}
		if !hard {
			_, faults := compactedTogether(t, curves, o, true)
			hard = len(faults) > 0
		}
	}
	if !hard {
		t.Error("nothing in this family goes wrong by itself")
	}
}

func TestTilings(t *testing.T) {
	const straightVertexInZigzag = 134
	holdsAllPromises(t, func(r sample.Rand) []md.Curve { return r.Tiling(3, r.Between(4, 60), 2+r.IntN(30)) }, straightVertexInZigzag)
}

func wobble(r sample.Rand, height float64) func(angle float64) float64 {
	phases := r.Points(9, false)
	return func(a float64) (sum float64) {
		for k, p := range phases {
			sum += height * p.X / float64(k+1) * math.Sin(float64(2*k+2)*a+7*p.Y)
		}
		return sum
	}
}

func TestNestedOffsets(t *testing.T) {
	holdsAllPromises(t, func(r sample.Rand) (curves []md.Curve) {
		shape, radius := wobble(r, 5), r.Between(20, 60)
		for range 4 {
			curves = append(curves, sample.Polar(150+r.IntN(50), func(a float64) float64 { return radius + shape(a) }))
			radius += math.Pow(10, r.Between(-0.7, 0.3))
		}
		return curves
	})
}

func sliver(r sample.Rand) md.Curve {
	middle, width := wobble(r, 6), math.Pow(10, r.Between(-1.2, 0.2))
	var upper, lower []geom.Point
	for i := range 100 {
		u := float64(i) / 100
		upper = append(upper, geom.Pt(100*u, middle(u)+width*math.Sin(math.Pi*u)))
		lower = append(lower, geom.Pt(100-100*u, middle(1-u)))
	}
	return sample.Polyline(true, append(upper, lower...)...)
}

func TestSlivers(t *testing.T) {
	holdsAllPromises(t, func(r sample.Rand) []md.Curve { return []md.Curve{sliver(r)} })
}

func TestTheSidesOfANeedleDoNotCrossAtItsTip(t *testing.T) {
	for _, seed := range []uint64{48, 140, 148} {
		if _, faults := compactedTogether(t, []md.Curve{sliver(sample.New(seed))}, compact.Options{Tolerance: 1}, false); faults != nil {
			t.Errorf("seed %d: %q", seed, faults)
		}
	}
}

func TestCopiesOfASliverFarApartAndNear(t *testing.T) {
	holdsAllPromises(t, func(r sample.Rand) (curves []md.Curve) {
		c, step := sliver(r), []float64{0.5, 40}[r.IntN(2)]
		for k := range 3 {
			curves = append(curves, c.Transform(geom.Translation(geom.Pt(0, step*float64(k)))))
		}
		return curves
	})
}

func TestIslandsTangentsAndEndsOnACoast(t *testing.T) {
	holdsAllPromises(t, func(r sample.Rand) []md.Curve {
		shape := wobble(r, 3)
		coast := sample.Polar(300, func(a float64) float64 { return 40 + shape(a) })
		curves := []md.Curve{coast}
		for k := 0; k < 300; k += 25 {
			from, to := coast.Points[k], coast.Points[k+1]
			middle, outwards := from.Lerp(to, 0.5), to.Sub(from).Cross(geom.Point{Z: 1}).Unit()
			switch radius := []float64{0.05, 0, 4}[k/25%3]; radius {
			case 0:
				curves = append(curves, sample.Polyline(false, middle, middle.AddScaled(outwards, 5)))
			default:
				curves = append(curves, sample.Circle(middle.AddScaled(outwards, radius+r.Between(0.06, 0.3)), radius))
			}
		}
		return curves
	})
}

func TestBordersWithDifferentJoints(t *testing.T) {
	holdsAllPromises(t, func(r sample.Rand) []md.Curve {
		shape := wobble(r, 4)
		var border, finer []geom.Point
		for i := range 40 {
			border = append(border, geom.Pt(2*float64(i), shape(float64(i)/40)))
		}
		for i := 5; i < 30; i++ {
			finer = append(finer, border[i].Lerp(border[i+1], r.Between(0.2, 0.8)), border[i+1])
		}
		return []md.Curve{
			sample.Polyline(true, append(border, geom.Pt(40, 50))...),
			sample.Polyline(true, append(finer, geom.Pt(40, -50))...),
		}
	})
}

func TestADrawingIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	curves, o := sample.New(1).Tiling(8, 5, 12), compact.Options{Tolerance: 1}
	one, _ := compactedTogether(t, curves, o, false)
	runtime.GOMAXPROCS(4)
	if four, _ := compactedTogether(t, curves, o, false); !reflect.DeepEqual(one, four) {
		t.Error("they differ")
	}
}

func TestProgressGoesOnAfterTheFirstFitAndSumsToOne(t *testing.T) {
	var mutex sync.Mutex
	sum, largest := 0.0, 0.0
	d := compact.Drawing{Curves: sample.New(1).Tiling(6, 40, 20), Tolerance: 1}
	d.Options = func(int) compact.Options { return compact.Options{Tolerance: 1} }
	d.Progress = func(share float64) {
		mutex.Lock()
		defer mutex.Unlock()
		sum, largest = sum+share, max(largest, share)
	}
	sample.Must(compact.Curves(t.Context(), d))
	if math.Abs(sum-1) > 0.01 || largest > 0.3 {
		t.Errorf("the shares sum to %g, and the largest is %g", sum, largest)
	}
}
