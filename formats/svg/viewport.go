package svg

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// root finds the page and the unit, and draws.
func (r *reading) root() error {
	var e property.Element
	r.properties.Resolve(&e, 0, nil)
	s := state{Frame: syntax.Frame{FontSize: 16, RootFontSize: 16, DPI: 96}, look: initialLook(), selected: r.edit != nil && !r.edit.selection.ByID()}
	s.paintOrder = usualOrder
	if r.fonts != nil {
		s.text = new(textStyle)
	}
	if r.OwnDPI && r.DPI == 0 && !hasGivenScale(&e) {
		_, dpi := r.exporter()
		r.DPI = float64(dpi)
	}
	if r.DPI > 0 {
		s.DPI = r.DPI
	}
	own := s.Frame // the root's lengths in em are of its own font
	if size := e.Values[property.FontSize]; size != nil {
		own.FontSize = s.ChildFontSize(size)
	}
	corner, size, hasViewBox := geometry.ViewBox(r.log, &e)
	page := r.page(&e, &own, size)
	var origin geom.Point
	if o := (syntax.Numbers{Text: r.Lookup(0, xmltree.OriginAttribute)}); o.Text != nil {
		origin.X, _ = o.Next()
		origin.Y, _ = o.Next()
	}
	if page.X > 0 && page.Y > 0 {
		r.drawing.Page = &geom.Box{Min: origin, Max: origin.Add(page)}
	}
	// The root's own transform acts on the page, in pixels and about its centre.
	own.Viewport = page.Scale(1 / r.pixel)
	if e.Values[property.Origin] == nil {
		e.Values[property.Origin] = []byte("center")
	}
	onPage := geometry.Transform(r.log, &e, &own, geom.Box{Max: own.Viewport}, geom.Scaling(r.pixel, r.pixel, 1))
	s.Viewport, s.transform = own.Viewport, onPage
	if hasViewBox {
		s.Viewport = size
		s.transform = syntax.FitViewBox(corner, size, page, e.Values[property.Aspect])
		if geometry.HasTransform(&e) {
			s.transform = s.transform.Then(geom.Scaling(1/r.pixel, 1/r.pixel, 1)).Then(onPage)
		}
	}
	s.transform = s.transform.Then(geom.Scaling(1, -1, 1)).Then(geom.Translation(geom.Pt(origin.X, origin.Y+page.Y)))
	r.initial = s
	return r.draw(0, s)
}

// hasGivenScale reports whether the root has a physical size and a viewBox, so that the size of a pixel does not matter.
func hasGivenScale(root *property.Element) bool {
	_, _, hasViewBox := syntax.ViewBox(root.Values[property.ViewBox])
	_, widthUnit, _ := syntax.Measure(root.Values[property.Width])
	_, heightUnit, _ := syntax.Measure(root.Values[property.Height])
	return hasViewBox && (syntax.PerInch[widthUnit] > 0 || syntax.PerInch[heightUnit] > 0)
}

// page sets the drawing's unit, and returns the page's size in it: zero where the file does not say.
func (r *reading) page(e *property.Element, f *syntax.Frame, viewBox geom.Point) geom.Point {
	v := &e.Values
	var millimetres, pixels [2]float64
	for i, text := range [2][]byte{v[property.Width], v[property.Height]} {
		value, unit, _ := syntax.Measure(text)
		length, ok := f.Length(text, syntax.Across)
		switch {
		case ok && length > 0 && syntax.PerInch[unit] > 0:
			millimetres[i] = value * (25.4 / syntax.PerInch[unit]) // not by way of pixels, which would round a size in mm
		case ok && length > 0:
			pixels[i] = length
		case unit != "%" && len(text) > 0 && string(text) != "auto":
			r.log.At(report.PageSize, 0, text)
		}
	}
	physical := millimetres != [2]float64{}
	r.drawing.Units, r.pixel = formats.Pixel, 1
	if physical || r.DPI > 0 {
		r.drawing.Units = formats.Millimetre
		r.pixel = 25.4 / f.DPI
	}
	r.Notes.Put(r.explainScale(v, physical, viewBox.X > 0), 1)
	size := geom.Pt(millimetres[0]+pixels[0]*r.pixel, millimetres[1]+pixels[1]*r.pixel)
	r.stretches = viewBox.X > 0 && (size.X == 0 || size.Y == 0) && bytes.Contains(v[property.Aspect], []byte("none"))
	const usualRatio = 10 // of a page's sides, at most
	if r.stretches && max(viewBox.X, viewBox.Y) > usualRatio*min(viewBox.X, viewBox.Y) {
		r.Notes.Put(report.Stretched, 1)
	}
	switch {
	case !(viewBox.X > 0 && viewBox.Y > 0):
	case size == geom.Point{}:
		return viewBox.Scale(r.pixel)
	case size.X == 0:
		size.X = size.Y * viewBox.X / viewBox.Y
	case size.Y == 0:
		size.Y = size.X * viewBox.Y / viewBox.X
	}
	return size
}

