package outline

import (
	"math"
	"sort"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
)

// Marks are joints that the pieces alone do not show, each by the index of the piece after it.
type Marks struct {
	Corners    []int // must stay
	Kinks      []int // may turn
	KeepsStart bool  // A ring starts where its source does, whatever that cuts in two.
	GoesOn     bool  // Other curves may continue an open one, so a side of a corner is not short for ending soon.
	Fair       bool  // The result may turn only at corners that noise cannot explain.
}

// New drops pieces of no length, turns straight curves into lines, merges collinear lines, and marks
// what the promises protect. Noise is the rounding in the points. It returns nil for a single point.
func New(raw []bezier.Curve, closed bool, marks Marks, tolerance, noise float64) *Outline {
	n, start := len(raw), 0
	if closed && !marks.KeepsStart {
		start = clearestJoint(raw)
	}
	o := &Outline{Ring: closed, Pieces: make([]bezier.Curve, 0, n), Nodes: make([]Node, 0, n+1)}
	for i := start; i < start+n; i++ {
		if c := raw[i%n]; quick.PolygonLength(c.Points) > noise {
			// Lines are judged before cleaning too, since one beside a piece of no length,
			// or beside a straight curve, is no facet.
			o.Pieces = append(o.Pieces, straightened(c, tolerance, noise))
			o.Nodes = append(o.Nodes, Node{raw: int32(i), Locked: mustStayLine(raw, closed, i, tolerance)})
		}
	}
	if len(o.Pieces) == 0 {
		return nil
	}
	o.Nodes[0].raw = int32(start)
	o.Nodes = append(o.Nodes, Node{raw: int32(start + n)})
	o.markKinks()
	o.apply(marks)
	turns := func(i int) bool { return o.Nodes[i].Turn > rules.SourceKink }
	o.thinTo(o.thinnable(rules.CleaningShare*tolerance, turns))
	o.markPromises(tolerance, marks)
	return o
}

// AsItIs marks what the promises protect, but cleans nothing, so that its places are those of the pieces.
func AsItIs(raw []bezier.Curve, closed bool, marks Marks, tolerance float64) *Outline {
	o := &Outline{Ring: closed, Pieces: raw, Nodes: make([]Node, len(raw)+1)}
	for i := range o.Nodes {
		o.Nodes[i].raw = int32(i)
	}
	o.markKinks()
	o.apply(marks)
	o.markPromises(tolerance, marks)
	return o
}

// markKinks sets the turns. That across a piece of no length goes to the joint after it.
func (o *Outline) markKinks() {
	hasLength := func(i int) bool { return quick.PolygonLength(o.Pieces[i].Points) > 0 }
	previous := -1
	for i := len(o.Pieces) - 1; o.Ring && i >= 0 && previous < 0; i-- {
		if hasLength(i) {
			previous = i
		}
	}
	for i := range o.Pieces {
		if !hasLength(i) {
			continue
		}
		if previous >= 0 {
			turn := quick.Turn(o.Pieces[previous], o.Pieces[i])
			o.Nodes[i].Turn = float32(turn)
			o.Nodes[i].Kink = turn > rules.SourceKink
		}
		previous = i
	}
}

func (o *Outline) markPromises(tolerance float64, marks Marks) {
	for i := range o.Pieces {
		o.Nodes[i].Locked = o.Nodes[i].Locked || mustStayLine(o.Pieces, o.Ring, i, tolerance)
	}
	o.measure(tolerance)
	o.markCorners(tolerance, marks)
}

func (o *Outline) apply(marks Marks) {
	first, end := int(o.Nodes[0].raw), int(o.Nodes[len(o.Pieces)].raw)
	nodeAt := func(joint int) *Node {
		if joint < first {
			joint += end - first
		}
		i := sort.Search(len(o.Pieces), func(i int) bool { return int(o.Nodes[i].raw) >= joint })
		if o.Ring {
			i = o.Index(i)
		}
		return &o.Nodes[i]
	}
	for _, joint := range marks.Kinks {
		node := nodeAt(joint)
		node.Kink, node.MostTurn = true, math.Pi
	}
	for _, joint := range marks.Corners {
		node := nodeAt(joint)
		node.Pinned, node.Kink, node.Turn = true, true, max(node.Turn, rules.CornerTurn)
	}
}

func chord(c bezier.Curve) float64 { return c.Start().Dist(c.End()) }

// mustStayLine reports whether piece i is a long line, and no facet of a curve.
func mustStayLine(pieces []bezier.Curve, closed bool, i int, tolerance float64) bool {
	n := len(pieces)
	line := pieces[i%n]
	if line.Degree() != 1 || chord(line) < rules.LineLength*tolerance {
		return false
	}
	for _, k := range [2]int{i - 1, i + 1} {
		if (closed || k >= 0 && k < n) && makesFacet(line, pieces[(k+n)%n], tolerance) {
			return false
		}
	}
	return true
}

// makesFacet reports whether a line and its neighbour look like facets of one curve: lines of like
// length at a shallow angle. A facet's height is an eighth of its length times the turn, so if that
// is several tolerances, no curve could replace it anyway.
func makesFacet(line, other bezier.Curve, tolerance float64) bool {
	const unlike, mostHeight = 6, 5
	if other.Degree() != 1 {
		return false
	}
	own, turn := chord(line), quick.Turn(line, other)
	return turn < rules.CornerTurn && own < unlike*chord(other) && own*turn/8 < mostHeight*tolerance
}

// clearestJoint chooses where to start a ring, so that no line or arc is cut in two: at its first
// sharp corner, or else where its pieces differ most.
func clearestJoint(pieces []bezier.Curve) (best int) {
	const (
		changeOfDegree = 2 // outweighs a turn and a change of length, which score at most 1 each
		rounding       = 1e-6
	)
	most := 0.0
	for i, c := range pieces {
		previous := pieces[(i+len(pieces)-1)%len(pieces)]
		turn := quick.Turn(previous, c)
		if turn >= rules.CornerTurn {
			return i
		}
		a, b := quick.PolygonLength(previous.Points), quick.PolygonLength(c.Points)
		score := turn / rules.CornerTurn
		if c.Degree() != previous.Degree() {
			score += changeOfDegree
		} else if a > 0 && b > 0 && (c.Degree() > 1 || turn > rounding) {
			score += math.Abs(a-b) / (a + b)
		}
		if score > most+rounding {
			best, most = i, score
		}
	}
	return best
}

// straightened returns a piece at its true degree, and as a line if it is straight.
func straightened(c bezier.Curve, tolerance, noise float64) bezier.Curve {
	const mostTurn = 0.01 * rules.Degree // of a tangent, which then changes no joint's verdict
	if c.Degree() == 1 {
		return bezier.Curve{Points: c.Points}
	}
	if c.Flatness() <= rules.CleaningShare*tolerance/4 {
		chord := c.End().Sub(c.Start())
		if start, end := c.Tangents(); chord.Len() > noise && max(start.Angle(chord), end.Angle(chord)) < mostTurn {
			return bezier.New(c.Start(), c.End())
		}
	}
	return c.Reduce(noise)
}
