package join

import (
	"context"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/network"
)

// WarnOfGaps names the gap to join that would close more outlines.
func WarnOfGaps(_ context.Context, d *draft.Draft) error {
	const (
		widestGap = 0.003 // of the drawing's diagonal: 30 times the default tolerance
		ofOutline = 0.02  // of an outline's diagonal; a wider gap is an opening that is meant
		margin    = 1.01  // so that the advice still holds after it is rounded
	)
	b := &d.Budget
	open := d.Spaces[0].List(draft.ToChain, draft.IsOpen)
	if len(open.Curves) == 0 || widestGap*b.Diagonal <= b.Finest {
		return nil
	}
	var places []geom.Point
	widest := 0.0
	for chain, closed := range network.Chains(open.Curves, open.Family, b.GapsUpTo(widestGap*b.Diagonal), 0) {
		if !closed {
			continue
		}
		gap, at, box := widestGapOf(open, chain)
		if gap > b.RoundingGap() && gap < ofOutline*box.Diagonal() {
			places = append(places, at)
			widest = max(widest, gap)
		}
	}
	advice := strings.ReplaceAll(wording.Length(wording.RoundedUp(margin*widest), d.Drawing.Units), " ", "")
	note := formats.Warning.Note("gap", "outline that a gap leaves open; {} closes it", "join "+advice)
	for _, at := range places {
		d.Notes.Put(note, 1, wording.Place(at))
	}
	return nil
}

// widestGapOf returns the widest gap in a closed chain, where it begins, and the chain's bounds.
func widestGapOf(open *draft.List, chain []network.Leg) (gap float64, at geom.Point, box geom.Box) {
	box = geom.EmptyBox()
	for k, leg := range chain {
		from := endOf(open, leg, 1)
		to := endOf(open, chain[(k+1)%len(chain)], 0)
		if from.Dist(to) >= gap {
			gap = from.Dist(to)
			at = from
		}
		box = box.Union(geom.BoxOf(open.Curves[leg.Stretch].Points...))
	}
	return gap, at, box
}

// endOf returns where a leg starts, for side 0, or ends.
func endOf(open *draft.List, leg network.Leg, side int) geom.Point {
	if leg.Reversed {
		side = 1 - side
	}
	points := open.Curves[leg.Stretch].Points
	return points[side*(len(points)-1)]
}
