package mdjson

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
)

// decimalGrid returns the powers of ten that a tolerance has use for.
func decimalGrid(_ *formats.Drawing, tolerance float64) *compact.Grid {
	const widest = 1.1 // tolerances; few points could stay on a wider one, and trying them takes time
	step := math.Pow10(int(math.Floor(math.Log10(widest * tolerance))))
	if !(step > 1e-300) {
		return nil
	}
	return &compact.Grid{Frame: geom.Identity(), Steps: []float64{step, step / 10, step / 100, step / 1000}}
}
