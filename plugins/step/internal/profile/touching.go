package profile

import (
	"cmp"
	"context"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/intersect"
	"github.com/mdspline/mdspline/kernel/md"
)

// ring is an outline, ready to be compared with others.
type ring struct {
	pieces []bezier.Curve
	hulls  []geom.Box // of the pieces
	box    geom.Box
}

func ringOf(c md.Curve) ring {
	r := ring{pieces: c.Bezier().Pieces, box: c.Bounds()}
	for _, piece := range r.pieces {
		r.hulls = append(r.hulls, geom.BoxOf(piece.Points...))
	}
	return r
}

// contact returns a place where a ring comes within reach of another, which should be the smaller.
func (r ring) contact(ctx context.Context, other ring, reach float64) (at geom.Point, found bool) {
	near := other.box.Padded(reach)
	for first := 0; first < len(r.pieces); first++ {
		end := first
		for end < len(r.pieces) && r.hulls[end].Overlaps(near) {
			end++
		}
		if end == first {
			continue
		}
		contacts, _ := intersect.Paths(ctx, r.pieces[first:end], other.pieces, reach) // The caller looks at the context.
		if len(contacts) > 0 {
			return contacts[0].At, true
		}
		first = end
	}
	return at, false
}

// earlierNeighbours returns, for each ring, those before it whose boxes come within a distance of its own.
// It sweeps on a slant, since holes often stand in rows and columns.
func earlierNeighbours(rings []ring, distance float64) [][]int {
	along := func(p geom.Point) float64 { return p.X + 0.618*p.Y }
	order := make([]int, len(rings))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(along(rings[a].box.Min), along(rings[b].box.Min)) })
	neighbours := make([][]int, len(rings))
	for rank, a := range order {
		box := rings[a].box.Padded(distance)
		for _, b := range order[rank+1:] {
			if along(rings[b].box.Min) > along(box.Max) {
				break
			}
			if box.Overlaps(rings[b].box) {
				neighbours[max(a, b)] = append(neighbours[max(a, b)], min(a, b))
			}
		}
	}
	return neighbours
}

// nudges returns the ways to move a hole by at most a step that keep its lines, circles and splines what they are.
func nudges(box geom.Box, step float64) []geom.Transform {
	factor := max(1-2*step/box.Diagonal(), 0.5)
	shrink := func(centre geom.Point, factor float64) geom.Transform {
		return geom.Translation(centre.Scale(-1)).Then(geom.Scaling(factor, factor, 1)).Then(geom.Translation(centre))
	}
	ways := []geom.Transform{shrink(box.Center(), factor)}
	for _, corner := range box.Corners() {
		ways = append(ways, shrink(corner, (1+factor)/2))
	}
	for _, way := range [...][2]float64{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}} {
		ways = append(ways, geom.Translation(geom.Pt(way[0], way[1]).Unit().Scale(step)))
	}
	return ways
}

// separate moves each hole that touches another outline clear of it, since four faces would meet along an edge there,
// and no solid may have that. It records the contacts that stay as doubts.
func (p *Profile) separate(ctx context.Context, outlines []md.Curve, limits Limits) error {
	step := (1 - overlayShare) * limits.Slack / 2
	rings := make([]ring, len(outlines))
	for i, c := range outlines {
		rings[i] = ringOf(c)
		p.doubtSelfContacts(ctx, rings[i], limits.Precision)
	}
	for i, neighbours := range earlierNeighbours(rings, 3*step) {
		contact := func(hole ring) (geom.Point, bool) {
			for _, k := range neighbours {
				if at, found := rings[k].contact(ctx, hole, limits.Precision); found {
					return at, true
				}
			}
			return geom.Point{}, false
		}
		at, touches := contact(rings[i])
		if !touches {
			continue
		}
		ways := nudges(rings[i].box, step)
		way := slices.IndexFunc(ways, func(t geom.Transform) bool {
			_, touches := contact(ringOf(outlines[i].Transform(t)))
			return !touches
		})
		if way < 0 {
			p.doubts = append(p.doubts, at)
			continue
		}
		outlines[i] = outlines[i].Transform(ways[way])
		rings[i] = ringOf(outlines[i])
		p.widened = append(p.widened, at)
		p.moved = step
	}
	return ctx.Err()
}

// doubtSelfContacts passes over the tip of a cusp, whose two sides follow each other.
func (p *Profile) doubtSelfContacts(ctx context.Context, r ring, reach float64) {
	contacts, _ := intersect.Self(ctx, r.pieces, reach) // The caller looks at the context.
	for _, c := range contacts {
		isTip := c.A.To >= c.B.From || c.B.To >= c.A.From+float64(len(r.pieces))
		if !isTip {
			p.doubts = append(p.doubts, c.At)
		}
	}
}
