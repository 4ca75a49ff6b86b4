package restore

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Outline is a ring with its curves put back.
type Outline struct {
	contour.Contour
	Sources   []int32 // the contours that it is made of; the first gave the longest run
	Whole     bool    // it is all of one contour, as it was
	Reversed  bool    // that contour ran the other way
	Deviation float64
	MeanWidth float64 // about twice its area over its length
}

// run is a stretch of one contour.
type run struct {
	source  int32
	contour *contour.Contour
	ends    [2]end
	forward bool
	length  float64 // of its edges
}

// end is where a run starts or stops.
type end struct {
	parameter float64
	vertex    geom.Point // of the overlay
	at        geom.Point // where it meets its neighbour
	shift     float64    // the most that attraction has moved any curve along its edge
}

// Outline restores a ring. IsOwn picks the contours of the ring's own result.
// The outline has no pieces if it turns out to be a sliver.
func (g *Graph) Outline(ring overlay.Ring, isOwn func(contour int32) bool) Outline {
	const surelyWide = 4 // attractions
	o := g.restore(ring, isOwn)
	o.MeanWidth = g.MeanWidth(ring) * g.Cell
	if !o.Whole && o.MeanWidth < surelyWide*g.Attraction && g.hasCollapsed(o.Pieces) {
		return Outline{}
	}
	return o
}

func (g *Graph) restore(ring overlay.Ring, isOwn func(contour int32) bool) Outline {
	steps := g.chooseSteps(ring, isOwn)
	shift := 0.0 // of any curve that coincides with one of the outline's
	for _, h := range ring {
		if len(g.Uses(h)) > 1 {
			shift = max(shift, g.greatestShift(h))
		}
	}
	runs := g.runsOf(ring, steps)
	if runs == nil {
		source := steps[0].Path
		o := Outline{Contour: g.contours[source], Sources: []int32{source}, Whole: true, Reversed: g.step(steps[0]).Edge != ring[0]}
		if o.Reversed {
			o.Contour = o.Contour.Reversed()
		}
		if shift > g.Cell {
			o.Deviation = g.leastDeviation() + 2*shift
		}
		return o
	}
	runs = g.withoutRetraces(g.withoutStubs(runs))
	overshoot := 0.0
	for k := range runs {
		before, after := &runs[k], &runs[(k+1)%len(runs)]
		if g.meetExactly(before, after) {
			overshoot = max(overshoot, after.ends[0].at.Dist(after.ends[0].vertex))
		} else {
			g.meetNearly(before, after)
			shift = max(shift, before.ends[1].shift, after.ends[0].shift)
		}
	}
	o, moved := joinRuns(runs)
	o.Deviation = g.leastDeviation() + max(overshoot, 2*shift+moved)
	if o.Deviation > g.Tolerance { // Many short runs have pulled at each other.
		o, _ = joinRuns(bridged(g.runsOf(ring, steps)))
		o.Deviation = g.leastDeviation() + 2*g.Attraction
	}
	if straightened, moved := g.withoutFolds(slices.Clone(o.Pieces)); o.Deviation+moved <= g.Tolerance {
		o.Pieces = straightened
		o.Deviation += moved
	}
	return o
}

// bridged returns runs that stay where they are, with an empty one, which becomes a line, across each gap.
func bridged(runs []run) (all []run) {
	for k := range runs {
		for side, e := range runs[k].ends {
			runs[k].ends[side].at = runs[k].contour.Point(e.parameter)
		}
	}
	for k, r := range runs {
		gap := [2]end{{at: r.ends[1].at}, {at: runs[(k+1)%len(runs)].ends[0].at}}
		all = append(all, r, run{source: r.source, contour: r.contour, ends: gap})
	}
	return all
}

// hasCollapsed reports whether a ring that only attraction had widened is a sliver with its curves put back.
func (g *Graph) hasCollapsed(pieces []bezier.Curve) bool {
	path := bezier.Path{Pieces: pieces}
	return 2*math.Abs(path.SignedArea()) <= path.Length()*g.Attraction/2
}

// runsOf returns the runs of a ring, or nil if it follows one contour all the way round.
func (g *Graph) runsOf(ring overlay.Ring, steps []overlay.Use) (runs []run) {
	var starts []int
	for k := range ring {
		before := (k + len(ring) - 1) % len(ring)
		if g.follower(steps[before], ring[before]) != steps[k] {
			starts = append(starts, k)
		}
	}
	for i, first := range starts {
		next := starts[(i+1)%len(starts)]
		last := (next + len(ring) - 1) % len(ring)
		r := g.runBetween(ring[first], ring[last], steps[first], steps[last])
		for k := range (last-first+len(ring))%len(ring) + 1 {
			r.length += g.Cell * g.Length(ring[(first+k)%len(ring)])
		}
		runs = append(runs, r)
	}
	return runs
}

