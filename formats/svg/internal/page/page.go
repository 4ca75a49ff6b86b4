// Package page works out a drawing's unit, its page and its true size from the root element.
package page

import (
	"bytes"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Page is what the root element says of the drawing as a whole.
type Page struct {
	Units formats.Unit
	Box   *geom.Box // nil if the file gives no size
	Pixel float64   // the size of a pixel, in Units

	Frame     syntax.Frame   // what the root's lengths refer to
	Transform geom.Transform // from the root's user space, where y points down, to the drawing, where it points up

	stretches bool // the page has no proportions of its own, and takes those of any viewport
}

// Read finds a document's page, and notes where its scale comes from.
func Read(d *xmltree.Document, properties *property.Resolver, options formats.ReadOptions, log *report.Log) Page {
	var root property.Element
	properties.Resolve(&root, 0, nil)
	s := scaleOf(d, &root, options)
	p := Page{Frame: syntax.Frame{FontSize: 16, RootFontSize: 16, DPI: s.pixelsPerInch()}}
	own := p.Frame // The root's lengths in em refer to its own font.
	if size := root.Values[property.FontSize]; size != nil {
		own.FontSize = p.Frame.ChildFontSize(size)
	}
	corner, view, hasViewBox := geometry.ViewBox(log, &root)
	millimetres, pixels := statedSize(&root, &own, log)
	isPhysical := millimetres != [2]float64{}
	p.Units, p.Pixel = formats.Pixel, 1
	if isPhysical || s.dpi > 0 {
		p.Units, p.Pixel = formats.Millimetre, 25.4/own.DPI
	}
	log.Put(s.explain(&root.Values, isPhysical, view.X > 0), 1)
	size := geom.Pt(millimetres[0]+pixels[0]*p.Pixel, millimetres[1]+pixels[1]*p.Pixel)
	if hasViewBox {
		size = p.completeSize(size, view, root.Values[property.Aspect], log)
	}
	origin := originOf(d)
	if size.X > 0 && size.Y > 0 {
		p.Box = &geom.Box{Min: origin, Max: origin.Add(size)}
	}

	// The root's own transform acts on the page, in pixels and by default about its centre.
	own.Viewport = size.Scale(1 / p.Pixel)
	if root.Values[property.Origin] == nil {
		root.Values[property.Origin] = []byte("center")
	}
	onPage := geometry.Transform(log, &root, &own, geom.Box{Max: own.Viewport}, geom.Scaling(p.Pixel, p.Pixel, 1))
	p.Frame.Viewport, p.Transform = own.Viewport, onPage
	if hasViewBox {
		p.Frame.Viewport = view
		p.Transform = syntax.FitViewBox(corner, view, size, root.Values[property.Aspect])
		if geometry.HasTransform(&root) {
			p.Transform = p.Transform.Then(geom.Scaling(1/p.Pixel, 1/p.Pixel, 1)).Then(onPage)
		}
	}
	p.Transform = p.Transform.Then(geom.Scaling(1, -1, 1)).Then(geom.Translation(geom.Pt(origin.X, origin.Y+size.Y)))
	return p
}

// statedSize returns the root's width and height. Each is in millimetres if it has a physical unit, and otherwise in
// pixels. It is 0 in both if the file does not give it.
func statedSize(root *property.Element, f *syntax.Frame, log *report.Log) (millimetres, pixels [2]float64) {
	for i, text := range [2][]byte{root.Values[property.Width], root.Values[property.Height]} {
		value, unit, _ := syntax.Measure(text)
		length, ok := f.Length(text, syntax.Across)
		switch {
		case ok && length > 0 && syntax.PerInch[unit] > 0:
			millimetres[i] = value * (25.4 / syntax.PerInch[unit]) // Going through pixels would round a size in mm.
		case ok && length > 0:
			pixels[i] = length
		case unit != "%" && len(text) > 0 && string(text) != "auto":
			log.At(report.PageSize, 0, text)
		}
	}
	return millimetres, pixels
}

// completeSize takes a missing width or height from the view box.
func (p *Page) completeSize(size, view geom.Point, aspect []byte, log *report.Log) geom.Point {
	const usualRatio = 10 // the most by which one side of an ordinary page exceeds the other
	p.stretches = (size.X == 0 || size.Y == 0) && bytes.Contains(aspect, []byte("none"))
	if p.stretches && max(view.X, view.Y) > usualRatio*min(view.X, view.Y) {
		log.Put(report.Stretched, 1)
	}
	switch {
	case size == geom.Point{}:
		return view.Scale(p.Pixel)
	case size.X == 0:
		size.X = size.Y * view.X / view.Y
	case size.Y == 0:
		size.Y = size.X * view.Y / view.X
	}
	return size
}

// originOf returns where the page's lower left corner lies in the drawing. Only files that we wrote have it off (0, 0).
func originOf(d *xmltree.Document) (origin geom.Point) {
	numbers := syntax.Numbers{Text: d.Lookup(0, xmltree.OriginAttribute)}
	origin.X, _ = numbers.Next()
	origin.Y, _ = numbers.Next()
	return origin
}

// Sheet returns a drawing with the page and no shapes, for editing in place. A page that stretches is given as a square
// of its shorter side, so that the default tolerance is a small share of either side.
func (p *Page) Sheet() *formats.Drawing {
	box := p.Box
	if p.stretches && box != nil {
		side := min(box.Size().X, box.Size().Y)
		box = &geom.Box{Min: box.Min, Max: box.Min.Add(geom.Pt(side, side))}
	}
	return &formats.Drawing{Units: p.Units, Page: box}
}
