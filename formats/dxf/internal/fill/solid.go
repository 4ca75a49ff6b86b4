package fill

import (
	"errors"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// DrawSolid draws a SOLID or a TRACE, whose corners are stored in a zigzag. A triangle repeats its third corner, or has
// no fourth.
func DrawSolid(c *composite.Composite) error {
	t := c.Numbers
	corners := []geom.Point{
		t.Point(group.FirstCorner),
		t.Point(group.SecondCorner),
		t.Point(group.FourthCorner),
		t.Point(group.ThirdCorner),
	}
	if !t.Has(group.FourthCorner) {
		corners = slices.Delete(corners, 2, 3)
	}
	for k := range corners {
		corners[k].Z = t.Get(group.FirstCorner+group.Z, t.Get(group.Elevation, 0))
	}
	corners = slices.Compact(corners)
	if len(corners) < 3 {
		return outline.ErrNoLength
	}
	if t.Get(group.Thickness, 0) != 0 {
		c.Note(outline.ThicknessNote)
	}
	c.Add(c.Look.AsFill(), md.Polygon(corners...).Transform(plane.Axes(t.Normal())))
	return nil
}

// DrawWipeout draws a mask. It is stored as an image, whose boundary is in pixels from the middle of the upper left
// one.
func DrawWipeout(c *composite.Composite) error {
	t := c.Numbers
	corners := slices.Compact(t.Points(group.ImageClipVertex))
	if len(corners) == 2 {
		corners = geom.BoxOf(corners...).Corners()
	}
	if len(corners) > 1 && corners[0] == corners[len(corners)-1] {
		corners = corners[:len(corners)-1]
	}
	if len(corners) < 3 {
		return errors.New("it has no boundary")
	}
	across := t.Point(group.ImageUVector)
	upwards := t.Point(group.ImageVVector)
	origin := t.Point(group.InsertionPoint).AddScaled(across, 0.5).AddScaled(upwards, t.Get(group.ImageSize+group.Y, 1)-0.5)
	c.Add(pen.Paper, md.Polygon(corners...).Transform(geom.Transform{X: across, Y: upwards.Scale(-1), Origin: origin}))
	return nil
}
