package typeset

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/system/disjoint"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// weldingShare is the share of a glyph's size within which its outlines count as one where they are welded.
const weldingShare = 1e-6

// Ink gathers glyphs, and the lines through them, into outlines that do not overlap. The zero value is ready.
type Ink struct {
	parts []region.Region
	boxes []geom.Box // one for each part
	err   error
}

// AddGlyph adds a glyph under a transform of its ems.
func (k *Ink) AddGlyph(ctx context.Context, g Glyph, t geom.Transform) {
	if g.IsBlank || k.err != nil {
		return
	}
	own := g.Face.outlineOf(g.ID)
	if own.welded == nil { // A variable font's strokes overlap within one letter.
		own.welded, k.err = welded(ctx, region.Region{Outlines: own.curves})
	}
	k.add(md.Transformed(own.welded, g.placement(t)))
}

// AddBar adds a rectangle, such as an underline.
func (k *Ink) AddBar(box geom.Box, t geom.Transform) {
	if box.Max.X > box.Min.X {
		k.add([]md.Curve{md.Polygon(box.Corners()...).Transform(t)})
	}
}

func (k *Ink) add(curves []md.Curve) {
	if len(curves) > 0 {
		k.parts = append(k.parts, region.Region{Outlines: curves})
		k.boxes = append(k.boxes, md.Bounds(curves))
	}
}

// Outlines returns all that has been added. They fill the same under either rule.
func (k *Ink) Outlines(ctx context.Context) (all []md.Curve, err error) {
	if k.err != nil {
		return nil, k.err
	}
	sets := overlapping(k.boxes)
	groups := make([][]region.Region, len(k.parts)) // Each is at the place of its first part.
	for i, part := range k.parts {
		first := sets.First(int32(i))
		groups[first] = append(groups[first], part)
	}
	for _, group := range groups {
		switch {
		case len(group) == 1:
			all = append(all, group[0].Outlines...)
		case len(group) > 1:
			curves, err := welded(ctx, group...)
			if err != nil {
				return nil, err
			}
			all = append(all, curves...)
		}
	}
	return slices.Clip(all), nil
}

// overlapping unites the boxes that overlap. It sweeps along the longer side of them all, so that it compares few
// of them in a long line as well as in a tall column.
func overlapping(boxes []geom.Box) disjoint.Sets {
	hull := geom.EmptyBox()
	order := make([]int32, len(boxes))
	for i, box := range boxes {
		hull = hull.Union(box)
		order[i] = int32(i)
	}
	along := geom.Pt(1, 0)
	if hull.Size().Y > hull.Size().X {
		along = geom.Pt(0, 1)
	}
	start := func(i int32) float64 { return boxes[i].Min.Dot(along) }
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(start(a), start(b)) })

	sets := disjoint.New(len(boxes))
	for place, a := range order {
		end := boxes[a].Max.Dot(along)
		for _, b := range order[place+1:] {
			if !(start(b) <= end) {
				break
			}
			if boxes[a].Overlaps(boxes[b]) {
				sets.Unite(a, b)
			}
		}
	}
	return sets
}

func welded(ctx context.Context, parts ...region.Region) ([]md.Curve, error) {
	hull := geom.EmptyBox()
	smallest := math.Inf(1)
	for _, part := range parts {
		box := md.Bounds(part.Outlines)
		hull = hull.Union(box)
		smallest = min(smallest, box.Diagonal())
	}
	union, err := region.Union(ctx, max(weldingShare*smallest, region.FinestTolerance(hull)), parts...)
	return union.Outlines, err
}
