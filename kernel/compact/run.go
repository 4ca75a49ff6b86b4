package compact

import (
	"math"
	"sync"

	"github.com/mdspline/mdspline/kernel/geom"
)

// run is a part of the outline that is fitted by itself: from one pinned corner, kept arc or open
// end to the next, or a whole ring that has none.
type run struct {
	*rules
	*outline
	limit    float64 // the part of the tolerance that the fit may use
	ends     [2]runEnd
	fewest   int     // points, so that a closed curve keeps an area
	share    float64 // of the curve
	mutex    sync.Mutex
	reported float64
}

// advance reports a further part of the run as done, up to all of it.
func (r *run) advance(part float64) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	part = min(part, 1-r.reported)
	r.reported += part
	r.report(part * r.share)
}

// runEnd is what a run must respect at one of its ends.
type runEnd struct {
	direction geom.Point
	slack     float64 // how far the tangent may turn from direction
	arc       bool    // direction is a kept arc's, so following it exactly saves a point
}

// newRun takes the pieces from one unwrapped index to another, and the arcs beside them, if any.
func newRun(r *rules, o *outline, from, to int, before, after *keptArc) *run {
	result := &run{rules: r, outline: o.part(from, to, r.Tolerance), limit: r.Tolerance * (1 - cleaningShare - roundingShare)}
	result.share = float64(to-from) / float64(len(o.pieces))
	if result.ring = o.ring && to-from == len(o.pieces) && !o.node(from).pinned; result.ring {
		result.thinIfDense()
		return result
	}
	result.ends[0].direction, _ = o.pieces[o.index(from)].Tangents()
	_, result.ends[1].direction = o.pieces[o.index(to-1)].Tangents()
	for side, arc := range [2]*keptArc{before, after} {
		end, node := &result.ends[side], result.nodes[side*(to-from)]
		end.slack = math.Pi
		if node.pinned {
			end.slack = cornerSlack(node)
		} else if arc != nil {
			start, stop := arc.tangents()
			if end.arc, end.direction = true, [2]geom.Point{stop, start}[side]; !node.kink {
				end.slack = r.freeTurn
			}
		}
	}
	result.thinIfDense()
	return result
}

// thinIfDense gives up a little of the tolerance for a polyline with far fewer vertices.
func (r *run) thinIfDense() {
	if len(r.pieces) < 32 {
		return
	}
	kept := r.thinnable(thinningShare*r.Tolerance, func(i int) bool { return r.nodes[i].locked || r.nodes[i-1].locked })
	if 3*len(kept) < len(r.pieces) {
		r.thinTo(kept)
		r.measure(r.Tolerance)
		r.limit -= thinningShare * r.Tolerance
	}
}

// heading is how a curve may pass through a place of the source.
type heading struct {
	arrive, leave geom.Point
	slack         float64 // how far a piece may turn from these without making a kink that is not allowed
}

// softTurn is the most that a joint may turn and still be tried as smooth.
const softTurn = 6 * degree

func (r *run) heading(place float64) heading {
	n := len(r.pieces)
	i, t := r.locate(place)
	if !r.ring && (place == 0 || place == float64(n)) {
		end := r.ends[int(t)]
		h := heading{end.direction, end.direction, end.slack}
		if h.arrive, h.leave = r.pieces[i].Tangents(); t == 0 {
			h.leave = h.arrive
		}
		if end.arc && h.leave.Angle(end.direction) <= softTurn {
			h.leave = end.direction
		}
		h.arrive = h.leave
		return h
	}
	before, after := r.index(i-1), r.index(i)
	h := heading{slack: r.freeTurn / 2}
	if t == 0 && r.nodes[after].kink || r.degree == 1 {
		h.slack = math.Pi
	}
	if t > 0 {
		h.leave, _ = r.pieces[after].Slice(t, 1).Tangents()
		h.arrive = h.leave
		return h
	}
	_, h.arrive = r.pieces[before].Tangents()
	h.leave, _ = r.pieces[after].Tangents()
	straightBefore, straightAfter := r.pieces[before].Degree() == 1, r.pieces[after].Degree() == 1
	switch soft := float64(r.nodes[after].turn) <= softTurn; {
	case straightBefore && straightAfter && !r.nodes[before].locked && !r.nodes[after].locked:
		return r.vertexHeading(place, h)
	case soft && straightAfter && !r.nodes[before].locked:
		h.arrive = h.leave
	case soft && straightBefore:
		h.leave = h.arrive
	case soft:
		h.arrive = h.arrive.Add(h.leave).Unit()
		h.leave = h.arrive
	}
	return h
}

// vertexHeading is the tangent of the circle through a polyline's vertex and its neighbours, looking
// far enough to each side to see past noise.
func (r *run) vertexHeading(place float64, h heading) heading {
	here, p, reach := r.lengthAt(place), r.at(place), 4*r.Tolerance
	in := p.Sub(r.at(min(place-1, math.Floor(r.placeAt(here-reach)))))
	out := r.at(max(place+1, math.Ceil(r.placeAt(here+reach)))).Sub(p)
	tangent := in.Unit().Scale(out.Len()).AddScaled(out.Unit(), in.Len()).Unit()
	if in.Angle(out) < cornerTurn && tangent != (geom.Point{}) {
		h.arrive, h.leave = tangent, tangent
	}
	return h
}
