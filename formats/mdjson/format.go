// Package mdjson reads and writes the three JSON formats, which differ only in how they store a
// curve: as an MD-spline (.mdspline), as Bézier segments, or as a B-spline.
package mdjson

import (
	"bytes"
	"fmt"
	"math"
	"regexp"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
)

// version is the one that is written, and the latest that is read.
const version = 1

// dialect is the value of a file's "format" key.
type dialect string

const (
	native   dialect = "mdspline"
	beziers  dialect = "mdspline-bezier"
	bsplines dialect = "mdspline-bspline"
)

var otherDialect = regexp.MustCompile(`"format"\s*:\s*"(mdspline-[a-z]+)"`)

func (d dialect) format(name, description string, extensions ...string) formats.Format {
	return formats.Format{
		Name: name, Description: description, Extensions: extensions, Reader: reader{}, Writer: d,
		Detect: func(head []byte) bool {
			head = text.Head(head)
			if match := otherDialect.FindSubmatch(head); match != nil {
				return head[0] == '{' && dialect(match[1]) == d
			}
			return d == native && bytes.HasPrefix(head, []byte("{"))
		},
	}
}

// Format returns the .mdspline format. Its reader, like the other two, reads all three.
func Format() formats.Format {
	return native.format("mdspline", "multi-degree splines, as JSON", ".mdspline", ".json")
}

// BezierFormat returns the format for renderers, with each segment at its own degree.
func BezierFormat() formats.Format {
	return beziers.format("bezier", "Bézier segments, as JSON, for renderers", ".bezier.json")
}

// BSplineFormat returns the format for other geometry kernels, with one clamped B-spline for each curve.
func BSplineFormat() formats.Format {
	f := bsplines.format("bspline", "B-splines, as JSON, for other kernels", ".bspline.json")
	f.Options = []formats.Option{
		{Name: "curves", Default: "whole", Description: "edges cuts each curve into lines, arcs and splines"},
		{Name: "digits", Default: "few", Description: "all leaves coordinates unrounded, so that smooth joints are exactly tangent"},
	}
	return f
}

func wantsEdges(options map[string]string) (bool, error) {
	if v := options["curves"]; v != "" && v != "whole" && v != "edges" {
		return false, fmt.Errorf("%w: curves=%s is unknown; use whole or edges", formats.ErrOption, v)
	}
	return options["curves"] == "edges", nil
}

// bsplineSlack returns the share of the tolerance that rounding may use.
func bsplineSlack(options map[string]string) (float64, error) {
	switch digits := options["digits"]; digits {
	case "", "few":
		return 0.01, nil
	case "all":
		return 0, nil
	default:
		return 0, fmt.Errorf("%w: digits=%s is unknown; use few or all", formats.ErrOption, digits)
	}
}

// Capabilities implements formats.Writer.
func (d dialect) Capabilities(options map[string]string) (formats.Capabilities, error) {
	c, err := d.curveCapabilities(options)
	c.WholePaint = true
	return c, err
}

func (d dialect) curveCapabilities(options map[string]string) (formats.Capabilities, error) {
	switch d {
	case beziers:
		return formats.Capabilities{Target: compact.Beziers, Renderer: true, Slack: 0.01, Grid: decimalGrid}, nil
	case bsplines:
		slack, err := bsplineSlack(options)
		if err != nil {
			return formats.Capabilities{}, err
		}
		if edges, err := wantsEdges(options); edges || err != nil {
			return formats.Capabilities{Target: compact.Entities, Slack: slack}, err
		}
		return formats.Capabilities{Target: compact.Entities, Slack: slack, CostIsPoints: true, Cost: func(c md.Curve) float64 {
			b, err := c.Open().BSpline()
			if err != nil {
				return math.Inf(1)
			}
			return float64(len(b.Points))
		}}, nil
	}
	return formats.Capabilities{Slack: 0.002, Grid: decimalGrid}, nil
}
