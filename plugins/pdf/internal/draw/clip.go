package draw

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// clip is a window within those that were set before it. Nil leaves all open.
type clip struct {
	outer     *clip
	curves    []md.Curve
	isEvenOdd bool
	box       geom.Box
	isBox     bool
	window    *formats.Clip // once a shape needs it
}

// edgeSlack, in mm, is how far a shape may pass an edge and count as within it. Files round the two differently.
const edgeSlack = 0.005

func contains(outer, inner geom.Box) bool {
	return outer.Padded(edgeSlack).Union(inner) == outer.Padded(edgeSlack)
}

// within returns the clip with one more window.
func (c *clip) within(curves []md.Curve, isEvenOdd bool) *clip {
	inner := &clip{outer: c, curves: curves, isEvenOdd: isEvenOdd, box: md.Bounds(curves)}
	inner.isBox = len(curves) == 1 && isUprightRectangle(curves[0])
	if c != nil && inner.isBox && contains(inner.box, c.box) {
		return c
	}
	return inner
}

func isUprightRectangle(c md.Curve) bool {
	if len(c.Points) != 4 || len(c.Degrees) != 4 {
		return false
	}
	p := c.Points
	return p[0].X == p[1].X && p[1].Y == p[2].Y && p[2].X == p[3].X && p[3].Y == p[0].Y ||
		p[0].Y == p[1].Y && p[1].X == p[2].X && p[2].Y == p[3].Y && p[3].X == p[0].X
}

// windowsFor returns the windows that may hide some of a box. Most clips are a rectangle round all that they hold.
func (r *runner) windowsFor(box geom.Box) (windows []*formats.Clip) {
	const workOfWindow = 16
	for c := r.clip; c != nil; c = c.outer {
		r.spend(workOfWindow)
		if c.isBox && contains(c.box, box) {
			continue
		}
		if c.window == nil {
			open := &formats.Style{Fill: formats.Solid(formats.Color{R: 255, G: 255, B: 255}), EvenOdd: c.isEvenOdd}
			c.window = formats.NewClip([]formats.Shape{{Style: open, Curves: slices.Clone(c.curves)}})
		}
		windows = append(windows, c.window)
	}
	return windows
}
