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
	sheet
	decimals int
}

// sheet is the file's user space.
type sheet struct {
	scale    float64 // from the drawing's unit
	mm       float64 // in user units, like the next
	hairline float64
	// weight is the width of a line weight of 1 mm. Weights are for paper, so they grow with a
	// drawing that no sheet could hold.
	weight float64
}

const largestSheet = 3000 // mm, along the diagonal

// userUnit returns pixels for a drawing in pixels, a unit that the user chose if SVG has it, and otherwise millimetres.
func userUnit(d *formats.Drawing, options formats.WriteOptions) formats.Unit {
	if d.Units == formats.Pixel || options.KeepUnits && perInch[string(d.Units)] > 0 {
		return d.Units
	}
	if options.KeepUnits {
		options.Notes.Add(formats.Info, "SVG has no unit "+string(d.Units)+", so the drawing is written in mm, at true size", 1)
	}
	return formats.Millimetre
}

func write(ctx context.Context, out io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	page, hull := pageOf(d)
	e, user := encoder{Output: text.NewOutput(ctx, out)}, userUnit(d, options)
	e.scale, e.mm = d.Units.Millimetres()/user.Millimetres(), 1/user.Millimetres()
	// A reader of the file works in pixels or in millimetres, and takes the origin to be in those.
	unit, originScale := string(user), d.Units.Millimetres()
	if user == formats.Pixel {
		unit, originScale = "", 1
	}
	size, noise := page.Size().Scale(e.scale), digits.Noise(hull)*e.scale
	e.decimals, e.hairline = digits.Within(noise), math.Pow(10, math.Round(math.Log10(size.Len()/1000)))
	e.weight = max(e.mm, size.Len()/largestSheet)
	paths := pathEncoder{
		toUser: geom.Translation(geom.Pt(-page.Min.X, -page.Max.Y)).Then(geom.Scaling(e.scale, -e.scale, 1)),
		slack:  max(options.Slack*e.scale-2*noise, 0), noise: noise,
	}
	e.Add(`<?xml version="1.0" encoding="UTF-8"?>`, "\n", `<svg xmlns="`, svgNamespace, `" xmlns:inkscape="`, inkscapeNamespace, `"`)
	e.numbers("width", unit, size.X)
	e.numbers("height", unit, size.Y)
	if e.numbers("viewBox", "", 0, 0, size.X, size.Y); page.Min.X != 0 || page.Min.Y != 0 {
		e.numbers(originAttribute, "", page.Min.X*originScale, page.Min.Y*originScale)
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
		part, paths := encoder{Output: *out, sheet: e.sheet}, paths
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
	e.paint(s)
	e.Add(` d="`)
	for _, c := range s.Curves {
		e.Bytes = paths.appendCurve(e.Bytes, c)
	}
	e.Add("\"/>\n")
}

// pageOf returns the drawing's page, or else its bounds, and a box around both.
func pageOf(d *formats.Drawing) (page, hull geom.Box) {
	if d.Page != nil {
		hull = *d.Page
		for c := range d.Curves {
			hull = hull.Union(geom.BoxOf(c.Points...))
		}
		return *d.Page, hull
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
	return page, page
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
