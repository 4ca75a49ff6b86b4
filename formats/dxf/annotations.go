package dxf

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
)

// pictureOf returns the block in which the program that wrote a dimension or a table has drawn it.
func pictureOf(c *composite.Composite) (*database.Block, error) {
	b := c.DB.Block([]byte(c.Fields.Text(group.Name)))
	if !b.Defined {
		return nil, record.Skip(formats.Skipped.Note("annotation", c.Kind+" whose picture is not in the file"))
	}
	return b, nil
}

// drawDimension inserts a dimension's block, which is in the dimension's own plane and stands where it is drawn.
func drawDimension(c *composite.Composite) error {
	b, err := pictureOf(c)
	if err == nil {
		c.Insert(c.Look, b, geom.Translation(c.Numbers.Point(group.DimensionBlockOffset).Add(b.Base)).Then(plane.Axes(c.Numbers.Normal())))
	}
	return err
}

func drawTable(c *composite.Composite) error {
	b, err := pictureOf(c)
	if err == nil {
		c.Insert(c.Look, b, composite.DirectedFrame(c.Numbers.Point(group.InsertionPoint), c.Numbers.Point(group.TableDirection), c.Numbers.Normal(), 0))
	}
	return err
}
