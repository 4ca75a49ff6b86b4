package quick

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/blossom"
)

// Contact is a point of one curve, matched with the nearest point of another.
type Contact struct {
	T       float64    // the parameter or place of the nearest point
	Offset  geom.Point // from the nearest point to the given one
	Tangent geom.Point // at the nearest point; zero if that is an end, so that all of Offset counts
	Squared float64    // the distance, squared
}

// Settled is the step along a curve of the given length whose neglect changes a distance by about
// a hundredth of the tolerance: a step s leaves a bend of radius r by s²/2r.
func Settled(tolerance, length float64) float64 { return math.Sqrt(0.01 * tolerance * length) }

// Touch finds the nearest point to p on a piece between two parameters, by Newton steps from t.
// It stops once the step would be below settled, and then leaves out what remains along the tangent.
func Touch(c *bezier.Curve, p geom.Point, t, low, high, settled float64) Contact {
	const (
		mostSteps   = 6
		longestStep = 0.4 // of the parameter; a longer one can jump to another branch
		nudge       = 16  // off a point of no speed, by this part of the way to the middle
	)
	best := Contact{Squared: math.Inf(1)}
	for range mostSteps {
		at, velocity := Evaluate(c, t)
		offset := p.Sub(at)
		squared, speed := offset.Dot(offset), velocity.Dot(velocity)
		if squared >= best.Squared {
			t = (t + best.T) / 2
			continue
		}
		best = Contact{T: t, Offset: offset, Squared: squared}
		if speed == 0 {
			t += ((low+high)/2 - t) / nudge
			continue
		}
		step := offset.Dot(velocity) / speed
		next := blossom.Clamp(t+blossom.Clamp(step, -longestStep, longestStep), low, high)
		if next == t && step != 0 {
			break
		}
		if next > low && next < high && (step*step*speed <= settled*settled || len(c.Points) == 2) {
			best = Contact{T: next, Offset: offset.AddScaled(velocity, -step), Tangent: velocity.Scale(1 / math.Sqrt(speed))}
			best.Squared = best.Offset.Dot(best.Offset)
			break
		}
		t = next
	}
	return best
}
