// Package dxf reads the outlines in ASCII and binary DXF from R12 on, and writes DXF R2000 or R12.
package dxf

import (
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// Format returns the DXF format.
func Format() formats.Format {
	return formats.Format{
		Name: "dxf", Description: "AutoCAD drawing exchange", Extensions: []string{".dxf"}, Layouts: true,
		Detect: tag.Detect,
		Options: []formats.Option{
			{Name: "version", Default: "R2000", Description: "R12 writes lines and arcs only, for old machines"},
			{Name: "outline", Default: "auto", Description: "native lets splines replace lines and arcs too; spline writes a mixed outline as one SPLINE"},
		},
		Reader: reader{}, Writer: writer{},
	}
}

// settings is the writer's options.
type settings struct{ r12, oneSpline, keepPolylines bool }

func parseSettings(options map[string]string) (s settings, err error) {
	switch v := strings.ToUpper(options["version"]); v {
	case "R12", "12":
		s.r12 = true
	case "", "R2000", "2000":
	default:
		return s, fmt.Errorf("%w: the DXF version %q is unknown; use R2000 or R12", formats.ErrOption, v)
	}
	switch v := strings.ToLower(options["outline"]); v {
	case "spline":
		s.oneSpline = true
	case "", "auto":
		s.keepPolylines = true
	case "native":
	default:
		return s, fmt.Errorf("%w: the outline %q is unknown; use auto, native or spline", formats.ErrOption, v)
	}
	return s, nil
}
