package draw

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/pdf/internal/colour"
)

// paint adds the shapes that some curves make in the present state.
func (r *runner) paint(curves []md.Curve, how paintMode) {
	seen := how
	if !r.fill.isSeen() {
		seen &^= fills
	}
	if !r.stroke.isSeen() {
		seen &^= strokes
	}
	if len(curves) == 0 || how&(fills|strokes) == 0 {
		return
	}
	isClear := seen&(fills|strokes) == 0
	if (isClear || r.marking.isHidden) && !r.options.Hidden {
		r.options.Notes.Put(hidden, 1)
		return
	}
	if isClear {
		r.add(curves, formats.Style{Stroke: formats.Solid(formats.Color{})}, r.marking.layer)
		return
	}
	layerOfFill, layerOfStroke := r.layerOf(r.fill), r.layerOf(r.stroke)
	if seen&fills != 0 && seen&strokes != 0 && layerOfFill != layerOfStroke {
		r.paint(curves, seen&^strokes)
		r.countCopies(curves)
		r.paint(md.Transformed(curves, geom.Identity()), strokes)
		return
	}
	style := r.styleOf(seen)
	switch {
	case seen&strokes == 0:
		r.addFill(curves, style, layerOfFill)
	case seen&fills == 0 && slices.ContainsFunc(curves, func(c md.Curve) bool { return !c.Closed }):
		for i := range curves { // Loose lines are chained from shape to shape only if each shape has one.
			r.add(curves[i:i+1:i+1], style, layerOfStroke)
		}
	default:
		r.add(curves, style, layerOfStroke)
	}
}

func (r *runner) addFill(curves []md.Curve, style formats.Style, layer string) {
	if areas := areasOf(curves); len(areas) > 0 {
		r.add(areas, style, layer)
	} else {
		r.options.Notes.Put(noArea, 1)
	}
}

// layerOf puts what has the cutting ink on the layer of that name, since print shops tell a cut by its ink.
func (r *runner) layerOf(k ink) string {
	if strings.EqualFold(k.space.Spot, colour.CutContour) {
		return colour.CutContour
	}
	return r.marking.layer
}

func (r *runner) styleOf(how paintMode) formats.Style {
	style := formats.Style{Transparency: 1 - r.opacity, Annotates: r.annotates, StandsIn: r.isMasked || r.isBlended}
	if r.isMasked {
		r.options.Notes.Put(softMask, 1)
	}
	if r.isBlended {
		r.options.Notes.Put(blendMode, 1)
	}
	if how&fills != 0 {
		style.Fill = r.paintOf(r.fill)
		style.EvenOdd = how&evenOdd != 0
		style.StandsIn = style.StandsIn || r.fill.loss != nil
	}
	if how&strokes != 0 {
		style.Stroke = r.paintOf(r.stroke)
		r.applyPen(&style)
	}
	return style
}

func (r *runner) applyPen(style *formats.Style) {
	scale := meanScale(r.transform)
	style.Width = math.Abs(r.pen.width) * scale
	// The weight keeps a plot's thick and thin lines from being chained into one.
	style.Pen.Weight = formats.Weight{Millimetres: math.Round(style.Width*1e4) / 1e4, Given: true}
	style.Cap = r.pen.cap
	style.Join = r.pen.join
	if style.Join == "" && r.pen.miterLimit != 4 {
		style.MiterLimit = max(r.pen.miterLimit, 1)
	}
	for _, length := range r.pen.dashes {
		style.Dashes = append(style.Dashes, length*scale)
	}
	style.DashOffset = r.pen.dashOffset * scale
	if style.Width == 0 {
		return
	}
	const widestCut = 0.0255 // This is a thousandth of an inch, in mm, with room for rounding.
	if style.Width < widestCut {
		r.options.Notes.Put(faintLine, 1)
	}
	const even, evenEnough = 2 + 1e-9, 2.002 // For scales a and b, the measure is (a² + b²) / ab.
	x, y := r.transform.X.Scale(1/scale), r.transform.Y.Scale(1/scale)
	if unevenness := x.Dot(x) + y.Dot(y); r.options.StrokeOutlines && unevenness > even {
		style.Stretch = &geom.Transform{X: x, Y: y, Z: geom.Point{Z: 1}}
	} else if unevenness > evenEnough {
		r.options.Notes.Put(unevenScale, 1)
	}
}

func (r *runner) add(curves []md.Curve, style formats.Style, layer string) {
	for _, c := range curves {
		if err := c.Validate(); err != nil {
			r.fail(fmt.Errorf("the path before %s: %w", r.place(), err))
			return
		}
	}
	box := md.Bounds(curves)
	reach := 0.0
	if r.options.StrokeOutlines { // Otherwise a clip cuts only the centre line.
		reach = style.Reach()
	}
	windows := r.windowsFor(box.Padded(reach))
	if r.options.Clips {
		style.Clips = windows
	} else if len(windows) > 0 {
		r.options.Notes.Put(unappliedClip, 1)
	}
	if len(style.Clips) == 0 && !contains(*r.drawing.Page, box) {
		r.options.Notes.Put(offPage, 1)
	}
	if r.style == nil || !slices.Equal(r.style.Clips, style.Clips) || !reflect.DeepEqual(r.style, &style) {
		r.style = &style
	}
	if layer == colour.CutContour {
		r.layers.list(formats.Layer{Name: layer, Color: style.Color()})
	}
	r.drawing.Shapes = append(r.drawing.Shapes, formats.Shape{Layer: layer, Style: r.style, Curves: curves, Group: r.group})
}