// runBetween returns the run from the start of one half-edge to the end of another, along the given steps.
func (g *Graph) runBetween(first, last overlay.HalfEdge, firstStep, lastStep overlay.Use) run {
	r := run{source: firstStep.Path, contour: &g.contours[firstStep.Path], forward: g.step(firstStep).Edge == first}
	r.ends = [2]end{g.endAt(first, firstStep), g.endAt(last.Twin(), lastStep)}
	period := float64(len(r.contour.Pieces))
	if r.forward && lastStep.Step < firstStep.Step {
		r.ends[1].parameter += period
	}
	if !r.forward && lastStep.Step > firstStep.Step {
		r.ends[1].parameter -= period
	}
	return r
}

func (g *Graph) endAt(h overlay.HalfEdge, use overlay.Use) end {
	vertex := g.StartOf(h)
	return end{parameter: g.parameterAt(use, vertex), vertex: vertex, shift: g.greatestShift(h)}
}

// withoutStubs drops the runs that are too short to have a direction, so that their neighbours meet each other.
func (g *Graph) withoutStubs(runs []run) (kept []run) {
	dropped := 0.0 // since the last run that was kept
	for _, r := range runs {
		dropped += r.length
		if dropped > 2*g.Flatness {
			kept = append(kept, r)
			dropped = 0
		}
	}
	if kept == nil {
		return runs
	}
	return kept
}

// withoutRetraces cuts off each spike that goes out and back along one stretch of a contour. Its edges enclosed an area
// only because attraction had folded them.
func (g *Graph) withoutRetraces(runs []run) []run {
	for k := 0; k < len(runs) && len(runs) > 2; k++ {
		next := (k + 1) % len(runs)
		out, back := &runs[k], &runs[next]
		if out.source != back.source || out.forward == back.forward || !g.isOnePlace(out.contour, out.ends[1], back.ends[0]) {
			continue
		}
		if out.length > back.length {
			out.ends[1] = back.ends[1]
			out.length -= back.length
			runs = slices.Delete(runs, next, next+1)
		} else {
			back.ends[0] = out.ends[0]
			back.length -= out.length
			runs = slices.Delete(runs, k, k+1)
		}
	}
	return runs
}

// isOnePlace reports whether two ends are at one place of a contour, and not at two that cross.
func (g *Graph) isOnePlace(c *contour.Contour, a, b end) bool {
	between := c.Point((a.parameter + b.parameter) / 2)
	return math.Abs(a.parameter-b.parameter) < 1 && between.Dist(a.vertex) <= 2*g.Attraction
}

// joinRuns makes an outline of runs whose meetings are settled, and returns how far that moves any of them.
func joinRuns(runs []run) (o Outline, moved float64) {
	longest := 0
	var pieces []bezier.Curve
	for k, r := range runs {
		o.Sources = append(o.Sources, r.source)
		if r.length > runs[longest].length {
			longest = k
		}
		var distance float64
		pieces, distance = r.appendPieces(pieces)
		moved = max(moved, distance)
	}
	o.Sources[0], o.Sources[longest] = o.Sources[longest], o.Sources[0]
	o.Contour = contour.Contour{Pieces: pieces, Closed: true}
	return o, moved
}

// appendPieces appends a run with its ends where they meet its neighbours, and returns how far that moves it.
func (r *run) appendPieces(pieces []bezier.Curve) (_ []bezier.Curve, moved float64) {
	from, to := r.ends[0], r.ends[1]
	first := len(pieces)
	if (from.parameter < to.parameter) == r.forward {
		pieces = r.contour.AppendPart(pieces, from.parameter, to.parameter)
	}
	last := len(pieces) - 1
	switch {
	case last < first && from.at == to.at:
	case last < first:
		return append(pieces, bezier.New(from.at, to.at)), from.at.Dist(to.at) / 2
	case last == first:
		pieces[first], moved = contour.WithEnds(pieces[first], from.at, to.at)
	default:
		var lastMoved float64
		pieces[first], moved = contour.WithEnds(pieces[first], from.at, pieces[first].End())
		pieces[last], lastMoved = contour.WithEnds(pieces[last], pieces[last].Start(), to.at)
		moved = max(moved, lastMoved)
	}
	return pieces, moved
}
