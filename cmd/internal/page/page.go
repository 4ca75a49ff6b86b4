// Package page does the jobs of the browser page. Each job carries its files, so that a worker holds nothing and
// can be stopped at any time. Package worker binds it to JavaScript, and plugins/browser/page/types.d.ts repeats its types.
package page

import (
	"bytes"
	"context"
	"fmt"
	"path"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/document/scene"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Job is one thing to do with a file.
type Job struct {
	Kind     string   `json:"kind"` // open; convert; locate, the greatest deviation of Output; or font, to check that File is one
	Name     string   `json:"name"`
	Sheet    Sheet    `json:"sheet"` // as open gave it
	Reading  Reading  `json:"reading"`
	Settings Settings `json:"settings"`
	File     []byte   `json:"-"`
	Output   []byte   `json:"-"`
}

// Sheet is what is known of a file once it is open.
type Sheet struct {
	Format      string       `json:"format"`
	Units       formats.Unit `json:"units"`
	Millimetres float64      `json:"millimetres"` // in one of those
	Physical    bool         `json:"physical"`
	Extent      geom.Point   `json:"extent"`
	Origin      geom.Point   `json:"origin"` // of the view, from which the layers' coordinates count
	Size        geom.Point   `json:"size"`   // of the view

	Editable     bool     `json:"editable"`     // simplify takes the format
	Inapplicable []string `json:"inapplicable"` // the options that would do nothing
}

// Answer is what a job gives.
type Answer struct {
	Sheet   *Sheet          `json:"sheet,omitempty"`
	Report  *convert.Report `json:"report,omitempty"`
	Worst   *geom.Point     `json:"worst,omitempty"`
	Layers  []scene.Layer   `json:"layers,omitempty"`
	Picture *Picture        `json:"picture,omitempty"`
	Output  []byte          `json:"-"`
}

// Do does a job. An error names its file.
func Do(ctx context.Context, job Job, progress func(done float64)) (answer Answer, err error) {
	switch job.Kind {
	case "open":
		answer, err = job.open(ctx)
	case "convert":
		answer, err = job.convert(ctx, progress)
	case "locate":
		answer, err = job.locate(ctx)
	case "font":
		fonts := formats.Fonts{Files: []formats.FontFile{{Name: job.Name, Data: job.File}}, NoSystem: true}
		_, err = typeset.NewLibrary(fonts, nil)
	default:
		err = fmt.Errorf("the job %q is unknown", job.Kind)
	}
	if err != nil {
		return Answer{}, err
	}
	return answer, nil
}

// formatOf believes a file's content over its extension, as the command does.
func formatOf(name string, file []byte) (string, error) {
	const enough = 4096
	registry, head := convert.Builtin(), file[:min(len(file), enough)]
	if f := registry.Detect(head); f != nil {
		return f.Name, nil
	}
	if f := registry.Known(path.Ext(name)); f != nil {
		return f.Name, nil
	}
	if bytes.HasPrefix(head, []byte("AC10")) {
		return "", fmt.Errorf("%s: DWG is not read; save it as DXF", name)
	}
	return "", fmt.Errorf("%s: this is not a DXF, SVG, .mdspline or .mdpack file", name)
}

// scaleOf returns the factor that takes a drawing to the sheet's unit, at true size.
func (s *Sheet) scaleOf(d *formats.Drawing) float64 { return d.Units.Millimetres() / s.Millimetres }

// curvesIn returns a drawing's curves at true size in the unit of a sheet.
func curvesIn(d *formats.Drawing, sheet *Sheet) (curves []md.Curve) {
	for c := range d.Curves {
		curves = append(curves, *c)
	}
	scale := sheet.scaleOf(d)
	if scale == 1 {
		return curves
	}
	return md.Transformed(curves, geom.Scaling(scale, scale, scale))
}

func (job *Job) open(ctx context.Context) (Answer, error) {
	format, err := formatOf(job.Name, job.File)
	if err != nil {
		return Answer{}, err
	}
	d, err := job.loadSource(ctx, format)
	if err != nil {
		return Answer{}, err
	}
	unclipped, err := job.loadUnclipped(ctx, d)
	if err != nil {
		return Answer{}, err
	}
	sheet := &Sheet{Format: format, Units: d.Units, Millimetres: d.Units.Millimetres(), Physical: d.Units.Physical()}
	_, sheet.Editable = convert.Builtin().Known(format).Reader.(edit.Opener)
	sheet.Inapplicable = d.inapplicable()
	if box := d.Bounds(); !box.Empty() {
		sheet.Extent = box.Size()
	}
	seen := job.loadSeen(ctx, d)
	view := scene.Scene{Source: curvesIn(seen, sheet)}.Bounds()
	sheet.Origin, sheet.Size = view.Min, view.Size()
	shown := scene.Scene{Paths: curvesIn(unclipped, sheet), Source: curvesIn(d.Drawing, sheet)}
	return Answer{Sheet: sheet, Layers: shown.Layers(sheet.Origin), Picture: pictureOf(seen, sheet)}, nil
}

// convert draws what it reads back from the output, so that the page shows the file itself.
func (job *Job) convert(ctx context.Context, progress func(float64)) (Answer, error) {
	options, err := job.Settings.options(job.Reading.Fonts)
	if err != nil {
		return Answer{}, err
	}
	var output bytes.Buffer
	var report *convert.Report
	options.From = job.Sheet.Format
	options.Stdin = bytes.NewReader(job.File)
	options.Stdout = &output
	options.StreamName = job.Name
	options.Progress = progress
	if job.Settings.Whole {
		report, err = convert.Simplify(ctx, "-", "-", nil, options)
	} else {
		report, err = convert.File(ctx, "-", "-", options)
	}
	if err != nil {
		return Answer{}, err
	}
	result, err := job.loadResult(ctx, output.Bytes(), report.To)
	if err != nil {
		return Answer{}, err
	}
	shown := scene.Scene{Result: curvesIn(result, &job.Sheet)}
	return Answer{
		Report:  report,
		Layers:  shown.Layers(job.Sheet.Origin),
		Picture: pictureOf(result, &job.Sheet),
		Output:  output.Bytes(),
	}, nil
}

func (job *Job) locate(ctx context.Context) (Answer, error) {
	source, err := job.loadSource(ctx, job.Sheet.Format)
	if err != nil {
		return Answer{}, err
	}
	result, err := job.loadResult(ctx, job.Output, "")
	if err != nil {
		return Answer{}, err
	}
	options, err := job.Settings.options(nil)
	if err != nil {
		return Answer{}, err
	}
	result = &formats.Drawing{Shapes: []formats.Shape{{Curves: curvesIn(result, &job.Sheet)}}}
	if options.Project {
		for c := range source.Curves {
			*c = c.Transform(geom.Scaling(1, 1, 0))
		}
	}
	const closeEnough = 0.02 // tolerances
	accuracy := distance.Accuracy{Absolute: closeEnough * options.Tolerance.In(source.Units, job.Sheet.Extent.Len())}
	found, err := distance.Hausdorff(ctx, source.Pieces(), result.Pieces(), accuracy)
	return Answer{Worst: &found.At, Layers: scene.Scene{Worst: &found.At}.Layers(job.Sheet.Origin)}, err
}
