package sample

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// chords returns pieces as many short lines.
func chords(pieces []bezier.Curve, count int) (lines [][2]geom.Point) {
	for _, c := range pieces {
		steps := count
		if c.Degree() == 1 {
			steps = 1
		}
		for k := range steps {
			a, b := c.At(float64(k)/float64(steps)), c.At(float64(k+1)/float64(steps))
			if a.Dist(b) > 1e-12*(1+a.MaxAbs()) {
				lines = append(lines, [2]geom.Point{a, b})
			}
		}
	}
	return lines
}

// Backwards returns the greatest length of a stretch of the result that goes against all of the source
// within two tolerances of it.
func Backwards(source, result []bezier.Curve, tolerance float64) (longest float64) {
	before, length := chords(source, 200), 0.0
	for _, line := range chords(result, 50) {
		middle, direction, agrees := line[0].Lerp(line[1], 0.5), line[1].Sub(line[0]), false
		for i := 0; i < len(before) && !agrees; i++ {
			if other := before[i]; other[1].Sub(other[0]).Dot(direction) > 0 {
				_, distance := middle.NearestOnSegment(other[0], other[1])
				agrees = distance <= 2*tolerance+(direction.Len()+other[0].Dist(other[1]))/4
			}
		}
		length += direction.Len()
		if agrees {
			length = 0
		}
		longest = max(longest, length)
	}
	return longest
}

// RightTurn returns, in degrees, the most that flat pieces turn to the right without a turn to the left between.
func RightTurn(pieces []bezier.Curve) (most float64) {
	lines, turn := chords(pieces, 50), 0.0
	for i := 1; i < len(lines); i++ {
		a, b := lines[i-1][1].Sub(lines[i-1][0]), lines[i][1].Sub(lines[i][0])
		turn = max(turn-math.Atan2(a.Cross(b).Z, a.Dot(b))*180/math.Pi, 0)
		most = max(most, turn)
	}
	return most
}
