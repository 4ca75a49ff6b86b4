package sketch

import (
	"context"
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
)

// Part returns a proved chain for a run's source between two places, or nil. It starts and ends on the source.
func Part(ctx context.Context, r *run.Run, from, to float64) chain.Chain {
	if lap := r.Source.Lap(); r.Source.Ring {
		laps := math.Floor(from / lap)
		from, to = from-laps*lap, to-laps*lap
		to -= lap * math.Floor((to-from)/lap)
	}
	if !(to > from) {
		return nil
	}
	part, first := r.Between(from, to), math.Floor(from)
	c := Run(ctx, part, func(float64) {})
	inRun := func(place float64) float64 {
		i, t := part.Source.Locate(place)
		low, high := max(first+float64(i), from), min(first+float64(i+1), to)
		return low + t*(high-low)
	}
	for i := range c {
		c[i].From, c[i].To, c[i].Held = inRun(c[i].From), inRun(c[i].To), true
		if c[i].Line > 0 {
			c[i].Line = int32(r.Source.Index(int(first)+int(c[i].Line)-1) + 1)
		}
	}
	return c
}
