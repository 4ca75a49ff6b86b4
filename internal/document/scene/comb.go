package scene

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// A comb has a tooth at each of many points of a curve, which points away from the centre of curvature and is as long as
// the curvature is large. A jump in the line through the tips is one in the curvature, and a crossing an inflection.

// These are shares of the result's diagonal.
const (
	toothSpacing = 1.0 / 250
	usualTooth   = 0.045
	longestTooth = 0.08
)

type tooth struct {
	root, bend geom.Point
	goesOn     bool // from the tooth before, along the same curve
}

// eachOfComb yields the teeth, and the lines between their tips.
func (s Scene) eachOfComb(yield func(bezier.Curve)) {
	box := geom.EmptyBox()
	for _, c := range s.Result {
		box = c.Grow(box)
	}
	teeth := s.teeth(toothSpacing * box.Diagonal())
	usual := usualCurvature(teeth)
	var previous geom.Point
	for _, t := range teeth {
		length := min(usualTooth*t.bend.Len()/usual, longestTooth) * box.Diagonal()
		tip := t.root
		if length > 0 {
			tip = t.root.AddScaled(t.bend.Unit(), -length)
			yield(bezier.New(t.root, tip))
		}
		if t.goesOn {
			yield(bezier.New(previous, tip))
		}
		previous = tip
	}
}

// teeth samples the curved segments. It spaces the teeth more widely where there would be too many to see.
func (s Scene) teeth(spacing float64) (teeth []tooth) {
	const mostTeeth, mostOfSegment = 20_000, 200
	size := func(piece bezier.Curve) float64 { return geom.BoxOf(piece.Points...).Diagonal() }
	total := 0.0
	for _, c := range s.Result {
		for _, piece := range c.Segments() {
			total += size(piece)
		}
	}
	spacing = max(spacing, total/mostTeeth)
	for _, c := range s.Result {
		goesOn := false
		for _, piece := range c.Segments() {
			if piece.Degree() == 1 || !(size(piece) >= spacing/2) {
				goesOn = false
				continue
			}
			count := int(min(math.Ceil(size(piece)/spacing), mostOfSegment))
			for k := range count + 1 {
				t := float64(k) / float64(count)
				if bend := smooth.Bend(piece, t); bend.Valid() {
					teeth = append(teeth, tooth{piece.At(t), bend, goesOn})
					goesOn = true
				}
			}
		}
	}
	return teeth
}

// usualCurvature returns one that few teeth exceed, so that a tight fillet does not flatten all the rest.
func usualCurvature(teeth []tooth) float64 {
	if teeth == nil {
		return 1
	}
	sorted := slices.SortedFunc(slices.Values(teeth), func(a, b tooth) int { return cmp.Compare(a.bend.Len(), b.bend.Len()) })
	return cmp.Or(sorted[len(sorted)*9/10].bend.Len(), 1)
}
