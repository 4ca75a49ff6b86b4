// Package dxf reads the outlines in ASCII and binary DXF from R12 on, and writes DXF R2000 or R12.
package dxf

import (
	"context"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/draw"
	"github.com/mdspline/mdspline/formats/dxf/internal/inplace"
	"github.com/mdspline/mdspline/formats/dxf/internal/plan"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/dxf/internal/write"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/compact"
)

// Format returns the DXF format.
func Format() formats.Format {
	return formats.Format{
		Name: "dxf", Description: "AutoCAD drawing exchange", Extensions: []string{".dxf"}, Layouts: true,
		Detect: tag.Detect,
		Options: []formats.Option{
			{Name: "version", Default: "R2000", Description: "R12 writes lines and arcs only, for old machines"},
			{Name: "outline", Default: "auto", Description: "native lets splines replace lines and arcs too; spline writes a mixed outline as one SPLINE"},
			{Name: "codepage", Default: "auto", Description: "reads names and texts in this, such as 936 or utf-8, whatever the header says"},
		},
		Reader: reader{}, Writer: writer{},
	}
}

type writer struct{}

// Capabilities implements formats.Writer.
func (writer) Capabilities(options map[string]string) (formats.Capabilities, error) {
	s, err := plan.ParseSettings(options)
	c := formats.Capabilities{Target: compact.Entities, MaxDegree: 11, Slack: 0.02, Cost: s.Cost, Unfilled: true, Machine: true, OnlyArcs: s.OnlyArcs}
	if s.R12 {
		c.Form = compact.LinesAndArcs
		c.PrintsAll = true
	}
	return c, err
}

// Write implements formats.Writer.
func (writer) Write(ctx context.Context, w io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	return write.Drawing(ctx, w, d, options)
}

type reader struct{}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	return draw.Read(ctx, r, options)
}

// Open implements edit.Opener.
func (reader) Open(ctx context.Context, r io.Reader, options formats.ReadOptions, selection *edit.Selection) (edit.Document, error) {
	return inplace.Open(ctx, r, options, selection)
}
