package convert

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/draft"

	"github.com/mdspline/mdspline/convert/internal/files"
	"github.com/mdspline/mdspline/convert/internal/survey"
	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/preview"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
	"github.com/mdspline/mdspline/kernel/region"
)

// mostCombed is the number of curves above which a curvature comb that nobody asked for would hide them.
const mostCombed = 3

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
		return nil, files.Named(out, usage.Errorf("a preview is .html, .svg or .png"))
	}
	if err := o.files().RefuseOverwrite(in, out); err != nil {
		return nil, err
	}
	output, err := o.outputInMemory(ctx)
	if err != nil {
		return nil, err
	}
	j, err := o.read(ctx, in, nil, output)
	if err != nil {
		return nil, err
	}
	view, err := j.view(ctx)
	if err != nil {
		return nil, err
	}
	report := j.report("", 0)
	view.Captions = slices.Concat([]string{o.captionOf(&output) + strings.Join(report.changes(), ", "), report.accuracy()}, appendNotes(nil, report.Notes))
	report.Output, report.After.Bytes, err = o.files().Save(ctx, out, func(w io.Writer) error { return draw(view, w) })
	return report, err
}

// captionOf says which output a preview shows, since each format gets other curves.
func (o *Options) captionOf(output *draft.Output) string {
	if o.To == "" {
		return "As MD-splines (--to shows another format): "
	}
	return "As " + output.Format.Name + ": "
}

// view takes the remaining steps, and returns their stages with the faults of the source and the greatest deviation.
func (j *job) view(ctx context.Context) (view preview.View, err error) {
	if err := j.addSource(ctx, &view); err != nil {
		return view, err
	}
	findings, err := survey.Of(ctx, j.Draft)
	if err != nil {
		return view, files.Named(j.input.Name, err)
	}
	view.Doubles = listed(findings.Duplicates, func(d network.Double) geom.Point { return d.At })
	placeOf := func(s region.Stretch) geom.Point { return s.At }
	view.Unseen = listed(findings.Unseen.Stretches, placeOf)
	view.WideStrokes = listed(findings.WideStrokes, placeOf)
	view.Crossings = findings.Crossings[:min(len(findings.Crossings), mostListed)]
	if err := j.addResult(ctx, &view); err != nil {
		return view, err
	}
	view.Title = filepath.Base(j.input.Name)
	view.Comb = j.options.Continuity != compact.AnyContinuity || j.Parts == nil && len(view.Result) <= mostCombed
	view.Worst, err = j.findWorst(ctx, view.Source, view.Result)
	return view, err
}

// findWorst returns where the result is farthest from the source, or nil if nothing has moved.
func (j *job) findWorst(ctx context.Context, source, result []md.Curve) (*geom.Point, error) {
	if j.Moved() == 0 {
		return nil, nil
	}
	if len(source) == len(result) { // Each curve has its counterpart, so the one that has moved most is enough.
		worst := j.Worst.Curve
		for _, s := range j.Drawing.Shapes[:j.Worst.Shape] {
			worst += len(s.Curves)
		}
		source = source[worst : worst+1]
		result = result[worst : worst+1]
	}
	before := formats.Drawing{Shapes: []formats.Shape{{Curves: source}}}
	after := formats.Drawing{Shapes: []formats.Shape{{Curves: result}}}
	found, err := distance.Hausdorff(ctx, before.Pieces(), after.Pieces(), distance.Accuracy{Absolute: j.Moved() / 100})
	return &found.At, err
}
