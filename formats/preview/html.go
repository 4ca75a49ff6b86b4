package preview

import (
	_ "embed"
	"html/template"
	"io"
	"math"

	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/internal/document/scene"
	"github.com/mdspline/mdspline/kernel/geom"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed viewer.js
	viewerScript string
)

// layer has its numbers as text.
type layer struct {
	scene.Layer
	Numbers template.JS
}

// numbers returns a layer's data, with no more digits than can be seen.
func numbers(data []float64, decimals int) template.JS {
	var text []byte
	for len(data) > 0 {
		points, weights := int(math.Abs(data[0])), int(max(-data[0], 0))
		for _, x := range data[:1+2*points] {
			text = append(digits.Append(text, x, decimals), ',')
		}
		for _, weight := range data[1+2*points:][:weights] {
			text = append(digits.AppendExact(text, weight), ',')
		}
		data = data[1+2*points+weights:]
	}
	return template.JS(text) // numbers and commas only
}

// WriteHTML writes the view as one page that needs no other file, with pan and zoom.
func (v View) WriteHTML(w io.Writer) error {
	page, err := template.New("").Parse(pageTemplate)
	if err != nil {
		return err
	}
	all := v.scene()
	box := all.Bounds()
	all.Comb = true
	var layers []layer
	for _, l := range all.Layers(box.Min) {
		layers = append(layers, layer{l, numbers(l.Data, digits.Within(1e-8*box.Diagonal()))})
	}
	return page.Execute(w, struct {
		View
		Origin, Size geom.Point
		Layers       []layer
		Numbered     []geom.Point
		Script       template.JS
	}{v, box.Min, box.Size(), layers, v.numbered(), template.JS(viewerScript)})
}
