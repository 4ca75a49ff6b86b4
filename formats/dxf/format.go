// Package dxf reads the outlines in ASCII and binary DXF from R12 on, and writes DXF R2000 or R12.
package dxf

import (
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
