package page

import (
	"bytes"
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/scene"
	"github.com/mdspline/mdspline/internal/document/watch"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Result describes a conversion's output.
type Result struct {
	Report *convert.Report `json:"report"`
	// Size, Page and Units are the download's own, as it is read back. A writer may have chosen another unit than the report's.
	Size  geom.Point   `json:"size"`
	Page  *geom.Box    `json:"page"`
	Units formats.Unit `json:"units"`
	// Millimetres holds the size of that unit, of the report's, and of those that the page offers.
	Millimetres map[formats.Unit]float64 `json:"millimetres"`
	Files       []string                 `json:"files"` // that it holds, if it is an archive

	// Frame is in the report's unit, and Scale takes the sheet's coordinates there.
	Frame Frame   `json:"frame"`
	Scale float64 `json:"scale"`

	Job *watch.Job `json:"job"`
	// IsChecked says that the download was judged as a file to cut. Doubts then has what the report does not say against it.
	IsChecked bool           `json:"isChecked"`
	Doubts    []formats.Note `json:"doubts"`
}

// Frame is the box to show. The coordinates of layers and pictures count from its origin.
type Frame struct {
	Origin geom.Point `json:"origin"`
	Size   geom.Point `json:"size"`
}

func frameOf(box geom.Box) Frame { return Frame{box.Min, box.Size()} }

func frameRound(box geom.Box, hasComb bool) Frame { return frameOf(scene.WithMargin(box, hasComb)) }

func (f Frame) scaled(factor float64) geom.Box {
	return geom.BoxOf(f.Origin.Scale(factor), f.Origin.Add(f.Size).Scale(factor))
}

// convert draws and measures what it reads back from the output, so that the page shows the file itself.
func (job *Job) convert(ctx context.Context, progress func(float64)) (Answer, error) {
	o, err := optionsFor(job.Settings.Options, job.Fonts)
	if err != nil {
		return Answer{}, err
	}
	answer := Answer{Command: job.command(o)}
	if job.Sheet.Format == pdfFormat {
		return answer, nil
	}
	o.Progress = progress
	var record watch.Record
	report, output, err := job.write(watch.With(ctx, &record), o)
	if err != nil {
		return Answer{}, err
	}
	var back *download
	if record.Drawing == nil {
		back, err = job.readDocumentBack(ctx, output, &record)
	} else {
		back, err = job.readBack(ctx, output, o.Split != convert.NoSplitting, record.Drawing)
	}
	if err != nil {
		return Answer{}, err
	}
	result := &Result{Report: report, Size: back.size, Page: back.page, Units: back.units, Files: back.names, Job: record.Job}
	result.Millimetres = sizesOf(back.units, report.Units, formats.Millimetre, formats.Centimetre, formats.Metre, formats.Inch, formats.Pixel)
	result.Scale = record.Resized * job.Sheet.Units.Millimetres() / report.Units.Millimetres()
	shown := scene.WithMargin(back.seen.Bounds(), o.Continuity != compact.AnyContinuity)
	result.Frame = frameOf(shown.Union(job.Sheet.Frame.scaled(result.Scale)))
	if o.For != convert.NoPurpose && !job.Settings.Fast {
		result.IsChecked = true
		if result.Doubts, err = job.doubtsAbout(ctx, back, result); err != nil {
			return Answer{}, err
		}
	}
	answer.Result, answer.Output = result, output
	answer.Layers = layersFor(&record, curvesOf(back.outlines), result.Frame.Origin)
	answer.Picture = pictureOf(back.seen, result.Frame)
	return answer, nil
}

func sizesOf(units ...formats.Unit) map[formats.Unit]float64 {
	sizes := map[formats.Unit]float64{}
	for _, unit := range units {
		sizes[unit] = unit.Millimetres()
	}
	return sizes
}

func (job *Job) write(ctx context.Context, o convert.Options) (report *convert.Report, output []byte, err error) {
	var buffer bytes.Buffer
	o = job.reading(job.File, o)
	o.From, o.To = job.Sheet.Format, job.Settings.Format
	o.Stdout = &buffer
	if job.Settings.Fast {
		o.Effort = compact.Fast
	}
	if o.To == "" {
		report, err = convert.Simplify(ctx, "-", "-", nil, o)
	} else {
		report, err = convert.File(ctx, "-", "-", o)
	}
	return report, buffer.Bytes(), err
}

// layersFor returns those of the view of the curves, and of the view of the job if there is one.
func layersFor(record *watch.Record, result []md.Curve, origin geom.Point) []Layer {
	v := record.View
	curves := layersOf("curves", scene.Scene{Paths: v.Paths, Source: v.Source, Result: result, Comb: true}, origin)
	if record.Job == nil {
		return curves
	}
	job := scene.Scene{Parts: v.Parts, Cuts: record.Job.Cuts, Scores: v.Marks, Travel: v.Travel}
	if len(v.Travel) > 0 {
		job.First = new(v.Result[0].Evaluator().At(0))
	}
	return slices.Concat(curves, layersOf("job", job, origin))
}

func curvesOf(d *formats.Drawing) (curves []md.Curve) {
	for c := range d.Curves {
		curves = append(curves, *c)
	}
	return curves
}
