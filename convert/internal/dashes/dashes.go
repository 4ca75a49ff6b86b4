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

// Split makes each dash a curve with a solid stroke. A fill stays behind the dashes as a shape of its own, unless
// the output would draw that as an outline, and so close the gaps.
func Split(ctx context.Context, d *draft.Draft) error {
	drawing := d.Drawing
	if err := checkCount(drawing); err != nil {
		return err
	}
	space := d.Spaces[0]
	var shapes []formats.Shape
	var moved []float64
	solid := map[*formats.Style]*formats.Style{}
	for i, s := range drawing.Shapes {
		add := func(s formats.Shape) {
			shapes = append(shapes, s)
			moved = append(moved, space.MovedBy(i))
		}
		if !s.Style.Dashed() {
			add(s)
			continue
		}
		if !d.Output.Unfilled && s.Style.Fill.Opacity > 0 {
			fill := formats.Style{Fill: s.Style.Fill, EvenOdd: s.Style.EvenOdd, Transparency: s.Style.Transparency}
			add(formats.Shape{Layer: s.Layer, Style: &fill, Curves: s.Curves})
		}
		dashes, err := dashesOf(ctx, s)
		if err != nil {
			return err
		}
		if solid[s.Style] == nil {
			solid[s.Style] = solidStroke(*s.Style)
		}
		add(formats.Shape{ID: s.ID, Layer: s.Layer, Style: solid[s.Style], Curves: dashes})
	}
	drawing.Shapes = shapes
	space.Moved = moved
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

func dashesOf(ctx context.Context, s formats.Shape) (all []md.Curve, err error) {
	pattern := dash.NewPattern(s.Style.Dashes, s.Style.DashOffset)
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

// checkCount refuses a pattern so fine that its dashes would not fit in memory.
func checkCount(d *formats.Drawing) error {
	const (
		mostDashes    = 5_000_000
		pointsPerDash = 4 // those of a cubic
	)
	count := 0.0
	for _, s := range d.Shapes {
		if !s.Style.Dashed() {
			continue
		}
		pattern := dash.NewPattern(s.Style.Dashes, s.Style.DashOffset)
		for _, c := range s.Curves {
			count += pattern.Most(c.Bezier().Length())
		}
	}
	if !(count <= mostDashes) {
		return fmt.Errorf("--dashes split would draw %.3g dashes, more than the limit of 5 million", count)
	}
	return memory.Check(memory.ForDrawing(count, pointsPerDash*count), fmt.Sprintf("drawing %.0f dashes", count))
}
