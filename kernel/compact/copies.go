package compact

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/compact/internal/congruent"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// copyShare is the part of the tolerance by which a copy may differ from its original. The compactor
// moves a kept line or arc by 0.09 of it, and 0.1 is promised.
const copyShare = 0.009

// fitCopies fits each family of congruent curves once. A curve that gets no result is to be fitted by itself.
func fitCopies(ctx context.Context, curves []md.Curve, optionsOf func(int) Options, tolerance float64, results []Result) {
	families := findCopies(curves, optionsOf, tolerance)
	parallel.For(len(families), func(k int) { fitFamily(ctx, curves, families[k], optionsOf, results) })
}

func findCopies(curves []md.Curve, optionsOf func(int) Options, tolerance float64) []congruent.Family {
	type class struct {
		form      Form
		maxDegree int
		endTurn   float32
		narrowed  bool
		fixedEnds bool
	}
	classes := map[class]int{}
	classOf := func(i int) int {
		if len(curves[i].Points) <= 2 {
			return -1
		}
		o := optionsOf(i)
		// One that must be nearer to its source must not cost the others.
		if o.Fixed || o.Tolerance < (1-copyShare)*tolerance || float32(o.endTurn[0]) != float32(o.endTurn[1]) {
			return -1
		}
		c := class{o.Form, o.MaxDegree, float32(o.endTurn[0]), o.narrows != nil, o.fixedEnds}
		if _, known := classes[c]; !known {
			classes[c] = len(classes)
		}
		return classes[c]
	}
	// A curve that is on the grid already may stay as it is, and its copies with it.
	rank := func(i int) int { return optionsOf(i).Grid.misses(curves[i]) }
	return congruent.Find(curves, classOf, rank, copyShare*(1-copyShare)*tolerance)
}

// familyTolerance returns the original's that leaves each copy within its own.
func familyTolerance(f congruent.Family, optionsOf func(int) Options) float64 {
	tolerance := optionsOf(f.Original).Tolerance
	for _, c := range f.Copies {
		tolerance = min(tolerance, (optionsOf(c.Index).Tolerance-c.Distance)/c.Scale)
	}
	return tolerance
}

func fitFamily(ctx context.Context, curves []md.Curve, f congruent.Family, optionsOf func(int) Options, results []Result) {
	options := optionsOf(f.Original)
	options.Tolerance, options.Progress = familyTolerance(f, optionsOf), nil
	result, err := Curve(ctx, curves[f.Original], options)
	if err != nil {
		return // it fails again by itself, and is reported then
	}
	results[f.Original] = result
	original := newOriginal(curves[f.Original], result, options.Tolerance)
	for i := range f.Copies {
		if !covers(options.narrows, &f.Copies[i].Motion, optionsOf(f.Copies[i].Index).narrows) {
			continue
		}
		if copied, ok := original.resultFor(&f.Copies[i], curves[f.Copies[i].Index], options); ok {
			results[f.Copies[i].Index] = copied
		}
	}
}

// covers reports whether an original's narrows, once moved, are about as tight as each of a copy's.
func covers(narrows []rules.Narrow, motion *geom.Transform, wanted []rules.Narrow) bool {
	const looser = 1.1
	for _, w := range wanted {
		serves := func(n rules.Narrow) bool {
			return n.Share <= looser*w.Share && motion.Apply(n.Center).Dist(w.Center) <= w.Radius/2
		}
		if !slices.ContainsFunc(narrows, serves) {
			return false
		}
	}
	return true
}

// original is a fitted curve, ready to be copied.
type original struct {
	result    Result
	turns     []float64   // the cosine at each joint of the source
	kinks     []int       // the source's joints that explain the result's kinks
	pinned    map[int]int // the result's points that are joints of the source, and those joints
	keepsEnds bool        // they are the source's, and not on a grid
}

// The promises' thresholds as cosines, and the compactor's, which are a little on the safe side of them.
var (
	promisedCorner, keptCorner = math.Cos(45 * rules.Degree), math.Cos(rules.CornerTurn)
	sourceKink, resultKink     = math.Cos(1 * rules.Degree), math.Cos(4 * rules.Degree)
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

func newOriginal(source md.Curve, result Result, tolerance float64) *original {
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
	points := result.Curve.Points
	o.keepsEnds = points[0] == joints[0] && points[len(points)-1] == joints[len(joints)-1]
	// Sorted by x, the joints near a kink are found by a search.
	order := make([]int, len(joints))
	for j := range order {
		order[j] = j
	}
	slices.SortFunc(order, func(j, k int) int { return cmp.Compare(joints[j].X, joints[k].X) })
	reach := (rules.KinkReach + copyShare) * tolerance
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
func (o *original) resultFor(c *congruent.Copy, own md.Curve, options Options) (Result, bool) {
	if o.result.Deviation == 0 { // the original could not be bettered
		own = options.exactly(own)
		return Result{Curve: own}, options.cost(own) < math.Inf(1)
	}
	joints, turns := jointsOf(own)
	partner := func(j int) int { return c.Joint(j, len(own.Degrees), own.Closed) }
	for j, turn := range o.turns[:len(own.Degrees)] {
		if turns[partner(j)] <= promisedCorner && turn > keptCorner {
			return Result{}, false
		}
	}
	if slices.ContainsFunc(o.kinks, func(j int) bool { return turns[partner(j)] >= sourceKink }) {
		return Result{}, false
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
	if !own.Closed && o.keepsEnds {
		moved.Points[0], moved.Points[len(moved.Points)-1] = joints[0], joints[len(joints)-1]
	}
	return Result{Curve: moved, Deviation: c.Scale*o.result.Deviation + c.Distance}, options.cost(moved) < math.Inf(1)
}
