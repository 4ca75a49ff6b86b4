// Package dashes has the step that draws each dash as a curve of its own.
package dashes

import (
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/dash"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/md"
)

var splitNote = formats.Info.Note("dashes-split", "dashed shape, drawn dash by dash")

// Split makes each dash a curve with a solid stroke. A fill stays behind the dashes as a shape of its own, unless
// the output would draw that as an outline, and so close the gaps.
func Split(ctx context.Context, d *draft.Draft) error {
	drawing := d.Drawing
	if err := CheckCount(drawing.Shapes, "--dashes split"); err != nil {
		return err
	}
	var items []draft.Item
	solid := map[*formats.Style]*formats.Style{}
	for _, it := range d.Items() {
		if !it.Style.Dashed() {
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
	dropLineTypes(drawing)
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
		if !s.Style.Dashed() {
			continue
		}
		pattern := dash.NewPattern(s.Style.Dashes, s.Style.DashOffset)
		for _, c := range s.Curves {
			count += pattern.Most(c.Bezier().Length())
		}
	}
	if !(count <= mostDashes) {
		return fmt.Errorf("%s would draw %.3g dashes, more than the limit of 5 million", flag, count)
	}
	return memory.Check(memory.ForDrawing(count, pointsPerDash*count), fmt.Sprintf("drawing %.0f dashes", count))
}
