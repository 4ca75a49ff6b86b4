// Package annotation draws dimensions, tolerance frames, tables, leaders, multileaders and multilines. Its exported functions are each a
// composite.Drawer.
package annotation

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/texts"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
)

func noPicture(c *composite.Composite) error {
	return record.Skip(formats.Skipped.Note("annotation", c.Kind+" whose picture is not in the file"))
}

// pictureOf returns the block in which the program that wrote a dimension or a table has drawn it.
func pictureOf(c *composite.Composite) (*database.Block, error) {
	b := c.DB.Block([]byte(c.Fields.Text(group.Name)))
	if !b.Defined {
		return nil, noPicture(c)
	}
	return b, nil
}

// Dimensions draws dimensions and tolerance frames.
type Dimensions struct {
	Text *texts.Writer // for the texts that no block has; without it, those are left out with a note
}

// Draw inserts a dimension's block. That is in the dimension's own plane, and already stands where it is seen.
// Some programs write no block, and the dimension is then drawn from its points.
func (d Dimensions) Draw(c *composite.Composite) error {
	b, err := pictureOf(c)
	if c.Kind == "DIMENSION" && (err != nil || b.Entities.Len() == 0 && len(b.Notes.List()) == 0) {
		return newDraughting(c, d.Text, plane.Axes(c.Numbers.Normal())).drawDimension()
	}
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
