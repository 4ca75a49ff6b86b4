package dxf

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
)

// pictureOf returns the block in which the program that wrote a dimension or a table has drawn it.
func pictureOf(c *composite) (*database.Block, error) {
	b := c.db.Block([]byte(c.fields.Text(group.Name)))
	if !b.Defined {
		return nil, record.Skip(formats.Skipped.Note("annotation", c.kind+" whose picture is not in the file"))
	}
	return b, nil
}

// drawDimension inserts a dimension's block, which is in the dimension's own plane and stands where it is drawn.
func drawDimension(c *composite) error {
	b, err := pictureOf(c)
	if err == nil {
		c.insert(c.look, b, geom.Translation(c.tags.Point(group.DimensionBlockOffset).Add(b.Base)).Then(plane.Axes(c.tags.Normal())))
	}
	return err
}

func drawTable(c *composite) error {
	b, err := pictureOf(c)
	if err == nil {
		c.insert(c.look, b, directedFrame(c.tags.Point(group.InsertionPoint), c.tags.Point(group.TableDirection), c.tags.Normal(), 0))
	}
	return err
}
