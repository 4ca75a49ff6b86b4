package annotation

import (
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// DrawTolerance draws a feature control frame: rows of boxes, each round a symbol, a tolerance or a datum. It hangs by
// the middle of the first row's left edge.
func (dimensions Dimensions) DrawTolerance(c *composite.Composite) error {
	t := c.Numbers
	frame := composite.DirectedFrame(t.Point(group.InsertionPoint), t.Point(group.ToleranceDirection), t.Normal(), 0)
	d := newDraughting(c, dimensions.Text, frame)
	margin := d.size(group.DimTextHeight) / 2
	rowHeight := 4 * margin
	top := rowHeight / 2
	for row := range strings.SplitSeq(strings.ReplaceAll(c.Fields.Text(group.TextValue), "^J", "\n"), "\n") {
		left := 0.0
		for cell := range strings.SplitSeq(strings.ReplaceAll(row, "%%V", "%%v"), "%%v") {
			if cell == "" {
				continue
			}
			l, err := d.set(cell)
			if err != nil {
				return err
			}
			box := geom.BoxOf(geom.Pt(left, top), geom.Pt(left+max(l.size.X+2*margin, rowHeight), top-rowHeight))
			c.Add(d.look(group.DimLineColor), md.Polygon(box.Corners()...).Transform(frame))
			if err := d.paint(l, box.Center(), geom.Pt(1, 0)); err != nil {
				return err
			}
			left = box.Max.X
		}
		if left > 0 {
			top -= rowHeight
		}
	}
	return nil
}
