package scene

import (
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Layer is a class as the viewer's script takes it.
type Layer struct {
	Label  string  `json:"label"`
	Color  string  `json:"color"`
	Width  float64 `json:"width"`
	Pen    float64 `json:"pen"`
	Ring   bool    `json:"ring"`
	Mark   bool    `json:"mark"`
	Fills  bool    `json:"fills"`
	Toggle string  `json:"toggle"` // the checkbox that shows it, if any
	// Data holds, for each piece, its number of points (negative if it has weights), their
	// coordinates from an origin, and their weights.
	Data []float64 `json:"-"`
}

var toggles = [Classes]string{
	Path: "source", Source: "source", Comb: "comb", Polygon: "polygon", Control: "polygon",
	Corner: "joints", Tangent: "joints", Fair: "joints", End: "ends", Travel: "order", First: "order",
}

// Layers returns those that have something to draw, from the bottom up.
func (s Scene) Layers(origin geom.Point) (layers []Layer) {
	var data [Classes][]float64
	s.Each(func(k Class, piece bezier.Curve) {
		count := float64(len(piece.Points))
		if piece.Weights != nil {
			count = -count
		}
		data[k] = append(data[k], count)
		for _, p := range piece.Points {
			data[k] = append(data[k], p.X-origin.X, p.Y-origin.Y)
		}
		data[k] = append(data[k], piece.Weights...)
	})
	for k, l := range Looks {
		if data[k] != nil {
			layers = append(layers, Layer{
				Label: l.Label, Color: l.CSS(), Width: l.Width, Pen: l.Pen(), Ring: l.Ring, Mark: Class(k) >= Control,
				Fills: l.Fills, Toggle: toggles[k], Data: data[k],
			})
		}
	}
	return layers
}
