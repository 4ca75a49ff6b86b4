package scene

import (
	"math"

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
	Corner: "joints", Tangent: "joints", Fair: "joints", End: "ends", Travel: "travel", First: "travel",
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

// Pieces returns those that a layer's data hold, with their coordinates from its origin.
func Pieces(data []float64) (pieces []bezier.Curve) {
	for len(data) > 0 {
		count, hasWeights := int(math.Abs(data[0])), data[0] < 0
		data = data[1:]
		var piece bezier.Curve
		for range count {
			piece.Points = append(piece.Points, geom.Pt(data[0], data[1]))
			data = data[2:]
		}
		if hasWeights {
			piece.Weights = data[:count]
			data = data[count:]
		}
		pieces = append(pieces, piece)
	}
	return pieces
}