// explainScale says where the drawing's size comes from.
func (r *reading) explainScale(v *property.Values, physical, hasViewBox bool) formats.Note {
	switch {
	case physical && hasViewBox:
		return formats.Info.Note("given-scale", fmt.Sprintf("the scale comes from the root's width %q and height %q", v[property.Width], v[property.Height]))
	case r.DPI > 0 && r.OwnDPI:
		return formats.Info.Note("own-dpi", fmt.Sprintf("the scale is %g px to the inch, as in the program that wrote the file", r.DPI))
	case r.DPI > 0:
		return formats.Info.Note("given-scale", fmt.Sprintf("the scale is %g px to the inch", r.DPI))
	}
	fact := "the root has no physical size, so the drawing is in px at 96 to the inch"
	if physical {
		fact = "the root has no viewBox, so the scale is 96 px to the inch"
	}
	if name, dpi := r.exporter(); name != "" {
		text := fmt.Sprintf("%s (but %s, which wrote the file, counts %d: for its size add {})", fact, name, dpi)
		return formats.Info.Note("other-dpi", text, fmt.Sprint("dpi ", dpi))
	}
	return formats.Info.Note("scale", fact+" ({} changes that)", "dpi")
}

var inkscapeVersion = text.Pattern(`^\d+\.\d+`)

// exporter names the program that wrote the file, if its pixel is not the standard one.
func (r *reading) exporter() (name string, dpi int) {
	const firstWith96, headBytes = 0.92, 4096
	if text := r.Lookup(0, "inkscape:version"); text != nil {
		if version, err := strconv.ParseFloat(string(inkscapeVersion().Find(text)), 64); err == nil && version < firstWith96 {
			return "Inkscape before 0.92", 90
		}
		return "", 0
	}
	head := r.Source[:min(int(r.Nodes[0].Attributes)+headBytes, len(r.Source))]
	// Its newer exporter does not sign, but names the root after the layer.
	if bytes.Contains(head, []byte("Adobe Illustrator")) || bytes.Contains(head, []byte("AdobeIllustrator")) || r.Lookup(0, "data-name") != nil {
		return "Adobe Illustrator", 72
	}
	return "", 0
}

// viewport draws a nested svg or a symbol.
func (r *reading) viewport(e *property.Element, s state, use *property.Element) error {
	size := geometry.Point(r.log, e, property.Width, &s.Frame, s.Viewport)
	if use != nil {
		size = geometry.Point(r.log, use, property.Width, &s.Frame, size)
	}
	s.transform = geom.Translation(geometry.Point(r.log, e, property.X, &s.Frame, geom.Point{})).Then(s.transform)
	window := rectangle(geom.Box{Max: size}, s.transform)
	s.Viewport = size
	if size.X <= 0 || size.Y <= 0 {
		r.lose(report.EmptyViewport, e.Node, nil)
		return nil
	}
	if corner, view, ok := geometry.ViewBox(r.log, e); ok {
		s.transform = syntax.FitViewBox(corner, view, size, e.Values[property.Aspect]).Then(s.transform)
		s.Viewport = view
	}
	first := len(r.drawing.Shapes)
	if err := r.drawChildren(e.Node, &s); err != nil {
		return err
	}
	const what = "clipping at a nested viewport"
	r.clipToViewport(what, e, r.drawing.Shapes[first:], window)
	return nil
}

// clipToViewport hides what an element has drawn outside a window, unless its overflow is visible.
func (r *reading) clipToViewport(what string, e *property.Element, shapes, window []formats.Shape) {
	overflow := string(e.Values[property.Overflow])
	switch {
	case overflow == "visible" || overflow == "auto" || !r.judges():
	case r.Clips && window[0].Curves[0].Validate() == nil:
		r.attach(what, e.Node, shapes, formats.NewClip(window))
	default:
		r.noteClip(what, e.Node, r.hidden(shapes, window, r.budget))
	}
}

// noteOffPage counts the shapes that a viewer would not show, or not whole, but a machine would cut.
func (r *reading) noteOffPage() {
	const bleed = 1e-3 // of the page's diagonal: what the rounding of a shape that is drawn to its edge explains
	page := r.drawing.Page
	if page == nil {
		return
	}
	isOff := func(p geom.Point) bool { return page.Dist(p) > bleed*page.Diagonal() }
	leavesPage := func(c md.Curve) bool { return slices.ContainsFunc(c.Points, isOff) }
	for _, s := range r.drawing.Shapes {
		if !slices.ContainsFunc(s.Curves, leavesPage) {
			continue
		}
		box := s.SeenBounds()
		switch {
		case box.Empty():
		case box.Max.X < page.Min.X || box.Min.X > page.Max.X || box.Max.Y < page.Min.Y || box.Min.Y > page.Max.Y:
			r.Notes.Put(report.OffPage, 1)
		case isOff(box.Min) || isOff(box.Max):
			r.Notes.Put(report.LeavesPage, 1)
		}
	}
}
