// Package annotation draws dimensions, tables, leaders, multileaders and multilines. Its exported functions are each a
// composite.Drawer.
package annotation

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

// DrawDimension inserts a dimension's block. That is in the dimension's own plane, and already stands where it is seen.
func DrawDimension(c *composite.Composite) error {
	b, err := pictureOf(c)
	if err == nil {
		offset := c.Numbers.Point(group.DimensionBlockOffset).Add(b.Base)
		c.Insert(c.Look, b, geom.Translation(offset).Then(plane.Axes(c.Numbers.Normal())))
	}
	return err
}

// DrawTable inserts the block of an ACAD_TABLE.
func DrawTable(c *composite.Composite) error {
	b, err := pictureOf(c)
	if err == nil {
		t := c.Numbers
		frame := composite.DirectedFrame(t.Point(group.InsertionPoint), t.Point(group.TableDirection), t.Normal(), 0)
		c.Insert(c.Look, b, frame)
	}
	return err
}
