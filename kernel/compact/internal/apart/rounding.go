package apart

import (
	"context"
	"sync/atomic"

	"github.com/mdspline/mdspline/internal/kernel/contact"
)

// Rounding returns how far the results may be moved without coming to touch: as much of wanted as it finds room for.
func (c *Checker) Rounding(ctx context.Context, wanted float64) float64 {
	assured := Clearance / 2 * c.tolerance
	if c.crowded.Load() {
		assured = Touching / 4 * c.tolerance
	}
	const littleMore = 1.1 // is not worth a search
	if c.crowded.Load() || wanted <= littleMore*assured {
		return min(wanted, assured)
	}
	for ; wanted > assured; wanted /= 3 {
		if !c.anyAreNear(ctx, 2*wanted) {
			return wanted
		}
	}
	return assured
}

// anyAreNear reports whether two segments of the results come within reach, other than by a short way along them.
func (c *Checker) anyAreNear(ctx context.Context, reach float64) bool {
	var found atomic.Bool
	c.eachChunk(ctx, func(*stretch) bool { return true }, nil, func(task chunk) {
		for i := task.from; i < task.to && !found.Load(); i++ {
			own := segment{c.result(task.stretch), i}
			c.near(c.layers, own.curve(), reach, func(b, k int) bool {
				isLater := b > task.stretch || b == task.stretch && k > i
				if isLater && areNear(own, segment{c.result(b), k}, reach) {
					found.Store(true)
				}
				return !found.Load()
			})
		}
	})
	return found.Load()
}

func areNear(a, b segment, reach float64) bool {
	if _, way := linksOf(a, b); way <= shortWay*reach {
		return false
	}
	_, meet := contact.Meet(a.curve(), b.curve(), reach)
	return meet
}
