// Package write writes a drawing as a new SVG file. It chooses the page and the user space, and puts shapes that share
// a layer or a paint into groups.
package write

import (
	"bytes"
	"context"
	"encoding/xml"
	"io"
	"math/bits"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/formats/svg/internal/pathwriter"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// encoder writes elements and their attributes.
type encoder struct {
	text.Output
	sheet    *sheet
	decimals int
}

// File writes a drawing, and returns the farthest that rounding has moved a curve, in the drawing's unit.
func File(ctx context.Context, out io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	sheet := newSheet(d, options)
	e := encoder{Output: text.NewOutput(ctx, out), sheet: &sheet}
	e.root(d)
	defined := define(d, &sheet, options.Slack)
	defined.writeTo(&e)
	elements := planElements(d, defined)
	starts := text.Batches(d.Shapes)
	deviations := make([]float64, len(starts))
	e.InOrder(len(starts)-1, func(k int, out *text.Output) {
		part := encoder{Output: *out, sheet: &sheet}
		paths := sheet.pathEncoder(options.Slack)
		for i := starts[k]; i < starts[k+1]; i++ {
			part.shape(d, i, elements, &paths)
		}
		*out = part.Output
		deviations[k] = paths.Deviation
	})
	e.Add("</svg>\n")
	return slices.Max(deviations)/sheet.scale + 2*sheet.noise, e.Close()
}

func (e *encoder) root(d *formats.Drawing) {
	s := e.sheet
	// A reader of the file works in pixels or in millimetres, and takes the origin to be in those.
	unit := string(s.unit)
	originScale := d.Units.Millimetres()
	if s.unit == formats.Pixel {
		unit, originScale = "", 1
	}
	e.Add(`<svg xmlns="`, xmltree.Namespace, `"`)
	if slices.ContainsFunc(d.Shapes, func(s formats.Shape) bool { return s.Layer != "" }) {
		e.word("xmlns:inkscape", xmltree.InkscapeNamespace)
	}
	toPage := d.Units.Millimetres() / s.unit.Millimetres()
	size := s.page.Size()
	e.decimals = digits.Within(s.noise * toPage)
	e.numbers("width", unit, size.X*toPage)
	e.numbers("height", unit, size.Y*toPage)
	e.decimals = digits.Within(s.noise * s.scale)
	e.numbers("viewBox", "", 0, 0, size.X*s.scale, size.Y*s.scale)
	if s.page.Min.X != 0 || s.page.Min.Y != 0 {
		e.decimals = digits.Within(s.noise * originScale)
		e.numbers(xmltree.OriginAttribute, "", s.page.Min.X*originScale, s.page.Min.Y*originScale)
	}
	e.Add(">\n")
}

// shape writes one shape, with the tags of the groups that start or end at it.
func (e *encoder) shape(d *formats.Drawing, i int, elements []placement, paths *pathwriter.Encoder) {
	s, el := &d.Shapes[i], &elements[i]
	e.Add(el.startTags)
	for _, group := range [...]groups{strokeGroup, fillGroup, bothGroup} {
		if el.opens&group != 0 {
			e.Add("<g", el.paint.of(group), ">\n")
		}
	}
	if len(s.Curves) > 0 {
		e.element(s, el, paths)
	}
	for range bits.OnesCount8(uint8(el.closes)) + int(el.endTags) {
		e.Add("</g>\n")
	}
}

func (e *encoder) element(s *formats.Shape, el *placement, paths *pathwriter.Encoder) {
	keepStarts := s.Style.Dashed()
	var center geom.Point
	radius, isCircle := 0.0, false
	if c := &s.Curves[0]; len(s.Curves) == 1 && c.Closed && len(c.Degrees) <= 8 && slices.Min(c.Degrees) == 2 && c.Degree() == 2 {
		center, radius, isCircle = paths.Circle(c.Bezier().Pieces, keepStarts)
	}
	if isCircle {
		e.Add("<circle")
	} else {
		e.Add("<path")
	}
	if s.ID != "" && !el.repeatsID {
		e.text("id", s.ID)
	}
	for _, group := range [2]groups{fillGroup, strokeGroup} {
		if el.within&(group|bothGroup) == 0 {
			e.Add(el.paint.of(group))
		}
	}
	e.Add(el.paint.own)
	if isCircle {
		e.decimals = paths.Decimals
		e.numbers("cx", "", center.X)
		e.numbers("cy", "", center.Y)
		e.numbers("r", "", radius)
		e.Add("/>\n")
		return
	}
	e.Add(` d="`)
	e.Bytes = paths.AppendPath(e.Bytes, s.Curves, keepStarts)
	e.Add("\"/>\n")
}

func (e *encoder) text(name, value string) { e.Add(" ", name, `="`, escaped(value), `"`) }

func escaped(value string) string {
	if strings.ContainsFunc(value, func(r rune) bool { return r < '-' || r == '<' || r == '>' || r > '~' }) {
		var buffer bytes.Buffer
		_ = xml.EscapeText(&buffer, []byte(value)) // a buffer cannot fail
		return buffer.String()
	}
	return value
}

func (e *encoder) numbers(name, unit string, values ...float64) {
	separator := " " + name + `="`
	for _, v := range values {
		e.Bytes = digits.Append(append(e.Bytes, separator...), v, e.decimals)
		separator = " "
	}
	e.Bytes = append(append(e.Bytes, unit...), '"')
}
