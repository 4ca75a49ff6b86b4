package parts

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/region"
)

// WarnOfPieces returns the step that tells how far to grow a contour that is in several pieces, given the offset that it has.
func WarnOfPieces(offset formats.Length) draft.Step {
	return func(_ context.Context, d *draft.Draft) error {
		if d.Parts == nil || len(d.Parts.Material) < 2 {
			return nil
		}
		const margin = 1.1 // Pieces that only touch would hang together by a point.
		gap, at := widestLink(d.Parts.Material)
		advice := wording.Typed(wording.RoundedUp(d.Budget.Resolve(offset)+margin*gap/2), d.Drawing.Units)
		text := fmt.Sprintf("the contour is in %d pieces; {} makes it one", len(d.Parts.Material))
		d.Notes.Put(formats.Warning.Note("pieces", text, "offset "+advice), 1, wording.Place(at))
		return nil
	}
}

// sample is a point on the outline of a piece.
type sample struct {
	at    geom.Point
	piece int
	// distance is that from the pieces that are linked so far.
	distance float64
}

// widestLink returns the longest link in the shortest tree that ties some pieces together, and one of its ends.
// It is Prim's algorithm on points of their outlines, so the length is never too small.
func widestLink(pieces []region.Region) (widest float64, at geom.Point) {
	left := samplesOf(pieces)
	for next := left[0]; ; {
		linked := slices.DeleteFunc(slices.Clone(left), func(s sample) bool { return s.piece != next.piece })
		left = slices.DeleteFunc(left, func(s sample) bool { return s.piece == next.piece })
		if len(left) == 0 {
			return widest, at
		}
		for i := range left {
			for _, s := range linked {
				left[i].distance = min(left[i].distance, left[i].at.Dist(s.at))
			}
		}
		next = slices.MinFunc(left, func(a, b sample) int { return cmp.Compare(a.distance, b.distance) })
		if next.distance > widest {
			widest, at = next.distance, next.at
		}
	}
}

// samplesOf returns points along the outer outlines of some pieces, a few thousand in all and at least one for each.
func samplesOf(pieces []region.Region) (samples []sample) {
	const wanted = 6000
	count := max(wanted/len(pieces), 1)
	for k, piece := range pieces {
		path := bezier.Path{Pieces: piece.Outlines[0].Bezier().Pieces} // Without its breaks, piece i starts at i.
		for i := range count {
			samples = append(samples, sample{path.At(float64(i*len(path.Pieces)) / float64(count)), k, math.Inf(1)})
		}
	}
	return samples
}
