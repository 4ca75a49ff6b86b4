package convert

import (
	"context"
	"fmt"

	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Each space is compacted by itself, so its curves cannot be fitted round those of another, or of another
// appearance of itself. Instead each keeps to its own half of the gap between them.

// roomShare of a gap is for each side: a little under a half.
const roomShare = 0.45

// leastRoom is the share of the tolerance for a curve that ends on one of another space, or runs along it.
const leastRoom = 0.005

// findRooms measures those gaps, where they are narrow enough to matter.
func (s *simplification) findRooms(ctx context.Context) error {
	if !s.plan.budget.compacting || s.plan.options.Topology == IgnoreTopology {
		return nil
	}
	seen, count, points := 0, 0.0, 0.0
	for p := range s.document.Placements() {
		if !p.Unseen && len(s.spaces[p.Space].Items) > 0 {
			seen++
			for c := range s.spaces[p.Space].curves(everyItem) {
				count, points = count+1, points+float64(len(c.Points))
			}
		}
	}
	if seen < 2 {
		return nil
	}
	if err := memory.Check(memory.ForDrawing(count, points), fmt.Sprintf("keeping the topology of %.0f outlines", count)); err != nil {
		return err
	}
	type origin struct {
		curve            *md.Curve // nil if it is fixed
		space, placement int32
	}
	curves, origins, placement, anyFree := make([]*md.Curve, 0, int(count)), make([]origin, 0, int(count)), int32(0), false
	for p := range s.document.Placements() {
		own := &s.spaces[p.Space]
		for c, i := range own.curves(func(*edit.Item) bool { return !p.Unseen }) {
			placed, free := c, c
			if p.Transform != geom.Identity() {
				placed = new(c.Transform(p.Transform))
			}
			if own.isFixed(i) {
				free = nil
			}
			if placed.Validate() == nil {
				curves, origins, anyFree = append(curves, placed), append(origins, origin{free, int32(p.Space), placement}), anyFree || free != nil
			}
		}
		placement++
	}
	if !anyFree {
		return nil
	}
	reach := 2.1 * s.plan.budget.promised // both may move by the tolerance, and a 64th of it is surely within T/20
	rooms, err := network.Rooms(ctx, curves,
		func(i int) int { return int(origins[i].placement) }, func(i int) bool { return origins[i].curve != nil }, reach)
	for i, o := range origins {
		if o.curve != nil && rooms[i] < reach {
			s.spaces[o.space].limitRoom(o.curve, rooms[i])
		}
	}
	return err
}

func everyItem(*edit.Item) bool { return true }

func (s *space) limitRoom(c *md.Curve, room float64) {
	if s.rooms == nil {
		s.rooms = map[*md.Curve]float64{}
	}
	if known, ok := s.rooms[c]; !ok || room < known {
		s.rooms[c] = room
	}
}

// toleranceOf returns that of a curve of an item, in the space's coordinates and less the writer's slack.
func (s *space) toleranceOf(c *md.Curve, item int, b *budget) float64 {
	tolerance := left((b.promised-b.slack)/s.scale, s.states[item].moved)
	if room, ok := s.rooms[c]; ok {
		tolerance = min(tolerance, max(roomShare*room-b.slack, leastRoom*b.promised)/s.scale)
	}
	return tolerance
}
