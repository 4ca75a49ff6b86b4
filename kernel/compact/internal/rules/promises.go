// Package rules says what a compaction may make, what each thing costs, and where the promises'
// thresholds lie. Every step reads it, and none changes it.
package rules

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
)

// Degree is one degree of angle.
const Degree = math.Pi / 180

// The thresholds of the promises, each a little on its safe side, so that neither rounding nor the
// difference between congruent copies decides a case against them. Lengths are in tolerances.
const (
	CornerTurn = 44.9 * Degree // promised from 45°
	CornerLeg  = 9.97          // promised from 10
	SharpTurn  = 20.1 * Degree // a source is smooth, for the promises on corners, where no joint turns more than 20°
	GentleTurn = 24 * Degree   // the most that the result turns there; 25° is promised
	LineLength = 49.9          // promised from 50
	ArcChord   = 9.97          // promised from 10
	ArcHeight  = 1.97          // promised from 2
	MayMove    = 0.09          // a kept line or arc; 0.1 is promised
	SourceKink = 1.05 * Degree // a joint of the source that turns more may be a kink in the result
	KinkReach  = 1.95          // but no farther away than this; 2 is promised
	SmoothTurn = 3.5 * Degree  // any other joint turns less; the rest of the promised 5° is for rounded digits
)

// The shares of the tolerance that are not the fit's.
const (
	CleaningShare = 0.001 // merging collinear lines
	RoundingShare = 0.002 // shortening the digits
	ThinningShare = 0.03  // dropping the vertices of a very dense polyline
)

// Limits on a new segment.
const (
	HighestDegree = 5
	ShortestLeg   = 0.05 // in tolerances: a shorter handle has no direction that survives rounding
	MostWeight    = 8.0  // of a conic, and of its inverse; beyond it a conic is all but a corner or a line
)

// PromisesArc reports whether an arc is large enough for the promise that it stays one.
func (r *Rules) PromisesArc(circle bezier.Arc) bool {
	radius := circle.U.Len()
	chord := 2 * radius * math.Sin(min(circle.Sweep, math.Pi)/2)
	height := radius * (1 - math.Cos(circle.Sweep/2))
	return chord >= ArcChord*r.Tolerance && height >= ArcHeight*r.Tolerance
}
