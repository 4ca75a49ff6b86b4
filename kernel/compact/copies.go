package convert

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/congruent"
	"github.com/mdspline/mdspline/internal/parallel"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// copyShare is the part of the tolerance by which a copy may differ from its original. The compactor
// moves a kept line or arc by 0.09 of it, and 0.1 is promised.
const copyShare = 0.009

// compactCopies fits each family of congruent curves once. It returns the results by shape and index;
// a curve that has none is to be fitted by itself.
func compactCopies(ctx context.Context, d *draft, optionsOf func(item) compact.Options, tolerance float64) map[[2]int]compact.Result {
	var places [][2]int
	var curves []md.Curve
	for i, s := range d.drawing.Shapes {
		for k, c := range s.Curves {
			if len(c.Points) > 2 {
				places, curves = append(places, [2]int{i, k}), append(curves, c)
			}
		}
	}
	options := func(i int) compact.Options { return optionsOf(d.item(places[i][0], places[i][1])) }
	class := func(i int) int {
		const forms = int(compact.LinesAndArcs) + 1
		if o := options(i); o.Tolerance >= (1-copyShare)*tolerance { // a wide gap in one must not cost the others
			return o.MaxDegree*forms + int(o.Form)
		}
		return -1
	}
	families := congruent.Find(curves, class, copyShare*(1-copyShare)*tolerance)
	found := make([]map[int]compact.Result, len(families))
	parallel.For(len(families), func(k int) { found[k] = compactFamily(ctx, curves, families[k], options) })
	results := map[[2]int]compact.Result{}
	for _, family := range found {
		for i, result := range family {
			results[places[i]] = result
		}
	}
	return results
}

func compactFamily(ctx context.Context, curves []md.Curve, f congruent.Family, optionsOf func(int) compact.Options) map[int]compact.Result {
	options := optionsOf(f.Original)
	for _, c := range f.Copies {
		options.Tolerance = min(options.Tolerance, (optionsOf(c.Index).Tolerance-c.Distance)/c.Scale)
	}
	source := curves[f.Original]
	result, err := compact.Curve(ctx, source, options)
	if err != nil {
		return nil // it fails again by itself, and is reported then
	}
	results := map[int]compact.Result{f.Original: result}
	original := newOriginal(source, result, options.Tolerance)
	for i := range f.Copies {
		if copied, ok := original.resultFor(&f.Copies[i], curves[f.Copies[i].Index], options); ok {
			results[f.Copies[i].Index] = copied
		}
	}
	return results
}

// original is a fitted curve, ready to be copied.
type original struct {
	result compact.Result
	turns  []float64   // the cosine at each joint of the source
	kinks  []int       // the source's joints that explain the result's kinks
	pinned map[int]int // the result's points that are joints of the source, and those joints
}

// The promises' thresholds as cosines, and the compactor's, which are a little on the safe side of them.
var (
	promisedCorner, keptCorner = math.Cos(45 * math.Pi / 180), math.Cos(44.9 * math.Pi / 180)
	sourceKink, resultKink     = math.Cos(1 * math.Pi / 180), math.Cos(4 * math.Pi / 180)
)

// jointsOf returns a curve's joints, with both its ends, and the cosine of the turn at each.
func jointsOf(c md.Curve) (at []geom.Point, turns []float64) {
	at, turns = make([]geom.Point, len(c.Degrees)+1), make([]float64, len(c.Degrees)+1)
	var first, arriving geom.Point
	for i, piece := range c.Segments() {
		leaving, end := piece.Tangents()
		if i == 0 {
			first = leaving
		}
		at[i], at[i+1], turns[i], arriving = piece.Start(), piece.End(), arriving.Dot(leaving), end
	}
	turns[0], turns[len(c.Degrees)] = 1, 1
	if c.Closed {
		turns[0] = arriving.Dot(first)
	}
	return at, turns
}

func newOriginal(source md.Curve, result compact.Result, tolerance float64) *original {
	o := &original{result: result, pinned: map[int]int{}}
	var joints []geom.Point
	joints, o.turns = jointsOf(source)
	byPlace := map[geom.Point]int{}
	for j, p := range joints {
		byPlace[p] = j
	}
	for i, p := range result.Curve.Points {
		if j, ok := byPlace[p]; ok {
			o.pinned[i] = j
		}
	}
	// Sorted by x, the joints near a kink are found by a search.
	order := make([]int, len(joints))
	for j := range order {
		order[j] = j
	}
	slices.SortFunc(order, func(j, k int) int { return cmp.Compare(joints[j].X, joints[k].X) })
	reach := 1.96 * tolerance
	at, turns := jointsOf(result.Curve)
	for i, p := range at {
		sharpest := -1
		k, _ := slices.BinarySearchFunc(order, p.X-reach, func(j int, x float64) int { return cmp.Compare(joints[j].X, x) })
		for ; turns[i] < resultKink && k < len(order) && joints[order[k]].X <= p.X+reach; k++ {
			if j := order[k]; joints[j].Dist(p) <= reach && (sharpest < 0 || o.turns[j] < o.turns[sharpest]) {
				sharpest = j
			}
		}
		if sharpest >= 0 && o.turns[sharpest] < sourceKink {
			o.kinks = append(o.kinks, sharpest)
		}
	}
	return o
}

// resultFor returns the original's result in a copy's place, unless the copy's rounding has tipped a
// joint over the threshold of a promise.
func (o *original) resultFor(c *congruent.Copy, own md.Curve, options compact.Options) (compact.Result, bool) {
	if o.result.Deviation == 0 {
		return o.unchanged(own, options)
	}
	joints, turns := jointsOf(own)
	partner := func(j int) int { return c.Joint(j, len(own.Degrees), own.Closed) }
	for j, turn := range o.turns[:len(own.Degrees)] {
		if turns[partner(j)] <= promisedCorner && turn > keptCorner {
			return compact.Result{}, false
		}
	}
	if slices.ContainsFunc(o.kinks, func(j int) bool { return turns[partner(j)] >= sourceKink }) {
		return compact.Result{}, false
	}
	moved := o.result.Curve.Transform(c.Motion)
	for i, j := range o.pinned { // where only arithmetic parts them, the copy's own digits are the shorter
		if p := joints[partner(j)]; p.Dist(moved.Points[i]) <= 4e-15*(p.MaxAbs()+o.result.Curve.Points[i].MaxAbs()) {
			moved.Points[i] = p
		}
	}
	if c.Reversed {
		moved = moved.Reverse()
	}
	if !own.Closed {
		moved.Points[0], moved.Points[len(moved.Points)-1] = joints[0], joints[len(joints)-1]
	}
	return compact.Result{Curve: moved, Deviation: c.Scale*o.result.Deviation + c.Distance}, allowsAll(options, moved)
}

// unchanged is the result for a copy of a curve that could not be bettered.
func (o *original) unchanged(own md.Curve, options compact.Options) (compact.Result, bool) {
	if options.Target == compact.Points && own.Degree() > 1 {
		own = own.Simplify()
	}
	return compact.Result{Curve: own}, allowsAll(options, own)
}

func allowsAll(options compact.Options, c md.Curve) bool {
	for _, piece := range c.Segments() {
		if !options.Allows(piece) {
			return false
		}
	}
	return options.Cost == nil || options.Cost(c) < math.Inf(1)
}
