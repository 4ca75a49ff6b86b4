package mdjson

import (
	"context"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/spans"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// encoder writes JSON, and puts in the commas.
type encoder struct {
	text.Output
	slack, deviation float64
	edges            *spans.Divider // set if curves are to be cut into edges
}

// Write implements formats.Writer.
func (d dialect) Write(ctx context.Context, w io.Writer, drawing *formats.Drawing, options formats.WriteOptions) (float64, error) {
	e := encoder{Output: text.NewOutput(ctx, w), slack: options.Slack}
	if edges, _ := wantsEdges(options.Options); edges && d == bsplines { // Capabilities has checked it
		e.edges = new(spans.NewDivider(drawing.Bounds(), options.Slack/2))
	}
	e.Add("{")
	e.text("format", string(d))
	e.number("version", version, 0)
	if e.text("units", string(drawing.Units)); d != native {
		e.number("unitInMillimetres", drawing.Units.Millimetres(), 1)
	}
	if p := drawing.Page; p != nil {
		e.numbers("page", []float64{p.Min.X, p.Min.Y, p.Max.X, p.Max.Y})
	}
	e.text("measurement", string(drawing.Measurement))
	e.lineTypes(drawing.LineTypes)
	e.number("lineTypeScale", drawing.LineTypeScale, 0)
	e.layers(drawing.Layers)
	e.key("shapes").Add("[")
	for _, s := range drawing.Shapes {
		e.next().Add("\n{")
		e.text("id", s.ID)
		e.text("layer", s.Layer)
		e.style(s.Style)
		e.key("curves").Add("[")
		for _, c := range s.Curves {
			if err := e.curve(d, c); err != nil {
				return 0, err
			}
		}
		e.Add("]}")
	}
	e.Add("\n]}\n")
	return e.deviation, e.Close()
}

func (e *encoder) next() *encoder {
	if last := e.Bytes[len(e.Bytes)-1]; last != '{' && last != '[' {
		e.Add(",")
	}
	return e
}

func (e *encoder) key(key string) *encoder {
	e.next().Add(`"`, key, `":`)
	return e
}

func (e *encoder) text(key, value string) {
	if value != "" {
		e.key(key)
		e.Bytes, _ = jsontext.AppendQuote(e.Bytes, value) // invalid UTF-8 is replaced, which is what is wanted
	}
}

func (e *encoder) number(key string, value, usual float64) {
	if value != usual {
		e.key(key)
		e.Bytes = digits.AppendExact(e.Bytes, value)
	}
}

func (e *encoder) flag(key string, value bool) {
	if value {
		e.key(key).Add("true")
	}
}

func (e *encoder) numbers(key string, values []float64) {
	if len(values) > 0 {
		e.key(key).Add("[")
		for _, v := range values {
			e.Bytes = digits.AppendExact(e.next().Bytes, v)
		}
		e.Add("]")
	}
}

func (e *encoder) integers(key string, values []int) {
	e.key(key).Add("[")
	for _, v := range values {
		e.Bytes = strconv.AppendInt(e.next().Bytes, int64(v), 10)
	}
	e.Add("]")
}

func hasOther[T comparable](values []T, usual T) bool {
	return slices.ContainsFunc(values, func(v T) bool { return v != usual })
}

func (e *encoder) factors(key string, values []float64) {
	if hasOther(values, 1) {
		e.numbers(key, values)
	}
}

func (e *encoder) points(points []geom.Point, spatial bool, decimals int) {
	e.key("points").Add("[")
	for _, p := range points {
		e.next().Add("[")
		e.Bytes = digits.Append(append(digits.Append(e.Bytes, p.X, decimals), ','), p.Y, decimals)
		if spatial {
			e.Bytes = digits.Append(append(e.Bytes, ','), p.Z, decimals)
		}
		e.Add("]")
	}
	e.Add("]")
}

func (e *encoder) curve(d dialect, c md.Curve) error {
	spatial := slices.ContainsFunc(c.Points, func(p geom.Point) bool { return p.Z != 0 })
	e.next().Add("\n {")
	e.flag("closed", c.Closed)
	switch d {
	case beziers:
		e.segments(c, spatial)
	case bsplines:
		if e.edges != nil {
			e.cutIntoEdges(c, spatial)
		} else {
			e.bspline(c, spatial)
		}
	default:
		e.integers("degrees", c.Degrees)
		if e.factors("intervals", c.Intervals); hasOther(c.Shared, 0) {
			e.integers("shared", c.Shared)
		}
		e.factors("conics", c.Conics)
		e.points(c.Points, spatial, digits.All)
		e.factors("weights", c.Weights)
	}
	e.Add("}")
	return e.Err
}

func (e *encoder) bspline(c md.Curve, spatial bool) {
	b, err := c.Open().BSpline()
	if err != nil {
		e.Err = err
	}
	e.number("degree", float64(b.Degree), 0)
	e.numbers("knots", b.Knots)
	e.points(b.Points, spatial, digits.All)
	e.factors("weights", b.Weights)
	e.deviation = max(e.deviation, digits.KnotError(c))
}

func (e *encoder) cutIntoEdges(c md.Curve, spatial bool) {
	vector := func(key string, p geom.Point) { e.numbers(key, []float64{p.X, p.Y, p.Z}) }
	list := e.edges.Divide(c)
	e.key("edges").Add("[")
	for i, part := range spans.Cut(c, list) {
		if list[i].Family == spans.FreeForm {
			for _, edge := range part.Cut(func(joint int) bool { return !isSmooth(part, joint) }) {
				e.next().Add("{")
				e.bspline(edge, spatial)
				e.Add("}")
			}
			continue
		}
		e.next().Add("{")
		if e.bspline(part, spatial); list[i].Family == spans.Round || list[i].Family == spans.Tilted {
			arc := list[i].Arc
			e.key("arc").Add("{")
			vector("center", arc.Center)
			vector("normal", list[i].Normal())
			e.number("radius", arc.U.Len(), 0)
			e.number("sweep", min(arc.Sweep, 2*math.Pi), 0)
			e.Add("}")
		}
		e.Add("}")
	}
	e.Add("]")
	e.deviation = max(e.deviation, e.edges.Deviation)
}

// isSmooth reports whether an open curve's B-spline is C1 at a joint. CAD kernels offset and
// integrate badly across one that is not.
func isSmooth(c md.Curve, joint int) bool {
	return c.Shared != nil && c.Shared[joint] > 0 && (c.Conics == nil || c.Conics[joint] == 1 && c.Conics[joint+1] == 1)
}

func (e *encoder) segments(c md.Curve, spatial bool) {
	decimals := digits.All
	if c.Weights == nil && !hasOther(c.Conics, 1) { // an arc is round only with all its digits
		decimals = digits.For(c, e.slack, digits.All)
	}
	e.deviation = max(e.deviation, digits.Error(decimals))
	e.key("segments").Add("[")
	for _, piece := range c.Segments() {
		e.next().Add("{")
		e.points(piece.Points, spatial, decimals)
		e.factors("weights", piece.Weights)
		e.Add("}")
	}
	e.Add("]")
}
