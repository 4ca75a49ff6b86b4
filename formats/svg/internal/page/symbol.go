package page

import (
	"cmp"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// OfSymbol returns the page on which a symbol is shown alone. Its size is the symbol's own, or else that of its
// view box, of the root, or of an image that has none in CSS.
func OfSymbol(d *xmltree.Document, symbol int32, properties *property.Resolver, options formats.ReadOptions, log *report.Log) Page {
	root := Read(d, properties, options, report.NewTrialLog())
	p := Page{Units: formats.Pixel, Pixel: 1, Frame: root.Frame}
	if options.DPI > 0 {
		p.Units, p.Pixel = formats.Millimetre, 25.4/options.DPI
	}
	var e property.Element
	properties.Resolve(&e, symbol, nil)
	p.Frame.Viewport = geom.Pt(cmp.Or(root.Frame.Viewport.X, 300), cmp.Or(root.Frame.Viewport.Y, 150))
	if _, view, ok := geometry.ViewBox(log, &e); ok && view.X > 0 && view.Y > 0 {
		p.Frame.Viewport = view
	}
	size := geometry.Point(log, &e, property.Width, &p.Frame, p.Frame.Viewport)
	corner := geometry.Point(log, &e, property.X, &p.Frame, geom.Point{})
	if size.X > 0 && size.Y > 0 {
		p.Box = &geom.Box{Max: size.Scale(p.Pixel)}
	}
	p.Transform = geom.Translation(geom.Pt(-corner.X, -corner.Y-size.Y)).Then(geom.Scaling(p.Pixel, -p.Pixel, 1))
	return p
}
