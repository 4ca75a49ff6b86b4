package mdjson

import (
	"context"
	"io"
	"slices"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/internal/geometry/spans"
	"github.com/mdspline/mdspline/kernel/geom"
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
		e.edges = new(spans.NewDivider(drawing.Bounds(), options.Slack/4))
	}
	e.Add("{")
	e.text("format", string(d))
	e.number("version", version, 0)
	if e.text("units", string(drawing.Units)); d != native {
		e.number("unitInMillimetres", drawing.Units.Millimetres(), 1)
	}
	if p := drawing.Page; p != nil {
		e.numbers("page", e.rounded(pageDigits, p.Min.X, p.Min.Y, p.Max.X, p.Max.Y))
	}
	e.text("measurement", string(drawing.Measurement))
	e.lineTypes(drawing.LineTypes)
	e.number("lineTypeScale", drawing.LineTypeScale, 0)
	e.layers(drawing.Layers)
	groups := e.groups(drawing.Shapes)
	e.key("shapes").Add("[")
	for _, s := range drawing.Shapes {
		e.next().Add("\n{")
		e.text("id", s.ID)
		e.text("layer", s.Layer)
		e.groupIndex("group", s.Group, groups)
		e.style(s)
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

func (e *encoder) points(points []geom.Point, spatial bool) {
	e.key("points").Add("[")
	for _, p := range points {
		e.next().Add("[")
		e.Bytes = digits.AppendExact(append(digits.AppendExact(e.Bytes, p.X), ','), p.Y)
		if spatial {
			e.Bytes = digits.AppendExact(append(e.Bytes, ','), p.Z)
		}
		e.Add("]")
	}
	e.Add("]")
}
