package draw

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// noteOffPage counts the shapes that a viewer would not show, or not whole, but a machine would cut.
func noteOffPage(d *formats.Drawing, log *report.Log) {
	const bleed = 1e-3 // A shape drawn to the page's edge may pass it by this share of the diagonal, through rounding.
	page := d.Page
	if page == nil {
		return
	}
	isOff := func(p geom.Point) bool { return page.Dist(p) > bleed*page.Diagonal() }
	leavesPage := func(c md.Curve) bool { return slices.ContainsFunc(c.Points, isOff) }
	for _, s := range d.Shapes {
		if !slices.ContainsFunc(s.Curves, leavesPage) {
			continue
		}
		box := s.SeenBounds()
		switch {
		case box.Empty():
		case box.Max.X < page.Min.X || box.Min.X > page.Max.X || box.Max.Y < page.Min.Y || box.Min.Y > page.Max.Y:
			log.Put(report.OffPage, 1)
		case isOff(box.Min) || isOff(box.Max):
			log.Put(report.LeavesPage, 1)
		}
	}
}
