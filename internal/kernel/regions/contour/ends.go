package contour

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// WithEnds returns a piece with its ends moved, and a bound on how far any of it moves. A circular arc is turned and scaled
// as a whole, so that it stays one. In any other piece, each control point takes a share of both moves.
func WithEnds(c bezier.Curve, start, end geom.Point) (_ bezier.Curve, moved float64) {
	const roundness = 1e-6 // of its chord
	startShift := start.Sub(c.Start())
	endShift := end.Sub(c.End())
	moved = max(startShift.Len(), endShift.Len())
	if moved == 0 {
		return c, 0
	}
	result := c.Clone()
	for k := 1; k < c.Degree(); k++ {
		result.Points[k] = c.Points[k].Add(startShift.Lerp(endShift, float64(k)/float64(c.Degree())))
	}
	result.Points[0] = start
	result.Points[c.Degree()] = end
	chord := c.End().Sub(c.Start())
	arc, off := c.Circle()
	if off <= roundness*chord.Len() {
		// The control point keeps its coordinates in the frame of the chord. A point of the arc then moves by at most the
		// larger shift times the sum of its distances from the ends, over the chord.
		leg := c.Points[1].Sub(c.Start()).Scale(1 / chord.Dot(chord))
		newChord := end.Sub(start)
		result.Points[1] = start.AddScaled(newChord, chord.Dot(leg)).AddScaled(newChord.Left(), chord.Cross(leg).Z)
		moved /= math.Cos(arc.Sweep / 4)
	}
	return result, moved
}
