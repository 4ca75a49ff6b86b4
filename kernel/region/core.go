package region

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/cover"
	"github.com/mdspline/mdspline/internal/kernel/regions/restore"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// core is points that lie so far within a pen's reach of the source that no edge of the result comes near them.
//
// Most of a large offset of small shapes lies there, and crosses itself over and over. To shorten it changes the winding
// numbers in the core alone. That may open false holes or islands, but a band of right winding numbers keeps those apart
// from the true outlines, so they are known by where they lie.
type core struct {
	*cover.Map
	tolerance float64
}

// The core's distances, in tolerances. An outline is within one of where it should be. So a box that reaches two to each
// side meets the core round any point of a false outline, and round no point of a true one.
const (
	coreMargin = 5
	coreProbe  = 2
)

// newCore returns that of a pen which paints a whole disc round each joint. It is nil if the pieces are too few or too
// sparse to hide much of each other.
func newCore(ctx context.Context, outlines []restore.Outline, reach, tolerance float64) *core {
	const (
		fewestPieces  = 32
		cellsPerPiece = 512
		finestCell    = 1.0 / 32 // of the radius
		coarsestCell  = 1.0 / 4
	)
	pieces := 0
	box := geom.EmptyBox()
	for _, outline := range outlines {
		pieces += len(outline.Pieces)
		box = box.Union(outline.Hull())
	}
	radius := reach - coreMargin*tolerance
	if pieces < fewestPieces || radius < coreMargin*tolerance {
		return nil
	}
	box = box.Padded(radius)
	cell := max(cover.CellFor(box, cellsPerPiece*pieces), finestCell*radius)
	if cell > coarsestCell*radius {
		return nil
	}
	c := &core{cover.New(box, cell), tolerance}
	for i := 0; i < len(outlines) && ctx.Err() == nil; i++ {
		c.addDiscs(outlines[i].Contour, radius, cell)
	}
	return c
}

// addDiscs adds one round each joint that is some distance from the last.
func (c *core) addDiscs(source contour.Contour, radius, spacing float64) {
	var last geom.Point
	for k, piece := range source.Pieces {
		if k == 0 || piece.Start().Dist(last) > spacing {
			last = piece.Start()
			c.AddDisc(last, radius)
		}
	}
}

// shortened returns raw contours without most of what lies in the core.
func (c *core) shortened(raw []contour.Contour) []contour.Contour {
	for k := range raw {
		raw[k] = c.Shortened(raw[k])
	}
	return slices.DeleteFunc(raw, func(short contour.Contour) bool { return len(short.Pieces) == 0 })
}

// holds reports whether an outline is a false one.
func (c *core) holds(outline restore.Outline) bool {
	isClear := func(piece bezier.Curve) bool {
		return !c.MeetsBox(geom.BoxOf(piece.Start()).Padded(coreProbe * c.tolerance))
	}
	return !slices.ContainsFunc(outline.Pieces, isClear)
}
