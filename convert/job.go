package convert

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/areas"
	"github.com/mdspline/mdspline/convert/internal/choose"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/files"
	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/convert/internal/wholefile"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/mdpack"
	"github.com/mdspline/mdspline/internal/document/collection"
	"github.com/mdspline/mdspline/kernel/geom"
)

// job is one input on its way through the steps.
type job struct {
	*draft.Draft
	options *Options
	input   *files.Input
	steps   []step // that are yet to be taken

	isInPlace bool
}

// takeSteps takes those that are left, up to the end of a phase. An error names the input.
func (j *job) takeSteps(ctx context.Context, last phase) error {
	for len(j.steps) > 0 && j.steps[0].phase <= last {
		next := j.steps[0]
		j.steps = j.steps[1:]
		if !next.applies {
			continue
		}
		if err := next.run(ctx, j.Draft); err != nil {
			return files.Named(j.input.Name, err)
		}
	}
	return nil
}

// open opens an input, and checks the format options against its format and the output's, which may be nil.
func (o *Options) open(ctx context.Context, path string, to *formats.Format) (*files.Input, error) {
	in, err := o.files().Open(ctx, path)
	if err != nil {
		return nil, err
	}
	if err := files.CheckOptions(o.FormatOptions, in.Format, to); err != nil {
		in.Close()
		return nil, in.Failed(err)
	}
	return in, nil
}

func (o *Options) readOptions(notes *formats.Notes) formats.ReadOptions {
	return formats.ReadOptions{
		Hatches: o.Hatches, Hidden: o.Hidden, Layout: o.Layout, DPI: o.DPI, Options: o.FormatOptions, Notes: notes,
		OwnDPI: o.For == Cutting, Clips: o.Clips == ApplyClips, StrokeOutlines: o.Strokes == OutlineStrokes,
		Text: o.Text, Annotations: o.Annotations, Fills: o.AsSeen,
		Fonts: formats.Fonts{Paths: o.Fonts, Files: o.FontFiles, NoSystem: o.NoSystemFonts},
	}
}

// read reads a file that is to be written whole, and takes the steps that choose from it.
// A reader, if one is given, takes the place of the format's.
func (o *Options) read(ctx context.Context, path string, reader formats.Reader, output draft.Output) (*job, error) {
	// Without an output, the options may be for a pack that the file is compared with.
	in, err := o.open(ctx, path, cmp.Or(output.Format, new(mdpack.Format())))
	if err != nil {
		return nil, err
	}
	defer in.Close()
	if err := o.checkLayout(in); err != nil {
		return nil, err
	}
	notes := new(formats.Notes)
	collection.NoteIfUnused(in.Format, o.FormatOptions, notes)
	drawing, err := cmp.Or(reader, in.Format.Reader).Read(ctx, in, o.readOptions(notes))
	if err != nil {
		return nil, in.Failed(err)
	}
	j := o.wholeFileJob(in, drawing, notes, output)
	err = j.takeSteps(ctx, choosing)
	if errors.Is(err, choose.ErrStrict) && canSimplify(in.Format, output.Format) {
		err = fmt.Errorf("%w\n  %s", err, simplifyNote.Text)
	}
	return j, err
}

func (o *Options) checkLayout(in *files.Input) error {
	if o.Layout != "" && !in.Format.Layouts {
		return in.Failed(usage.Errorf("--layout needs a format with layouts, such as DXF, but this is %s", in.Format.Name))
	}
	return nil
}

// load reads a file's curves as they are, but for their clips.
func (o *Options) load(ctx context.Context, path string) (*job, error) {
	j, err := new(o.withoutPicture()).read(ctx, path, nil, draft.Output{})
	if err != nil {
		return nil, err
	}
	if err := areas.Clip(ctx, j.Draft); err != nil {
		return nil, files.Named(j.input.Name, err)
	}
	return j, nil
}

func (o *Options) wholeFileJob(in *files.Input, drawing *formats.Drawing, notes *formats.Notes, output draft.Output) *job {
	settings := wholefile.Settings{Input: in.Format, FormatOptions: o.FormatOptions, KeepUnits: o.ToUnits != formats.Unitless}
	return &job{Draft: wholefile.New(drawing, notes, output, settings), options: o, input: in, steps: o.steps(false, &output)}
}

// finish takes the remaining steps, and saves the result.
func (j *job) finish(ctx context.Context, path string) (name string, size int64, err error) {
	if err := j.takeWatchedSteps(ctx); err != nil {
		return "", 0, err
	}
	if j.options.Split != NoSplitting {
		return j.save(ctx, path, j.writeArchive)
	}
	return j.save(ctx, path, j.Destination.Write)
}

func (j *job) save(ctx context.Context, path string, write func(context.Context, io.Writer) error) (name string, size int64, err error) {
	return j.options.files().Save(ctx, path, func(w io.Writer) error {
		err := cmp.Or(write(ctx, w), j.input.CheckUnchanged())
		if err == nil && j.options.Strict { // The writer may have left something out too.
			err = choose.Strict(ctx, j.Draft)
		}
		return err
	})
}

var overrunNote = formats.Warning.Note("overrun", "closing a gap took the whole tolerance, so the output is not within it")

// report describes a job that has taken all its steps, and whose output has some name and size.
func (j *job) report(output string, size int64) *Report {
	after, deviation := j.Destination.Result()
	if j.Budget.Promised > 0 && deviation > j.Budget.Promised {
		note := overrunNote
		if !j.Budget.Given && j.Budget.GapAsked { // The gap was the user's own choice, and the tolerance was not.
			note.Level = formats.Info
		}
		j.Notes.Put(note, 1)
	}
	r := &Report{
		Input:     j.input.Name,
		Output:    output,
		To:        j.Output.Format.Name,
		Units:     j.Drawing.Units,
		Before:    countsOf(j.Before, j.input.Bytes),
		After:     countsOf(after, size),
		Size:      coordinates(j.outputBounds().Size()),
		Exact:     j.Budget.Exact,
		Tolerance: j.Budget.Promised,
		Deviation: deviation,
		Notes:     j.listNotes(),
	}
	if j.input.Format != nil {
		r.From = j.input.Format.Name
	}
	return r
}

// outputBounds returns the box round the result. A file that is edited in place keeps its own.
func (j *job) outputBounds() geom.Box {
	if j.isInPlace {
		return j.Bounds
	}
	if j.Output.Solid && j.Parts != nil { // Its parts are filled shapes, and the writer leaves out the lines beside them.
		isLine := func(s formats.Shape) bool { return !draft.HasFill(s.Style) }
		bodies := formats.Drawing{Shapes: slices.DeleteFunc(slices.Clone(j.Drawing.Shapes), isLine)}
		return bodies.Bounds()
	}
	return j.Drawing.Bounds()
}

// listNotes never returns nil, which JSON would spell as null.
func (j *job) listNotes() []formats.Note { return append([]formats.Note{}, j.Notes.List()...) }
