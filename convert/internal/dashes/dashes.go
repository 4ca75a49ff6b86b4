// Package dashes has the step that draws each dash as a curve of its own.
package dashes

import (
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/dash"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/md"
)

var (
	splitNote = formats.Info.Note("dashes-split", "dashed shape, drawn dash by dash")
	fineNote  = formats.Warning.Note("fine-dashes",
		"dashed shape whose dashes are too fine or too many for a machine, left as one line; {} draws them all the same", "dashes split")
)

// Splitting is a way to draw dashes.
type Splitting struct {
	// SparesFine leaves the patterns whole that a machine could not make.
	SparesFine bool
}

// isTooFine reports whether a shape's dashes would run together in the kerf, or be a flood of curves.
func isTooFine(s formats.Shape, unit formats.Unit) bool {
	const (
		shortestPeriod = 0.5 // mm, for a dash and a gap together
		mostDashes     = 20_000
	)
	period := 0.0
	for _, length := range s.Style.Dashes {
		period += 2 * length / float64(len(s.Style.Dashes))
	}
	return period*unit.Millimetres() < shortestPeriod || countOf(s) > mostDashes
}

// countOf returns at least as many as a dashed shape has dashes.
func countOf(s formats.Shape) (count float64) {
	pattern := dash.NewPattern(s.Style.Dashes, s.Style.DashOffset)
	for _, c := range s.Curves {
		count += pattern.Most(c.Bezier().Length())
	}
	return count
}

// Run makes each dash a curve with a solid stroke. A fill stays behind the dashes as a shape of its own, unless
// the output would draw that as an outline, and so close the gaps.
func (o Splitting) Run(ctx context.Context, d *draft.Draft) error {
	drawing := d.Drawing
	isSpared := make([]bool, len(drawing.Shapes))
	var toSplit []formats.Shape
	for i, s := range drawing.Shapes {
		isSpared[i] = o.SparesFine && len(s.Curves) > 0 && s.Style.Dashed() && isTooFine(s, drawing.Units)
		if !isSpared[i] {
			toSplit = append(toSplit, s)
		}
	}
	keepsLineTypes := len(toSplit) < len(drawing.Shapes)
	if err := CheckCount(toSplit, "--dashes split"); err != nil {
		return err
	}
	var items []draft.Item
	solid := map[*formats.Style]*formats.Style{}
	for i, it := range d.Items() {
		if isSpared[i] {
			d.Notes.Put(fineNote, 1, wording.Place(draft.PlaceOf(it.Shape)))
		}
		if !it.Style.Dashed() || isSpared[i] {
			items = append(items, it)
			continue
		}
		if !d.Output.Unfilled && it.Style.Fill.Opacity > 0 {
			items = append(items, it.WithCurves(new(it.Style.WithoutStroke()), it.Curves))
		}
		dashes, err := Of(ctx, it.Shape, 0)
		if err != nil {
			return err
		}
		d.Notes.Put(splitNote, 1)
		if solid[it.Style] == nil {
			solid[it.Style] = solidStroke(*it.Style)
		}
		it.Style = solid[it.Style]
		it.Curves = dashes
		items = append(items, it)
	}
	d.Replace(items)
	if !keepsLineTypes {
		dropLineTypes(drawing)
	}
	return nil
}

func dropLineTypes(d *formats.Drawing) {
	d.LineTypes = nil
	d.LineTypeScale = 0
	for i := range d.Layers {
		d.Layers[i].Pen.LineType = ""
	}
}

func solidStroke(s formats.Style) *formats.Style {
	s.Fill = formats.Paint{}
	s.Dashes = nil
	s.DashOffset = 0
	s.Pen.LineType = ""
	return &s
}

// Of returns the dashes of a shape. Where its caps are square, those of no length are given one, so that they have a direction.
func Of(ctx context.Context, s formats.Shape, dotLength float64) (all []md.Curve, err error) {
	pattern := dash.NewPattern(s.Style.Dashes, s.Style.DashOffset)
	if s.Style.Pen.LineType == "" {
		pattern = pattern.WithoutEndDot()
	}
	if s.Style.Cap == "square" {
		pattern = pattern.WithDotsOf(dotLength)
	}
	for _, c := range s.Curves {
		dashes, err := pattern.Split(ctx, c)
		if err != nil {
			return nil, err
		}
		all = append(all, dashes...)
	}
	if s.Style.Cap == "" || s.Style.Cap == "butt" { // With such a cap, a dash of no length is not drawn.
		all = slices.DeleteFunc(all, formats.IsDot)
	}
	return all, nil
}

// CheckCount refuses a pattern so fine that its dashes would not fit in memory.
func CheckCount(shapes []formats.Shape, flag string) error {
	const (
		mostDashes    = 5_000_000
		pointsPerDash = 4 // those of a cubic
	)
	count := 0.0
	for _, s := range shapes {
		if s.Style.Dashed() {
			count += countOf(s)
		}
	}
	if !(count <= mostDashes) {
		return fmt.Errorf("%s would draw %.3g dashes, more than the limit of 5 million", flag, count)
	}
	return memory.Check(memory.ForDrawing(count, pointsPerDash*count), fmt.Sprintf("drawing %.0f dashes", count))
}
