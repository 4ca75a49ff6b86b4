package restore

import (
	"iter"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/md"
)

// Stretch is a range of a contour's parameters. On a closed contour it may run past the end.
type Stretch struct{ From, To float64 }

// Parts yields the curve of each of a contour's stretches, and the length of the contour before it.
func (g *Graph) Parts(source int32, stretches []Stretch) iter.Seq2[md.Curve, float64] {
	return func(yield func(md.Curve, float64) bool) {
		c := &g.contours[source]
		length := 0.0
		measured := 0.0 // the parameter up to which that is
		for _, s := range stretches {
			length += bezier.Path{Pieces: c.AppendPart(nil, measured, s.From)}.Length()
			measured = s.From
			part := contour.Contour{Pieces: c.AppendPart(nil, s.From, s.To)}
			if !yield(part.Curve(), length) {
				return
			}
		}
	}
}

// Stretches returns what is left of a contour when only some of its edges are kept, unless it is left whole, and how far
// those ends may be from where they should be. A stretch or a gap that is too short to be more than a touch is neither.
func (g *Graph) Stretches(source int32, keeps func(overlay.HalfEdge) bool) (kept []Stretch, whole bool, deviation float64) {
	isKept := make([]bool, len(g.Route(source)))
	for k, step := range g.Route(source) {
		isKept[k] = keeps(step.Edge)
	}
	return g.StretchesOfSteps(source, isKept)
}

// StretchesOfSteps is Stretches with a choice for each step of the contour's route. It changes the list.
func (g *Graph) StretchesOfSteps(source int32, isKept []bool) (kept []Stretch, whole bool, deviation float64) {
	route := g.Route(source)
	closed := g.contours[source].Closed
	for _, state := range [2]bool{false, true} {
		g.FlipShortRanges(source, isKept, state, g.Attraction)
	}
	if !slices.Contains(isKept, false) {
		return nil, true, 0
	}
	for _, steps := range rangesOf(isKept, true, closed) {
		first := overlay.Use{Path: source, Step: int32(steps[0])}
		last := overlay.Use{Path: source, Step: int32((steps[1] - 1) % len(route))}
		r := g.runBetween(g.step(first).Edge, g.step(last).Edge, first, last)
		edges := [2]overlay.HalfEdge{g.step(first).Edge, g.step(last).Edge.Twin()}
		isOwnEnd := [2]bool{!closed && steps[0] == 0, !closed && steps[1] == len(route)}
		for side := range r.ends {
			if isOwnEnd[side] {
				r.ends[side].parameter = float64(side * len(r.contour.Pieces))
			} else {
				deviation = max(deviation, g.endOnBoundary(&r, side, edges[side]))
			}
		}
		if r.ends[0].parameter < r.ends[1].parameter {
			kept = append(kept, Stretch{r.ends[0].parameter, r.ends[1].parameter})
		}
	}
	return kept, false, g.leastDeviation() + deviation
}

// rangesOf returns the ranges of steps that have a state. On a closed route, the last may run past the end.
func rangesOf(states []bool, state, closed bool) (ranges [][2]int) {
	for k, own := range states {
		switch {
		case own != state:
		case k > 0 && states[k-1] == state:
			ranges[len(ranges)-1][1]++
		default:
			ranges = append(ranges, [2]int{k, k + 1})
		}
	}
	if closed && len(ranges) > 1 && states[0] == state && states[len(states)-1] == state {
		ranges[len(ranges)-1][1] += ranges[0][1]
		return ranges[1:]
	}
	return ranges
}

// FlipShortRanges gives the other state to each range of a contour's steps that has one state, and is at most some length.
func (g *Graph) FlipShortRanges(source int32, states []bool, state bool, longest float64) {
	route := g.Route(source)
	for _, steps := range rangesOf(states, state, g.contours[source].Closed) {
		length := 0.0
		for k := steps[0]; k < steps[1]; k++ {
			length += g.Cell * g.Length(route[k%len(route)].Edge)
		}
		if length > longest || steps[1]-steps[0] == len(route) {
			continue
		}
		for k := steps[0]; k < steps[1]; k++ {
			states[k%len(route)] = !state
		}
	}
}

// endOnBoundary moves an end of a run to where its contour crosses one that bounds an area, if it does so near the vertex
// that a half-edge leaves. It returns how far the end may then be from that boundary.
func (g *Graph) endOnBoundary(r *run, side int, leaving overlay.HalfEdge) (deviation float64) {
	const mostTrials = 8
	e := &r.ends[side]
	trials := 0
	for h := g.Next(leaving.Twin()); h != leaving && trials < mostTrials; h = g.Next(h.Twin()) {
		deviation = max(deviation, e.shift+g.greatestShift(h))
		uses := g.Uses(h)
		k := slices.IndexFunc(uses, func(use overlay.Use) bool { return g.operands[use.Path] != overlay.NoOperand })
		if k < 0 {
			continue
		}
		trials++
		u, _, found := g.crossing(r.contour, &g.contours[uses[k].Path], e.parameter, g.parameterAt(uses[k], e.vertex), e.vertex)
		if found && r.mayEndAt(side, u) {
			e.parameter = jointNear(r.contour, u, r.contour.Point(u), g.Cell/2)
			return r.contour.Point(u).Dist(e.vertex)
		}
	}
	e.parameter = jointNear(r.contour, e.parameter, e.vertex, g.Attraction)
	return deviation
}
