package convert

import (
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/dash"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/md"
)

// splitDashes makes each dash a curve with a solid stroke. A fill stays behind them as a shape of
// its own, unless the format would draw that as an outline and so close the gaps. Moved is how far
// each shape has moved, or nil; it is returned for the new shapes.
func splitDashes(ctx context.Context, d *formats.Drawing, moved []float64, keepFills bool) ([]float64, error) {
	if err := checkDashCount(d); err != nil {
		return nil, err
	}
	var shapes []formats.Shape
	var distances []float64
	solid := map[*formats.Style]*formats.Style{}
	for i, s := range d.Shapes {
		add := func(s formats.Shape) {
			if shapes = append(shapes, s); moved != nil {
				distances = append(distances, moved[i])
			}
		}
		if !s.Style.Dashed() {
			add(s)
			continue
		}
		if keepFills && s.Style.Fill.Opacity > 0 {
			fill := formats.Style{Fill: s.Style.Fill, EvenOdd: s.Style.EvenOdd, Transparency: s.Style.Transparency}
			add(formats.Shape{Layer: s.Layer, Style: &fill, Curves: s.Curves})
		}
		dashes, err := dashesOf(ctx, s)
		if err != nil {
			return nil, err
		}
		if solid[s.Style] == nil {
			solid[s.Style] = solidStroke(*s.Style)
		}
		add(formats.Shape{ID: s.ID, Layer: s.Layer, Style: solid[s.Style], Curves: dashes})
	}
	d.Shapes, d.LineTypes, d.LineTypeScale = shapes, nil, 0
	for i := range d.Layers {
		d.Layers[i].Pen.LineType = ""
	}
	return distances, nil
}

func solidStroke(s formats.Style) *formats.Style {
	s.Fill, s.Dashes, s.DashOffset, s.Pen.LineType = formats.Paint{}, nil, 0, ""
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
	if s.Style.Cap == "" || s.Style.Cap == "butt" { // such a dash of no length is not drawn
		all = slices.DeleteFunc(all, formats.IsDot)
	}
	return all, nil
}

// checkDashCount refuses a pattern so fine that its dashes would not fit in memory.
func checkDashCount(d *formats.Drawing) error {
	const mostDashes = 5_000_000
	count := 0.0
	for _, s := range d.Shapes {
		for i := 0; s.Style.Dashed() && i < len(s.Curves); i++ {
			count += dash.NewPattern(s.Style.Dashes, s.Style.DashOffset).Most(s.Curves[i].Bezier().Length())
		}
	}
	if !(count <= mostDashes) {
		return fmt.Errorf("--dashes split would draw %.3g dashes, more than the limit of 5 million", count)
	}
	return memory.Check(memory.ForDrawing(count, 4*count), fmt.Sprintf("drawing %.0f dashes", count))
}

// needsItsStart reports whether a closed curve's dashes would shift with its start. A line type's do
// not count: each CAD program lays those out in its own way.
func needsItsStart(style *formats.Style, c md.Curve) bool {
	return c.Closed && style.Dashed() && style.Pen.LineType == ""
}
