package fair

import (
	"context"
	"slices"
)

// firstKnots returns the fewest that can meet the conditions at the ends.
func (f *fitter) firstKnots() []float64 {
	count := f.fewestSegments()
	return respaced([]float64{0, f.length()}, count)
}

func (f *fitter) fewestSegments() int {
	if f.run.Source.Ring {
		return order
	}
	count := 1
	for _, end := range f.run.Ends {
		if end.HasBend {
			count++
		}
	}
	return count
}

// respaced returns the knots for another number of intervals over the same range, which grow and shrink as the old ones do.
func respaced(knots []float64, count int) []float64 {
	old := len(knots) - 1
	spaced := make([]float64, count+1)
	for k := range count {
		i, rest := k*old/count, k*old%count
		spaced[k] = knots[i] + (knots[i+1]-knots[i])*float64(rest)/float64(count)
	}
	spaced[count] = knots[old]
	return spaced
}

// refined halves flawed intervals until none is left. It returns nil if that does not help.
func (f *fitter) refined(ctx context.Context, knots []float64) *spline {
	for knots != nil && ctx.Err() == nil {
		s := f.fitted(knots)
		if s == nil || !s.isFlawed() {
			return s
		}
		knots = f.halved(s)
	}
	return nil
}

// halved returns a spline's knots with one more in each flawed interval, or nil if one of those is too short already.
// An interval is also halved if it would be far longer than its neighbour, whose flaw it may have caused.
func (f *fitter) halved(s *spline) []float64 {
	const (
		shortest = 0.02 // of the limit
		steepest = 2.5
	)
	knots := []float64{0}
	for i, segment := range s.segments {
		if segment.isFlawed && s.interval(i) < shortest*f.goal.Limit {
			return nil
		}
		halves := segment.isFlawed
		for _, step := range [2]int{-1, 1} {
			next, ok := s.neighbour(i, step)
			halves = halves || ok && s.segments[next].isFlawed && s.interval(i) > steepest*s.interval(next)
		}
		if halves {
			knots = append(knots, s.knots[i]+s.interval(i)/2)
		}
		knots = append(knots, s.knots[i+1])
	}
	return knots
}

// thinned takes out as many knots as it can. A window of intervals gives up one of them, and the rest spread out.
// Wide windows come first, since they leave the spacing even.
func (f *fitter) thinned(ctx context.Context, s *spline) *spline {
	const (
		mostPasses = 12
		patience   = 3    // passes that fail before the windows are narrowed
		leastGain  = 0.02 // of the knots; a pass costs as much on a long curve however little it gains
	)
	for _, width := range [...]int{8, 4, 2} {
		for pass, failures := 0, 0; pass < mostPasses && failures < patience && ctx.Err() == nil; pass++ {
			windows := windowsOf(len(s.segments), width, pass)
			if len(s.segments)-len(windows) < f.fewestSegments() {
				return s
			}
			failures++
			count := len(s.segments)
			thinner := f.withoutKnotsIn(ctx, s, windows)
			if thinner != nil {
				s, failures = thinner, 0
			}
			wouldRepeat := thinner == nil && count <= width
			if wouldRepeat || float64(count-len(s.segments)+1) < leastGain*float64(count) {
				break
			}
		}
	}
	return s
}

// window is a range of intervals.
type window struct{ from, to int }

// windowsOf spreads windows over some intervals, a little apart, and shifted by the number of the pass.
func windowsOf(count, width, pass int) (windows []window) {
	const gap = 1
	if count <= width {
		return []window{{0, count}}
	}
	shift := pass * (width/2 + 1) % (width + gap)
	for from := shift - width - gap; from < count; from += width + gap {
		if w := (window{max(from, 0), min(from+width, count)}); w.to-w.from > max(width/2, 1) {
			windows = append(windows, w)
		}
	}
	return windows
}

// withoutKnotsIn tries all windows at once, and puts back those that leave a flaw near them. It returns nil if none is left.
func (f *fitter) withoutKnotsIn(ctx context.Context, s *spline, windows []window) *spline {
	const mostRounds = 4
	for round := 1; len(windows) > 0; round++ {
		var knots []float64
		next := 0
		for _, w := range windows {
			knots = append(knots, s.knots[next:w.from]...)
			knots = append(knots, respaced(s.knots[w.from:w.to+1], w.to-w.from-1)...)
			next = w.to + 1
		}
		thinner := f.fitted(append(knots, s.knots[next:]...))
		if thinner == nil || !thinner.isFlawed() {
			return thinner
		}
		if round == mostRounds { // On a long curve each round would find a few more flaws by chance.
			if mended := f.refined(ctx, f.halved(thinner)); mended != nil && len(mended.segments) < len(s.segments) {
				return mended
			}
			return nil
		}
		windows = blameless(windows, s.knots, thinner)
	}
	return nil
}

// blameless returns the windows, on some old knots, that are not the nearest to any flaw.
func blameless(windows []window, knots []float64, s *spline) (kept []window) {
	isBlamed := make([]bool, len(windows))
	for i, segment := range s.segments {
		if !segment.isFlawed {
			continue
		}
		middle := s.knots[i] + s.interval(i)/2
		k, _ := slices.BinarySearchFunc(windows, intervalAt(knots, middle), func(w window, i int) int { return w.to - 1 - i })
		if k == len(windows) || k > 0 && middle-knots[windows[k-1].to] < knots[windows[k].from]-middle {
			k--
		}
		isBlamed[k] = true
	}
	for k, w := range windows {
		if !isBlamed[k] {
			kept = append(kept, w)
		}
	}
	return kept
}
