package areas

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/dashes"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

var (
	outlinedNote   = formats.Info.Note("stroke-outlined", "stroke that became a filled shape")
	cutLineNote    = formats.Info.Note("thin-stroke", "thin stroke, which is the path of a cut, left as a line")
	thinStrokeNote = formats.Info.Note("thin-stroke", "stroke that is too thin for the tolerance to outline, left as a line")
)

// Outlining is a way to make strokes filled shapes.
type Outlining struct {
	KeepsThin bool // A thin stroke is the path of a cut, and stays a line.
	// WidensHairlines gives an area to the open lines that are too thin to have one, so that a contour can go round them.
	WidensHairlines bool
}

// Run makes each stroke that has a width a filled shape, with its caps, joins and dashes.
func (o Outlining) Run(ctx context.Context, d *draft.Draft) error {
	if o.WidensHairlines {
		widenHairlines(d)
	}
	reach := 0.0
	for _, s := range d.Drawing.Shapes {
		reach = max(reach, s.Style.Reach())
	}
	if reach == 0 {
		return nil
	}
	if err := dashes.CheckCount(d.Drawing.Shapes, "--strokes outline"); err != nil {
		return err
	}
	isCutLine := func(style *formats.Style) bool { return o.KeepsThin && IsThin(d, style) }
	return onFlatDrawing(ctx, d, "strokes outline", reach, func(ctx context.Context, s *stack) error {
		return outlineStrokes(ctx, s, isCutLine)
	})
}

func widenHairlines(d *draft.Draft) {
	const widthInTolerances = 1.5 // A stroke of one would be left as a line.
	width := widthInTolerances * Tolerance(d, 0)
	for i, s := range d.Drawing.Shapes {
		style := *cmp.Or(s.Style, &formats.Style{Stroke: formats.Solid(formats.Color{})})
		hasEnds := slices.ContainsFunc(s.Curves, func(c md.Curve) bool { return !c.Closed || formats.IsDot(c) })
		if hasEnds && draft.HasStroke(&style) && style.Width < width {
			widened := style.WithoutStroke()
			widened.Stroke = style.Stroke
			widened.Width = width
			widened.Cap, widened.Join = "round", "round"
			d.Drawing.Shapes[i].Style = &widened
		}
	}
}

// outlineStrokes leaves the strokes alone that pass a test, which may be nil.
func outlineStrokes(ctx context.Context, s *stack, isCutLine func(*formats.Style) bool) error {
	results := make([][]draft.Item, len(s.items))
	for i, it := range s.items {
		switch {
		case it.Style.Reach() == 0 || len(it.Curves) == 0:
			results[i] = s.items[i : i+1]
		case isCutLine != nil && isCutLine(it.Style):
			results[i] = s.items[i : i+1]
			s.notes.Put(cutLineNote, 1)
		case it.Style.Width <= s.tolerance:
			results[i] = s.items[i : i+1]
			s.notes.Put(thinStrokeNote, 1, wording.Place(draft.PlaceOf(it.Shape)))
		default:
			s.notes.Put(outlinedNote, 1)
		}
	}
	err := parallel.Each(ctx, len(s.items), func(i int) (err error) {
		if results[i] == nil {
			results[i], err = s.outlined(ctx, s.items[i])
		}
		return err
	})
	s.items = slices.Concat(results...)
	return err
}

// outlined returns a shape's fill, if it has one, and the outline of its stroke.
func (s *stack) outlined(ctx context.Context, it draft.Item) (items []draft.Item, err error) {
	const cutOutShare = 0.25 // of the tolerance, for taking the stroke out of the fill
	stroke, err := strokeOf(ctx, it.Shape, s.tolerance)
	if err != nil {
		return nil, err
	}
	if draft.HasFill(it.Style) {
		fill := it.WithCurves(s.styles.derive(it.Style, onlyFill), it.Curves)
		// The shape was translucent as a whole, so its fill did not show through its stroke.
		if it.OwnTransparency() > 0 && it.Style.Stroke.Opacity == 1 {
			rest, err := region.Difference(ctx, cutOutShare*s.tolerance, it.Region(), stroke.Region)
			if err != nil {
				return nil, err
			}
			fill.Curves = rest.Outlines
			fill.Moved += stroke.Deviation + rest.Deviation
		}
		// A line has a fill unless its file says otherwise, and that fill would now be cut down the stroke's middle.
		fill.Curves = slices.DeleteFunc(slices.Clone(fill.Curves), func(c md.Curve) bool { return IsFlat(c, s.tolerance) })
		items = append(items, fill)
	}
	outline := it.WithCurves(s.styles.derive(it.Style, strokeAsFill), stroke.Outlines)
	outline.Moved += stroke.Deviation
	items = append(items, outline)
	items = slices.DeleteFunc(items, func(piece draft.Item) bool { return len(piece.Curves) == 0 })
	if len(items) > 0 {
		items[0].ID = it.ID
	}
	return items, nil
}

// strokeOf returns the area that a shape's stroke paints. Under a stretch, it is outlined in its own coordinates.
func strokeOf(ctx context.Context, shape formats.Shape, tolerance float64) (region.Result, error) {
	style := shape.Style
	growth := 1.0
	if style.Stretch != nil {
		undo, _ := style.Stretch.Inverse() // It keeps areas.
		shape.Curves = md.Transformed(shape.Curves, undo)
		growth = math.Hypot(style.Stretch.X.Len(), style.Stretch.Y.Len())
	}
	tolerance /= growth
	if style.Dashed() {
		const shortestDash = 1.0 / 16 // of the tolerance; a dot needs some length for its square cap to turn with the curve
		var err error
		if shape.Curves, err = dashes.Of(ctx, shape, shortestDash*tolerance); err != nil {
			return region.Result{}, err
		}
	}
	pen := region.Pen{Width: style.Width, Cap: caps[style.Cap], Join: joins[style.Join], MiterLimit: style.MiterLimit}
	result, err := region.Stroke(ctx, tolerance, shape.Curves, pen)
	if style.Stretch != nil {
		result.Outlines = md.Transformed(result.Outlines, *style.Stretch)
		result.Deviation *= growth
	}
	return result, err
}

var (
	caps  = map[string]region.Cap{"round": region.RoundCap, "square": region.SquareCap}
	joins = map[string]region.Join{"": region.MiterJoin, "miter": region.MiterJoin, "round": region.RoundJoin, "bevel": region.BevelJoin}
)
