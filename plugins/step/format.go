// Package step writes each part of a drawing as an extruded solid, or as a flat face, in STEP (ISO 10303, AP214).
// Lines, circles, ellipses and B-splines stay exact. It starts no process, so any program can link it.
package step

import (
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/internal/solid"
)

// Format returns the STEP format.
func Format() formats.Format {
	return formats.Format{
		Name: "step", Description: "exact solids or faces for CAD, written by extruding", Extensions: []string{".step", ".stp"},
		Options: []formats.Option{
			{Name: "height", Default: "1mm", Description: "of the solids; 0 gives flat faces"},
			solid.Origin,
		},
		Writer: writer{},
	}
}

// The heights, in mm, that CAD kernels can hold.
const (
	leastHeight = 1e-5
	mostHeight  = 1e9
)

// settings is the writer's options.
type settings struct {
	height   float64 // in mm
	atCorner bool
}

func parseSettings(options map[string]string) (s settings, err error) {
	s.height = 1
	if text, ok := options["height"]; ok {
		height, err := formats.ParseLength(text)
		s.height = height.In(formats.Millimetre, 0)
		isHeld := s.height == 0 || s.height >= leastHeight && s.height < mostHeight
		if err != nil || height.Percent || !isHeld {
			return s, fmt.Errorf("%w: the height %q is neither 0 nor a length from 0.00001mm to 1000km, such as 3mm", formats.ErrOption, text)
		}
	}
	s.atCorner, err = solid.IsAtCorner(options)
	return s, err
}
