package preview

import (
	_ "embed"
	"html/template"
	"io"
	"strconv"

	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed viewer.js
	viewerScript string
)

// layer is a class as the page's script takes it.
type layer struct {
	Label, Color string
	Width, Pen   float64
	Ring, Mark   bool
	Switch       string // the checkbox that shows it, if any
	// Data holds, for each piece, its number of points (negative if it has weights), their
	// coordinates, and their weights.
	Data template.JS
}

// WriteHTML writes the view as one page that needs no other file, with pan and zoom.
func (v View) WriteHTML(w io.Writer) error {
	page, err := template.New("").Parse(pageTemplate)
	if err != nil {
		return err
	}
	box := v.bounds()
	decimals := digits.Within(1e-8 * box.Diagonal())
	var data [classCount][]byte
	v.each(func(k class, piece bezier.Curve) {
		count := len(piece.Points)
		if piece.Weights != nil {
			count = -count
		}
		d := append(strconv.AppendInt(data[k], int64(count), 10), ',')
		for _, p := range piece.Points {
			p = p.Sub(box.Min)
			d = append(digits.Append(append(digits.Append(d, p.X, decimals), ','), p.Y, decimals), ',')
		}
		for _, weight := range piece.Weights {
			d = append(digits.AppendExact(d, weight), ',')
		}
		data[k] = d
	})
	var layers []layer
	for k, l := range looks {
		if len(data[k]) > 0 {
			layers = append(layers, layer{
				Label: l.label, Color: l.css(), Width: l.width, Pen: l.pen(), Ring: l.ring, Mark: class(k) >= controlClass,
				Switch: map[class]string{sourceClass: "source", polygonClass: "polygon", controlClass: "polygon", jointClass: "joints", endClass: "ends"}[class(k)],
				Data:   template.JS(data[k]), // numbers and commas only
			})
		}
	}
	return page.Execute(w, struct {
		View
		Origin, Size geom.Point
		Layers       []layer
		Script       template.JS
	}{v, box.Min, box.Size(), layers, template.JS(viewerScript)})
}
