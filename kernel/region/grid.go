package region

import (
	"context"
	"fmt"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/kernel/geom"
)

// UnionOnGrid returns the union of regions that are bounded by lines, as polygons with whole coordinates, for a destination
// that has no others. Outlines run counter-clockwise and holes clockwise. Exactly, no two edges cross, and no vertex lies
// inside an edge. No point moves by more than a cell's diagonal, and slivers stay.
func UnionOnGrid(ctx context.Context, regions ...Region) ([][]geom.Point, error) {
	if err := validate(regions...); err != nil {
		return nil, err
	}
	scale := contour.Scale{Cell: 1}
	var paths []overlay.Path
	rules := make([]overlay.Rule, len(regions))
	for i, r := range regions {
		rules[i] = overlay.Rule(r.Rule)
		for _, c := range r.Outlines {
			if c.Degree() > 1 || contour.HullOf(c).Reach() > overlay.Reach {
				return nil, fmt.Errorf("region %d is not a polygon with coordinates of up to %g", i, float64(overlay.Reach))
			}
			path := overlay.Path{Operand: int32(i)}
			for _, piece := range contour.Around(c).Pieces {
				path.Points = append(path.Points, scale.ToGrid(piece.Start()))
			}
			path.Points = append(path.Points, path.Points[0])
			paths = append(paths, path)
		}
	}
	o, err := overlay.New(ctx, paths, overlay.NoLimit)
	if err != nil {
		return nil, err
	}
	labels, err := o.Label(ctx, rules, where(isInAny))
	if err != nil {
		return nil, err
	}
	var polygons [][]geom.Point
	for _, ring := range labels.Rings(1)[0] {
		polygon := make([]geom.Point, len(ring))
		for k, h := range ring {
			polygon[k] = o.Start(h).Float()
		}
		polygons = append(polygons, polygon)
	}
	return polygons, nil
}
