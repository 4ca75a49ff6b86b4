// Package fair takes the place of the sketch and the search where a continuity is asked for. It takes a run, and
// returns a proved cubic spline of continuous curvature through the middle of its source.
//
// The search minimises the greatest distance, and so steers between the peaks of the noise. This minimises the sum
// of squares, in which noise averages out. Intervals are halved until the spline is near enough, and knots are then
// taken out again for as long as it stays so. Near enough means that no sample is beyond the limit, and that the
// source does not lie to one side for longer than its noise explains.
package fair

import (
	"context"

	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/distance"
)

// Goal says how near to its source a spline must be.
type Goal struct {
	Limit float64 // of the distance anywhere
	Bias  float64 // of its mean along half a segment
	Hasty bool    // no knot is taken out again
}

// fitter fits splines to one run.
type fitter struct {
	run     *run.Run
	goal    Goal
	samples []sample // in order; the last of a ring is its first again
	// stiffness is the weight of the third derivative's jumps, against that of the samples of a segment.
	stiffness float64
}

// Spline returns a chain of cubics with C2 joints, and a bound on its distance from the run. It returns nil if it finds none.
func Spline(ctx context.Context, r *run.Run, goal Goal) (c chain.Chain, deviation float64) {
	f := &fitter{run: r, goal: goal}
	f.takeSamples()
	s := f.refined(ctx, f.firstKnots())
	if s != nil && !goal.Hasty {
		s = f.polished(ctx, f.thinned(ctx, s))
	}
	return f.proved(ctx, s)
}

// Line returns a run as its chord, or nil if that is too far from it or turns at a smooth end.
func Line(r *run.Run) chain.Chain {
	source := r.Source
	if source.Ring || r.Fewest > 1 {
		return nil
	}
	line := chain.Stroke{Degree: 1, To: source.Lap(), Points: chain.Points{source.At(0), source.At(source.Lap())}}
	chord := line.Points[1].Sub(line.Points[0])
	for _, end := range r.Ends {
		if chord.Len() == 0 || !quick.Within(chord, end.Direction, max(end.Slack, smooth.UnseenTurn/2)) {
			return nil
		}
	}
	matcher := distance.Matcher{Source: source.Pieces, Limit: r.Limit}
	if _, _, ok := matcher.Piece(line.Curve(), 0, line.To); !ok || !r.HoldsAnchors(line.Curve(), 0, line.To) {
		return nil
	}
	return chain.Link(r, [][]chain.Stroke{{line}})
}

// proved holds a spline to the source itself, of which the fit has seen only samples. Where that fails, it adds a
// sample at the place and fits again.
func (f *fitter) proved(ctx context.Context, s *spline) (c chain.Chain, deviation float64) {
	const mostTries, triesWithSameKnots = 24, 3
	matcher := distance.Matcher{Source: f.run.Source.Pieces, Limit: f.goal.Limit, Tight: true}
	for try := 0; try < mostTries && s != nil; try++ {
		f.samples = s.samples // Trials that came to nothing have added others.
		places := f.placesOf(s)
		var witnesses []float64
		deviation = 0
		for i := range s.segments {
			bound, witness, ok := matcher.Piece(s.segments[i].curve(), places[i], places[i+1])
			if !ok {
				witnesses = append(witnesses, witness.Place)
			}
			s.segments[i].isFlawed = !ok || s.interval(i) > f.goal.Limit && f.run.RunsBackwards(s.segments[i].curve(), places[i], places[i+1])
			deviation = max(deviation, bound)
		}
		if !s.isFlawed() {
			return s.chain(places), deviation
		}
		f.addSamples(witnesses)
		knots := s.knots
		if try >= triesWithSameKnots || witnesses == nil {
			knots = f.halved(s)
		}
		s = f.refined(ctx, knots)
	}
	return nil, 0
}
