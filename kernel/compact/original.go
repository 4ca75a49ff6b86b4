package compact

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/compact/internal/congruent"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// original is a fitted curve, ready to be copied.
type original struct {
	result    Result
	cosines   []float64   // of the turn at each joint of the source
	kinks     []int       // the source's joints that explain the result's kinks
	pinned    map[int]int // the result's points that are joints of the source, and those joints
	center    *geom.Point // of the result, if it is a circle
	keepsEnds bool        // the result's ends are the source's, and were not moved to a grid
}

// The promises' thresholds as cosines, and the compactor's, which are a little on the safe side of them.
var (
	promisedCorner = math.Cos(45 * rules.Degree)
	keptCorner     = math.Cos(rules.CornerTurn)
	sourceKink     = math.Cos(1 * rules.Degree)
	resultKink     = math.Cos(4 * rules.Degree)
)

// jointsOf returns a curve's joints, with both its ends, and the cosine of the turn at each.
func jointsOf(c md.Curve) (at []geom.Point, cosines []float64) {
	at = make([]geom.Point, len(c.Degrees)+1)
	cosines = make([]float64, len(c.Degrees)+1)
	var first, arriving geom.Point
	for i, piece := range c.Segments() {
		leaving, end := piece.Tangents()
		if i == 0 {
			first = leaving
		}
		at[i] = piece.Start()
		at[i+1] = piece.End()
		cosines[i] = arriving.Dot(leaving)
		arriving = end
	}
	cosines[0] = 1
	cosines[len(c.Degrees)] = 1
	if c.Closed {
		cosines[0] = arriving.Dot(first)
	}
	return at, cosines
}

func newOriginal(source md.Curve, result Result, tolerance float64) *original {
	joints, cosines := jointsOf(source)
	o := &original{result: result, cosines: cosines, pinned: map[int]int{}}
	jointAt := map[geom.Point]int{}
	for j, p := range joints {
		jointAt[p] = j
	}
	points := result.Curve.Points
	for i, p := range points {
		if j, ok := jointAt[p]; ok {
			o.pinned[i] = j
		}
	}
	o.keepsEnds = points[0] == joints[0] && net.End(points, 1) == net.End(joints, 1)
	o.center = centerOf(result.Curve)
	o.explainKinks(joints, (rules.KinkReach+copyShare)*tolerance)
	return o
}

// centerOf returns the centre of a whole circle, or nil for any other curve.
func centerOf(c md.Curve) (center *geom.Point) {
	const rounding = 1e-9 // of the radius
	for _, piece := range c.Segments() {
		if !c.Closed || !piece.Rational() || !quick.IsCircular(piece) {
			return nil
		}
		circle, _ := piece.Circle()
		if center != nil && circle.Center.Dist(*center) > rounding*circle.U.Len() {
			return nil
		}
		center = &circle.Center
	}
	return center
}

// withShortCenter returns a copy whose motion puts a circle's centre on short decimals, as far as it is in doubt.
func (o *original) withShortCenter(c congruent.Copy, tolerance float64) *congruent.Copy {
	center := c.Motion.Apply(*o.center)
	doubt := min(c.Distance, (tolerance-c.Scale*o.result.Deviation-c.Distance)/2)
	shift := geom.Pt(quick.Shortest(center.X, doubt)-center.X, quick.Shortest(center.Y, doubt)-center.Y)
	c.Motion.Origin = c.Motion.Origin.Add(shift)
	c.Distance += shift.Len()
	return &c
}

// explainKinks finds, for each kink of the result, the sharpest of the source's joints within a distance.
func (o *original) explainKinks(joints []geom.Point, distance float64) {
	byX := make([]int, len(joints))
	for j := range byX {
		byX[j] = j
	}
	slices.SortFunc(byX, func(j, k int) int { return cmp.Compare(joints[j].X, joints[k].X) })
	at, cosines := jointsOf(o.result.Curve)
	for i, p := range at {
		if !(cosines[i] < resultKink) {
			continue
		}
		sharpest := -1
		k, _ := slices.BinarySearchFunc(byX, p.X-distance, func(j int, x float64) int { return cmp.Compare(joints[j].X, x) })
		for ; k < len(byX) && joints[byX[k]].X <= p.X+distance; k++ {
			j := byX[k]
			if joints[j].Dist(p) <= distance && (sharpest < 0 || o.cosines[j] < o.cosines[sharpest]) {
				sharpest = j
			}
		}
		if sharpest >= 0 && o.cosines[sharpest] < sourceKink {
			o.kinks = append(o.kinks, sharpest)
		}
	}
}

// motionRounding is what a rigid motion loses of a point's size: 18 units in the last place, for the three products
// and sums in each coordinate and for the rounding of the motion itself.
const motionRounding = 4e-15

// resultFor returns the original's result in a copy's place, unless the copy's rounding has tipped a
// joint over the threshold of a promise.
func (o *original) resultFor(c *congruent.Copy, own md.Curve, options Options) (Result, bool) {
	if o.result.Deviation == 0 { // The original could not be bettered.
		own = options.exactly(own)
		return Result{Curve: own}, options.cost(own) < math.Inf(1) && options.isFairAsItIs(own)
	}
	joints, cosines := jointsOf(own)
	partner := func(j int) int { return c.Joint(j, len(own.Degrees), own.Closed) }
	for j, cosine := range o.cosines[:len(own.Degrees)] {
		if cosines[partner(j)] <= promisedCorner && cosine > keptCorner {
			return Result{}, false
		}
	}
	if slices.ContainsFunc(o.kinks, func(j int) bool { return cosines[partner(j)] >= sourceKink }) {
		return Result{}, false
	}
	if o.center != nil {
		c = o.withShortCenter(*c, options.Tolerance)
	}
	moved := o.result.Curve.Transform(c.Motion)
	for i, j := range o.pinned { // Where only arithmetic parts them, the copy's own digits are the shorter.
		p := joints[partner(j)]
		if p.Dist(moved.Points[i]) <= motionRounding*(p.MaxAbs()+o.result.Curve.Points[i].MaxAbs()) {
			moved.Points[i] = p
		}
	}
	if c.Reversed {
		moved = moved.Reverse()
	}
	moved, _ = startingNear(moved, joints[0], options.Tolerance)
	if !own.Closed && o.keepsEnds {
		moved.Points[0] = joints[0]
		moved.Points[len(moved.Points)-1] = net.End(joints, 1)
	}
	return Result{Curve: moved, Deviation: c.Scale*o.result.Deviation + c.Distance}, options.cost(moved) < math.Inf(1)
}
