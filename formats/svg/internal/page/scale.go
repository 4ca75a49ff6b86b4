package page

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// scale is what the options and the file say of the size of a pixel.
type scale struct {
	document *xmltree.Document
	dpi      float64 // 0 if nothing overrides the standard
	ownDPI   bool    // it is that of the program that wrote the file
}

func scaleOf(d *xmltree.Document, root *property.Element, options formats.ReadOptions) scale {
	s := scale{document: d, dpi: options.DPI}
	if options.OwnDPI && s.dpi == 0 && !hasGivenScale(root) {
		s.ownDPI = true
		_, s.dpi = exporter(d)
	}
	return s
}

func (s scale) pixelsPerInch() float64 {
	if s.dpi > 0 {
		return s.dpi
	}
	return 96
}

// hasGivenScale reports whether the root has a physical size and a viewBox, so that the size of a pixel does not matter.
func hasGivenScale(root *property.Element) bool {
	_, _, hasViewBox := syntax.ViewBox(root.Values[property.ViewBox])
	_, widthUnit, _ := syntax.Measure(root.Values[property.Width])
	_, heightUnit, _ := syntax.Measure(root.Values[property.Height])
	return hasViewBox && (syntax.PerInch[widthUnit] > 0 || syntax.PerInch[heightUnit] > 0)
}

// explain returns the note that says where the drawing's size comes from.
func (s scale) explain(v *property.Values, physical, hasViewBox bool) formats.Note {
	switch {
	case physical && hasViewBox && s.dpi > 0:
		text := fmt.Sprintf("{} does not change the size, which comes from the root's width %q and height %q; {} sets it",
			v[property.Width], v[property.Height])
		return formats.Warning.Note("dpi-unused", text, "dpi", "width")
	case physical && hasViewBox:
		text := fmt.Sprintf("the scale comes from the root's width %q and height %q", v[property.Width], v[property.Height])
		return formats.Info.Note("given-scale", text)
	case s.dpi > 0 && s.ownDPI:
		return formats.Info.Note("own-dpi", fmt.Sprintf("the scale is %g px to the inch, as in the program that wrote the file", s.dpi))
	case s.dpi > 0:
		return formats.Info.Note("given-scale", fmt.Sprintf("the scale is %g px to the inch", s.dpi))
	}
	fact := "the root has no physical size, so the drawing is in px at 96 to the inch"
	if physical {
		fact = "the root has no viewBox, so the scale is 96 px to the inch"
	}
	if name, dpi := exporter(s.document); name != "" {
		text := fmt.Sprintf("%s (but %s, which wrote the file, counts %g: for its size add {})", fact, name, dpi)
		return formats.Info.Note("other-dpi", text, fmt.Sprint("dpi ", dpi))
	}
	return formats.Info.Note("scale", fact+" ({} changes that)", "dpi")
}

var inkscapeVersion = text.Pattern(`^\d+\.\d+`)

// exporter names the program that wrote the file, if its pixel is not the standard one.
func exporter(d *xmltree.Document) (name string, dpi float64) {
	const firstWith96, headBytes = 0.92, 4096
	if text := d.Lookup(0, "inkscape:version"); text != nil {
		if version, err := strconv.ParseFloat(string(inkscapeVersion().Find(text)), 64); err == nil && version < firstWith96 {
			return "Inkscape before 0.92", 90
		}
		return "", 0
	}
	if isFromOpenSCAD(d) {
		return "OpenSCAD", 25.4 // Its older versions give millimetres without their unit.
	}
	head := d.Source[:min(int(d.Nodes[0].Attributes)+headBytes, len(d.Source))]
	isSigned := bytes.Contains(head, []byte("Adobe Illustrator")) || bytes.Contains(head, []byte("AdobeIllustrator"))
	// Illustrator's newer exporter leaves no signature, but gives the root the layer's name in data-name.
	if isSigned || d.Lookup(0, "data-name") != nil {
		return "Adobe Illustrator", 72
	}
	return "", 0
}

func isFromOpenSCAD(d *xmltree.Document) bool {
	for child := range d.Children(0) {
		if string(d.LocalName(child)) == "title" {
			return string(d.Content(child)) == "OpenSCAD Model"
		}
	}
	return false
}
