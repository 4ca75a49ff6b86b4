package convert

import (
	"context"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/batch"
	"github.com/mdspline/mdspline/convert/internal/usage"
)

// Outcome is what became of one file of a batch: it has a Report, an Err, or neither if it was
// found in a folder and is not a drawing. With Options.Split, each output has an outcome of its own.
type Outcome struct {
	Input, Output string
	Report        *Report
	Err           error
}

// Batch converts files, and the drawings in folders, into outDir in the format Options.To, on all
// cores. A folder's tree is kept below outDir. One file's failure does not stop the others. It calls
// each with every outcome, one at a time and in order. It fails before converting anything if two
// inputs would share an output, or an output would replace an input.
func Batch(ctx context.Context, inputs []string, outDir string, options Options, each func(Outcome)) error {
	o, err := options.checked()
	if err != nil {
		return err
	}
	if o.To == "" {
		return usage.Errorf("--out-dir needs --to, to name the output format")
	}
	system := o.files()
	to, err := system.OutputFormat(ctx, "")
	if err != nil {
		return err
	}
	if _, err := o.output(to); err != nil {
		return err
	}
	plan := batch.Plan{
		OutDir:      outDir,
		Takes:       func(path string) bool { return system.IsDrawing(ctx, path) },
		Renamed:     func(name string) string { return strings.TrimSuffix(name, system.Extension(name)) + extensionOf(to) },
		ClaimsLater: o.Split != NoSplitting,
	}
	single := o.forOneOfMany()
	return o.runBatch(ctx, plan, inputs, each, func(f batch.File) ([]*Report, error) {
		if o.Split != NoSplitting {
			return single.convertSplit(ctx, f, to)
		}
		return alone(single.convert(ctx, f.Input, f.Output, nil, to))
	})
}

// SimplifyBatch is Batch for Simplify. Each file keeps its name and its format.
// Of the files in a folder, it takes those in DXF and SVG.
func SimplifyBatch(ctx context.Context, inputs []string, outDir string, options Options, each func(Outcome)) error {
	o, err := options.forSimplify()
	if err != nil {
		return err
	}
	system := o.files()
	isEditable := func(path string) bool {
		f := o.Registry.Known(system.Extension(path))
		return f != nil && canSimplify(f, f) && system.IsDrawing(ctx, path)
	}
	plan := batch.Plan{OutDir: outDir, Takes: isEditable, Renamed: func(name string) string { return name }}
	single := o.forOneOfMany()
	return o.runBatch(ctx, plan, inputs, each, func(f batch.File) ([]*Report, error) {
		return alone(single.simplify(ctx, f.Input, f.Output, nil))
	})
}

// forOneOfMany returns the options for each file of a batch, which has no streams and no progress of its own.
func (o Options) forOneOfMany() Options {
	o.Progress = nil
	o.Stdin = nil
	o.Stdout = nil
	return o
}

func (o *Options) runBatch(
	ctx context.Context, plan batch.Plan, inputs []string, each func(Outcome), convert func(batch.File) ([]*Report, error),
) error {
	list, err := plan.List(ctx, inputs)
	if err != nil {
		return err
	}
	tell := func(f batch.File, reports []*Report) {
		for _, report := range reports {
			each(Outcome{Input: f.Input, Output: report.Output, Report: report})
		}
		if reports == nil || f.Err != nil {
			each(Outcome{Input: f.Input, Output: f.Output, Err: f.Err})
		}
	}
	return batch.Run(ctx, list, convert, tell, o.Progress)
}

// alone returns the outcome of a file that has one output.
func alone(report *Report, err error) ([]*Report, error) {
	if err != nil {
		return nil, err
	}
	return []*Report{report}, nil
}
