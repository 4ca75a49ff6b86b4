package outline

import (
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
)

// ThinIfDense drops most vertices of a polyline, if rules.ThinningShare of the tolerance pays for that.
func (o *Outline) ThinIfDense(tolerance float64) (thinned bool) {
	const fewestPieces, leastFactor = 32, 3 // below these, the time saved is not worth the tolerance
	if len(o.Pieces) < fewestPieces {
		return false
	}
	besideKeptLine := func(i int) bool { return o.Nodes[i].Locked || o.Nodes[i-1].Locked }
	kept := o.thinnable(rules.ThinningShare*tolerance, besideKeptLine)
	if leastFactor*len(kept) >= len(o.Pieces) {
		return false
	}
	o.thinTo(kept)
	o.measure(tolerance)
	return true
}

// thinnable returns the nodes that remain if consecutive lines are merged while their vertices are
// within slack of their chord, but not across the nodes that stay.
func (o *Outline) thinnable(slack float64, stays func(i int) bool) []int32 {
	kept, n := []int32{0}, len(o.Pieces)
	for i, barrier := 0, 0; i < n; {
		barrier = max(barrier, i+1)
		for barrier < n && o.Pieces[i].Degree() == 1 && o.Pieces[barrier].Degree() == 1 && !stays(barrier) {
			barrier++
		}
		i = quick.Farthest(i+1, barrier, func(end int) bool {
			return o.makesNoKink(i, end) && isStraight(o.Pieces[i:end], slack)
		})
		kept = append(kept, int32(i))
	}
	return kept
}

// makesNoKink reports whether the chord of some lines leaves the joints at its ends smooth, if they were.
func (o *Outline) makesNoKink(from, to int) bool {
	most := (rules.SmoothTurn - rules.SourceKink) / 2
	if !o.Ring && (from == 0 || to == len(o.Pieces)) {
		most /= 3 // the fit may turn an end as well, and another curve may go on from there
	}
	first, last := o.Pieces[from].Points, o.Pieces[to-1].Points
	chord := last[1].Sub(first[0])
	return (o.Nodes[from].Kink || quick.Within(chord, first[1].Sub(first[0]), most)) &&
		(o.Nodes[to].Kink || quick.Within(chord, last[1].Sub(last[0]), most))
}

// isStraight reports whether lines keep within slack of their chord, and never go back along it by more.
func isStraight(lines []bezier.Curve, slack float64) bool {
	from, to, reached := lines[0].Start(), lines[len(lines)-1].End(), 0.0
	for _, c := range lines[1:] {
		t, d := c.Start().NearestOnSegment(from, to)
		reached = max(reached, t)
		if d > slack || (reached-t)*from.Dist(to) > slack {
			return false
		}
	}
	return true
}

// thinTo merges the lines between the kept nodes. It leaves the old pieces' memory as it was.
func (o *Outline) thinTo(kept []int32) {
	if len(kept) == len(o.Nodes) {
		return
	}
	pieces, nodes := make([]bezier.Curve, len(kept)-1), make([]Node, len(kept))
	for k, i := range kept[:len(pieces)] {
		end := kept[k+1]
		pieces[k], nodes[k] = o.Pieces[i], o.Nodes[i]
		for _, merged := range o.Nodes[i+1 : end] {
			nodes[k].Locked = nodes[k].Locked || merged.Locked
		}
		if end > i+1 {
			pieces[k] = bezier.New(o.Pieces[i].Start(), o.Pieces[end-1].End())
		}
	}
	nodes[len(pieces)] = o.Nodes[len(o.Pieces)]
	o.Pieces, o.Nodes = pieces, nodes
}
