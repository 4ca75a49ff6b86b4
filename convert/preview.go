package convert

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/preview"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/md"
)

// Preview converts a file in memory, for Options.To or else as MD-splines, and draws the result over
// the source: as an HTML page, an SVG or a PNG, by the extension of out.
func Preview(ctx context.Context, in, out string, options Options) (*Report, error) {
	o, err := options.checked()
	if err != nil {
		return nil, err
	}
	draw, ok := map[string]func(preview.View, io.Writer) error{
		".html": preview.View.WriteHTML, ".htm": preview.View.WriteHTML, "": preview.View.WriteHTML,
		".svg": preview.View.WriteSVG, ".png": preview.View.WritePNG,
	}[strings.ToLower(filepath.Ext(out))]
	if !ok {
		return nil, usage("%s: a preview is .html, .svg or .png", printable(out))
	}
	if err := o.refuseOverwrite(in, out); err != nil {
		return nil, err
	}
	to, err := o.destinationInMemory(ctx)
	if err != nil {
		return nil, err
	}
	source, err := o.load(ctx, in, nil, to.format)
	if err != nil {
		return nil, err
	}
	view := preview.View{Title: filepath.Base(source.name)}
	curves := func() (list []md.Curve) {
		for c := range source.Curves {
			list = append(list, *c)
		}
		return list
	}
	c, err := o.prepare(ctx, source, to)
	if err != nil {
		return nil, err
	}
	view.Source = curves()
	found, err := check(ctx, source.Drawing, &c.plan.budget)
	if err != nil {
		return nil, err
	}
	for _, double := range found.Doubles {
		view.Doubles = append(view.Doubles, pointAt(double.At))
	}
	for _, p := range found.CrossingsAt {
		view.Crossings = append(view.Crossings, pointAt(p))
	}
	if err := c.change(ctx); err != nil {
		return nil, err
	}
	view.Result = curves()
	if c.draft.worst.distance > 0 {
		worst := c.draft.worst.curve
		for _, s := range source.Shapes[:c.draft.worst.shape] {
			worst += len(s.Curves)
		}
		before, after := view.Source[worst].Bezier().Pieces, view.Result[worst].Bezier().Pieces
		d, err := distance.Hausdorff(ctx, before, after, distance.Accuracy{Absolute: c.draft.deviation / 100})
		if err != nil {
			return nil, err
		}
		view.Worst = &d.At
	}
	report := c.report(0)
	view.Captions = slices.Concat([]string{report.counts(), report.accuracy()}, appendNotes(nil, report.Notes))
	report.Output, report.After.Bytes, err = o.save(ctx, out, func(w io.Writer) error { return draw(view, w) })
	return report, err
}
