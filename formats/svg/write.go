package svg

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
)

type writer struct{ compressed bool }

// Capabilities implements formats.Writer.
func (writer) Capabilities(map[string]string) (formats.Capabilities, error) {
	return formats.Capabilities{Target: compact.Beziers, Form: compact.Elliptic, MaxDegree: 3, Flat: true, Slack: 0.02}, nil
}

// Write implements formats.Writer.
func (w writer) Write(ctx context.Context, out io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	if !w.compressed {
		return write(ctx, out, d, options)
	}
	z := gzip.NewWriter(out)
	deviation, err := write(ctx, z, d, options)
	return deviation, errors.Join(err, z.Close())
}

type encoder struct {
	text.Output
	scale    float64 // from the drawing's unit to the file's
	hairline float64
	decimals int
}

func write(ctx context.Context, out io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	page, reach := pageOf(d)
	// User units are pixels, or else millimetres, whatever the drawing's unit.
	e, unit := encoder{Output: text.NewOutput(ctx, out), scale: d.Units.Millimetres()}, "mm"
	if d.Units == formats.Pixel {
		e.scale, unit = 1, ""
	}
	size, noise := page.Size().Scale(e.scale), digits.Noise*reach*e.scale
	e.decimals, e.hairline = digits.Within(noise), math.Pow(10, math.Round(math.Log10(size.Len()/1000)))
	paths := pathEncoder{
		toUser: geom.Translation(geom.Pt(-page.Min.X, -page.Max.Y)).Then(geom.Scaling(e.scale, -e.scale, 1)),
		slack:  max(options.Slack*e.scale-2*noise, 0), noise: noise,
	}
	e.Add(`<?xml version="1.0" encoding="UTF-8"?>`, "\n", `<svg xmlns="`, svgNamespace, `" xmlns:inkscape="`, inkscapeNamespace, `"`)
	e.numbers("width", unit, size.X)
	e.numbers("height", unit, size.Y)
	if e.numbers("viewBox", "", 0, 0, size.X, size.Y); page.Min.X != 0 || page.Min.Y != 0 {
		e.numbers(originAttribute, "", page.Min.X*e.scale, page.Min.Y*e.scale)
	}
	e.Add(">\n")
	ids, repeated := map[string]struct{}{}, make([]bool, len(d.Shapes))
	for i := range d.Shapes {
		if _, repeated[i] = ids[d.Shapes[i].ID]; !repeated[i] {
			ids[d.Shapes[i].ID] = struct{}{}
		}
	}
	starts := text.Batches(d.Shapes)
	deviations := make([]float64, len(starts))
	e.InOrder(len(starts)-1, func(k int, out *text.Output) {
		part, paths := encoder{Output: *out, scale: e.scale, hairline: e.hairline}, paths
		for i := starts[k]; i < starts[k+1]; i++ {
			part.changeLayer(layerOf(d, i-1), layerOf(d, i))
			part.path(&d.Shapes[i], repeated[i], &paths)
		}
		*out, deviations[k] = part.Output, paths.deviation
	})
	e.changeLayer(layerOf(d, len(d.Shapes)-1), "")
	e.Add("</svg>\n")
	return (slices.Max(deviations) + 2*noise) / e.scale, e.Close()
}

func layerOf(d *formats.Drawing, shape int) string {
	if shape < 0 {
		return ""
	}
	return d.Shapes[shape].Layer
}

// path writes a shape, without its id if an earlier one has that too.
func (e *encoder) path(s *formats.Shape, repeated bool, paths *pathEncoder) {
	if len(s.Curves) == 0 {
		return
	}
	if e.Add("<path"); s.ID != "" && !repeated {
		e.text("id", s.ID)
	}
	e.paint(s.Style)
	e.Add(` d="`)
	for _, c := range s.Curves {
		e.Bytes = paths.appendCurve(e.Bytes, c)
	}
	e.Add("\"/>\n")
}

// pageOf returns the drawing's page, or else its bounds, and the largest coordinate in either.
func pageOf(d *formats.Drawing) (page geom.Box, reach float64) {
	if d.Page != nil {
		hull := *d.Page
		for c := range d.Curves {
			hull = hull.Union(geom.BoxOf(c.Points...))
		}
		return *d.Page, hull.Reach()
	}
	if page = d.Bounds(); page.Empty() {
		page = geom.Box{}
	}
	page.Min.Z, page.Max.Z = 0, 0
	// A page without an area would show nothing.
	margin := page.Diagonal() / 100
	if margin == 0 {
		margin = 0.5
	}
	if page.Size().X <= 1e-9*margin {
		page.Min.X, page.Max.X = page.Min.X-margin, page.Max.X+margin
	}
	if page.Size().Y <= 1e-9*margin {
		page.Min.Y, page.Max.Y = page.Min.Y-margin, page.Max.Y+margin
	}
	return page, page.Reach()
}

func (e *encoder) changeLayer(from, to string) {
	if from != to && from != "" {
		e.Add("</g>\n")
	}
	if from != to && to != "" {
		e.Add(`<g inkscape:groupmode="layer"`)
		e.text("inkscape:label", to)
		e.Add(">\n")
	}
}

func (e *encoder) text(name, value string) {
	if e.Add(" ", name, `="`); strings.ContainsFunc(value, func(r rune) bool { return r < '-' || r == '<' || r == '>' || r > '~' }) {
		var escaped bytes.Buffer
		_ = xml.EscapeText(&escaped, []byte(value)) // a buffer cannot fail
		value = escaped.String()
	}
	e.Add(value, `"`)
}

func (e *encoder) numbers(name, unit string, values ...float64) {
	separator := " " + name + `="`
	for _, v := range values {
		e.Bytes, separator = digits.Append(append(e.Bytes, separator...), v, e.decimals), " "
	}
	e.Bytes = append(append(e.Bytes, unit...), '"')
}

func (e *encoder) paint(s *formats.Style) {
	if s == nil {
		s = &formats.Style{Stroke: formats.Solid(formats.Color{})}
	}
	word := func(name, value string) {
		if value != "" {
			e.Add(" ", name, `="`, value, `"`)
		}
	}
	number := func(name string, value, usual float64) {
		if value != usual {
			e.decimals = digits.Within(1e-6 * math.Abs(value))
			e.numbers(name, "", value)
		}
	}
	if s.Fill.Opacity == 0 {
		word("fill", "none")
	} else {
		word("fill", s.Fill.Color.String())
		if number("fill-opacity", s.Fill.Opacity, 1); s.EvenOdd {
			word("fill-rule", "evenodd")
		}
	}
	if number("opacity", 1-s.Transparency, 1); s.Stroke.Opacity == 0 {
		return
	}
	word("stroke", s.Stroke.Color.String())
	number("stroke-opacity", s.Stroke.Opacity, 1)
	if s.Width == 0 {
		number("stroke-width", e.hairline, 1)
	} else {
		number("stroke-width", s.Width*e.scale, 1)
	}
	word("stroke-linecap", s.Cap)
	word("stroke-linejoin", s.Join)
	number("stroke-miterlimit", s.MiterLimit, 0)
	if number("stroke-dashoffset", s.DashOffset*e.scale, 0); len(s.Dashes) > 0 {
		dashes := make([]float64, len(s.Dashes))
		for i, dash := range s.Dashes {
			dashes[i] = dash * e.scale
		}
		e.decimals = digits.Within(1e-4 * e.hairline)
		e.numbers("stroke-dasharray", "", dashes...)
	}
}
