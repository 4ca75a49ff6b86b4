package quick

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Settled is the step along a curve of the given length whose neglect changes a distance by about
// a hundredth of the tolerance: a step s leaves a bend of radius r by s²/2r.
func Settled(tolerance, length float64) float64 { return math.Sqrt(0.01 * tolerance * length) }

// Touch finds the nearest point to p on a piece between two parameters, by Newton steps from t.
// It stops once the step would be below settled, and then leaves out what remains along the tangent.
//
// Offset leads from the nearest point to p. Tangent is zero if that point is an end, so that all of
// offset counts. The results are no struct, since one of this size would not stay in registers.
func Touch(c *bezier.Curve, p geom.Point, t, low, high, settled float64) (nearest float64, offset, tangent geom.Point) {
	const (
		mostSteps   = 6
		longestStep = 0.4 // of the parameter; a longer one can jump to another branch
		nudge       = 16  // off a point of no speed, by this part of the way to the middle
	)
	if len(c.Points) == 2 && c.Weights == nil && c.Points[0] != c.Points[1] {
		return touchLine(c.Points[0], c.Points[1], p, low, high)
	}
	least := math.Inf(1)
	for k := range mostSteps {
		at, velocity := Evaluate(c, t)
		away := p.Sub(at)
		squared, speed := away.Dot(away), velocity.Dot(velocity)
		if squared >= least && k > 0 {
			t = (t + nearest) / 2
			continue
		}
		nearest, offset, least = t, away, squared
		if speed == 0 {
			t += ((low+high)/2 - t) / nudge
			continue
		}
		perSpeed := 1 / speed
		step := away.Dot(velocity) * perSpeed
		next := blossom.Clamp(t+blossom.Clamp(step, -longestStep, longestStep), low, high)
		if next == t && step != 0 {
			break
		}
		if next > low && next < high && (step*step*speed <= settled*settled || len(c.Points) == 2) {
			return next, away.AddScaled(velocity, -step), velocity.Scale(math.Sqrt(perSpeed))
		}
		t = next
	}
	return nearest, offset, geom.Point{}
}

// touchLine is Touch for a line that has a length, which needs no steps.
func touchLine(start, end, p geom.Point, low, high float64) (nearest float64, offset, tangent geom.Point) {
	velocity, away := end.Sub(start), p.Sub(start)
	perSpeed := 1 / velocity.Dot(velocity)
	nearest = blossom.Clamp(away.Dot(velocity)*perSpeed, low, high)
	if nearest > low && nearest < high {
		tangent = velocity.Scale(math.Sqrt(perSpeed))
	}
	return nearest, away.AddScaled(velocity, -nearest), tangent
}
