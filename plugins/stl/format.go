// Package stl extrudes closed outlines to a watertight STL solid, and slices an STL mesh into outlines.
// STL has no unit; like slicers, this package takes it to be the millimetre.
package stl

import (
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/internal/solid"
)

// Format returns the STL format.
func Format() formats.Format {
	return formats.Format{
		Name: "stl", Description: "triangle meshes: written by extruding, read by slicing", Extensions: []string{".stl"},
		Options: []formats.Option{
			{Name: "height", Default: "1mm", Description: "of the solid that is written"},
			{Name: "encoding", Default: "binary", Description: "ascii writes text"},
			solid.Origin,
			{Name: "z", Default: "50%", Description: "where to slice: a height such as 2.5mm, or a share of the mesh's"},
		},
		Reader: reader{}, Writer: writer{},
	}
}

// settings is the writer's options.
type settings struct {
	height          float64
	ascii, atCorner bool
}

func parseSettings(options map[string]string) (s settings, err error) {
	s.height = 1
	if text, ok := options["height"]; ok {
		height, err := formats.ParseLength(text)
		if s.height = height.In(formats.Millimetre, 0); err != nil || !(s.height > 1e-9 && s.height < 1e9) {
			return s, fmt.Errorf("%w: the height %q is no length above 0, such as 3mm", formats.ErrOption, text)
		}
	}
	if s.ascii, err = solid.IsSecond(options, "encoding", "binary", "ascii"); err != nil {
		return s, err
	}
	s.atCorner, err = solid.IsAtCorner(options)
	return s, err
}
