package compaction

import (
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/budget"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Each space is compacted by itself, so its curves cannot be fitted round those of another, or of another
// appearance of itself. Instead each keeps to its own half of the clearance between them.

// toleranceWithin returns how far a curve with some clearance may move before it is written.
func toleranceWithin(clearance float64, b *budget.Budget) float64 {
	const (
		ownShare = 0.45  // of the clearance: a little under a half
		least    = 0.005 // of the tolerance, for a curve that ends on one of another space, or runs along it
	)
	return max(ownShare*clearance-b.Slack, least*b.Promised)
}

// origin is where a curve of the drawing as it is seen comes from.
type origin struct {
	curve            *md.Curve // nil if it is fixed
	space, placement int32
}

// FindClearances sets each space's Clearances.
func FindClearances(ctx context.Context, d *draft.Draft) error {
	if !d.Budget.Compacting {
		return nil
	}
	curves, origins, err := placeAll(d)
	if err != nil || !slices.ContainsFunc(origins, func(o origin) bool { return o.curve != nil }) {
		return err
	}
	// Both curves may move by the tolerance. A 64th of this, below which they count as touching, is within T/20.
	widest := 2.1 * d.Budget.Promised
	placementOf := func(i int) int { return int(origins[i].placement) }
	clearances, err := network.Rooms(ctx, curves, placementOf, func(i int) bool { return origins[i].curve != nil }, widest)
	for i, o := range origins {
		if o.curve == nil || clearances[i] >= widest {
			continue
		}
		s := d.Spaces[o.space]
		if s.Clearances == nil {
			s.Clearances = map[*md.Curve]float64{}
		}
		if known, ok := s.Clearances[o.curve]; !ok || clearances[i] < known {
			s.Clearances[o.curve] = clearances[i]
		}
	}
	return err
}

// placeAll returns every appearance of every curve that is seen. It returns none if they are all of one placement.
func placeAll(d *draft.Draft) (curves []*md.Curve, origins []origin, err error) {
	placements, count, points := d.CountPlaced()
	if placements < 2 {
		return nil, nil, nil
	}
	err = memory.Check(memory.ForDrawing(count, points), fmt.Sprintf("keeping the topology of %.0f outlines", count))
	if err != nil {
		return nil, nil, err
	}
	curves = make([]*md.Curve, 0, int(count))
	origins = make([]origin, 0, int(count))
	placement := int32(0)
	for p := range d.Destination.Placements() {
		placement++
		if p.Unseen {
			continue
		}
		s := d.Spaces[p.Space]
		for at, c := range s.All {
			placed := draft.Placed(c, &p.Transform)
			if placed.Validate() != nil {
				continue
			}
			o := origin{space: int32(p.Space), placement: placement}
			if !s.IsFixed(at.Shape) {
				o.curve = c
			}
			curves = append(curves, placed)
			origins = append(origins, o)
		}
	}
	return curves, origins, nil
}
