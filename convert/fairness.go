package convert

import (
	"fmt"

	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Fairness is how smooth a drawing's curves are.
type Fairness struct {
	Joints Joints `json:"joints"`
	// SmallestRadius is that of the tightest bend, not counting corners. It is nil if all segments are straight.
	SmallestRadius *Measurement `json:"smallestRadius"`
}

// Joints counts the joints between segments by their continuity.
type Joints struct {
	Corners int `json:"corners"` // These turn by more than 0.1°.
	G1      int `json:"g1"`      // These are tangent, but their curvature jumps.
	G2      int `json:"g2"`      // These keep their curvature too, to within 2%.
}

// addFairness takes in one more curve.
func (f *Fairness) addFairness(c md.Curve) {
	counts := [...]*int{smooth.Corner: &f.Joints.Corners, smooth.G1: &f.Joints.G1, smooth.G2: &f.Joints.G2}
	for joint := range smooth.Joints(c) {
		*counts[joint.Order()]++
	}
	for _, piece := range c.Segments() {
		if piece.Degree() == 1 {
			continue
		}
		const straight = 1e-9 // radians along the segment
		t, curvature := smooth.Tightest(piece)
		isBent := curvature*geom.BoxOf(piece.Points...).Diagonal() > straight
		if isBent && (f.SmallestRadius == nil || 1/curvature < f.SmallestRadius.Length) {
			f.SmallestRadius = &Measurement{At: coordinates(piece.At(t)), Length: 1 / curvature}
		}
	}
}

// lines returns the fairness as lines of a summary.
func (f *Fairness) lines(units formats.Unit) (lines []string) {
	if j := f.Joints; j != (Joints{}) {
		lines = append(lines, fmt.Sprintf("  joints     %s, %d tangent (G1), %d with continuous curvature (G2)",
			wording.Count(j.Corners, "corner"), j.G1, j.G2))
	}
	if r := f.SmallestRadius; r != nil {
		lines = append(lines, fmt.Sprintf("  radius     %s at the least, at %s", wording.Length(r.Length, units), wording.Place(pointAt(r.At))))
	}
	return lines
}
