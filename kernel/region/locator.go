package region

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// locator says where points and boxes lie to a region, without an overlay.
type locator struct {
	tree *index.Tree
	rule Rule
}

func newLocator(ctx context.Context, r Region) locator {
	var pieces []bezier.Curve
	for _, c := range r.Outlines {
		pieces = append(pieces, contour.Around(c).Pieces...)
	}
	return locator{index.New(ctx, slices.Clip(pieces)), r.Rule}
}

// contains may give either answer for a point on an outline.
func (l locator) contains(p geom.Point) bool {
	if l.tree.Len() == 0 {
		return false
	}
	winding := 0
	ray := bezier.New(p, geom.Pt(max(p.X, l.tree.Bounds().Max.X), p.Y))
	l.tree.Near(ray, 0, func(i int) bool {
		winding += bezier.Path{Pieces: []bezier.Curve{l.tree.Curve(i)}}.Winding(p)
		return true
	})
	return overlay.Rule(l.rule).Holds(int32(winding))
}

// mayBorder is false only if no outline comes within a distance of a box.
func (l locator) mayBorder(box geom.Box, distance float64) (found bool) {
	if l.tree.Len() == 0 {
		return false
	}
	l.tree.NearBox(box.Padded(distance), func(i int) bool {
		// The tree's own boxes are coarse beside a region that is far larger than the box.
		found = index.Overlap(geom.BoxOf(l.tree.Curve(i).Points...), box, distance)
		return !found
	})
	return found
}

// borders reports whether an outline comes within a distance of a point.
func (l locator) borders(p geom.Point, distance float64) bool {
	return l.tree.Nearest(geom.Pt(p.X, p.Y), 0, distance).Distance <= distance
}
