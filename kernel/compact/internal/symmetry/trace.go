package symmetry

import (
	"math"
	"sort"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
)

// traceError is the most that a trace strays from its outline, in tolerances.
const traceError = 0.015

// trace is an outline as a polyline, measured by length. Congruent pieces get congruent vertices, so it is exactly
// as symmetric as an outline whose pieces match.
type trace struct {
	points    []complex128 // a ring's first is also its last
	lengths   []float64    // up to each point
	places    []float64    // of each point, on the outline
	ring      bool
	tolerance float64
	total     float64
	// drift is how far the lengths to two matching points may differ, since facets cut bends short and noise adds.
	drift float64
}

func newTrace(o *outline.Outline, tolerance float64) *trace {
	const driftOfLength = 2e-4
	count := 1
	for _, node := range o.Nodes[:len(o.Pieces)] {
		count += int(stepsAfter(node))
	}
	t := &trace{ring: o.Ring, tolerance: tolerance}
	t.points = make([]complex128, 0, count)
	t.lengths = make([]float64, 0, count)
	t.places = make([]float64, 0, count)
	t.add(complexOf(o.Pieces[0].Start()), 0)
	for i := range o.Pieces {
		piece := &o.Pieces[i]
		steps := stepsAfter(o.Nodes[i])
		for k := 1.0; k < steps; k++ {
			p, _ := quick.Evaluate(piece, k/steps)
			t.add(complexOf(p), float64(i)+k/steps)
		}
		t.add(complexOf(piece.End()), float64(i+1))
	}
	t.drift = tolerance + driftOfLength*t.total
	return t
}

// stepsAfter returns the number of chords for a node's piece. Their error falls with the square of it.
func stepsAfter(node outline.Node) float64 {
	const most = 2048
	if steps := math.Ceil(math.Sqrt(2 * float64(node.Flatness) / traceError)); steps > 1 {
		return min(steps, most)
	}
	return 1
}

func (t *trace) add(p complex128, place float64) {
	if n := len(t.points); n > 0 {
		t.total += norm(p - t.points[n-1])
	}
	t.points = append(t.points, p)
	t.lengths = append(t.lengths, t.total)
	t.places = append(t.places, place)
}

// centroid returns the mean of the trace's points by length.
func (t *trace) centroid() complex128 {
	var sum complex128
	origin := t.points[0]
	for i, p := range t.points[1:] {
		sum += scaled(t.points[i]-origin+p-origin, t.lengths[i+1]-t.lengths[i])
	}
	return origin + scaled(sum, 1/(2*t.total))
}

// locate finds a value in the lengths or the places. It returns the edge, the share of it, and the laps before it.
func (t *trace) locate(values []float64, value float64) (edge int, share, laps float64) {
	edges := len(values) - 1
	if t.ring {
		laps = math.Floor(value / values[edges])
		value -= laps * values[edges]
	}
	edge = sort.Search(edges-1, func(i int) bool { return value < values[i+1] })
	if span := values[edge+1] - values[edge]; span > 0 {
		share = blossom.Clamp((value-values[edge])/span, 0, 1)
	}
	return edge, share, laps
}

// convert turns a length into a place, or a place into a length.
func (t *trace) convert(from, to []float64, value float64) float64 {
	edge, share, laps := t.locate(from, value)
	return to[edge] + share*(to[edge+1]-to[edge]) + laps*to[len(to)-1]
}

func (t *trace) placeAt(length float64) float64 { return t.convert(t.lengths, t.places, length) }
func (t *trace) lengthAt(place float64) float64 { return t.convert(t.places, t.lengths, place) }

func (t *trace) at(length float64) complex128 {
	edge, share, _ := t.locate(t.lengths, length)
	return t.points[edge] + scaled(t.points[edge+1]-t.points[edge], share)
}

// foot is the point of a trace that is nearest to another.
type foot struct {
	length    float64
	offset    complex128 // from the foot to the other point
	direction complex128 // of the trace, and not a unit vector
	distance  float64
}

// nearest looks for the foot of a point within the drift of a length, from there outwards. It stops at one that is near enough.
func (t *trace) nearest(p complex128, guess, enough float64) foot {
	first, _, laps := t.locate(t.lengths, guess)
	best := foot{length: guess, distance: math.Inf(1)}
	edges := len(t.points) - 1
	tryEdge := func(edge int) (withinDrift bool) {
		start := laps * t.total
		if edge < 0 || edge >= edges {
			if !t.ring {
				return false
			}
			wrapped := (edge%edges + edges) % edges
			start += float64((edge-wrapped)/edges) * t.total
			edge = wrapped
		}
		length := t.lengths[edge+1] - t.lengths[edge]
		start += t.lengths[edge]
		direction := t.points[edge+1] - t.points[edge]
		share := 0.0
		if length > 0 {
			share = blossom.Clamp(dot(p-t.points[edge], direction)/dot(direction, direction), 0, 1)
		}
		offset := p - t.points[edge] - scaled(direction, share)
		if distance := norm(offset); distance < best.distance && length > 0 {
			best = foot{start + share*length, offset, direction, distance}
		}
		return start < guess+t.drift && start+length > guess-t.drift
	}
	forwards, backwards := true, true
	for k := 0; (forwards || backwards) && best.distance > enough && k <= edges; k++ {
		forwards = forwards && tryEdge(first+k)
		backwards = backwards && tryEdge(first-k-1)
	}
	return best
}

// project returns the foot of a point that may have slid any way along the trace from a length.
func (t *trace) project(p complex128, guess float64) foot {
	const mostSlides = 8
	f := t.nearest(p, guess, 0)
	for range mostSlides {
		slide := dot(f.offset, unit(f.direction))
		next := t.nearest(p, f.length+slide, 0)
		if !(next.distance < f.distance) {
			break
		}
		f = next
	}
	return f
}
