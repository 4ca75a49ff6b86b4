package convert

import (
	"context"
	"io"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/files"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

// File converts one file. The output appears whole or not at all, and is the same to the byte from
// run to run. An error names the file that it is about.
func File(ctx context.Context, in, out string, options Options) (*Report, error) {
	o, err := options.checked()
	if err != nil {
		return nil, err
	}
	if o.Split != NoSplitting && !o.takesArchive(out) {
		return nil, errSplitAlone
	}
	to, err := o.files().OutputFormat(ctx, out)
	if err != nil {
		return nil, err
	}
	return o.convert(ctx, in, out, nil, to)
}

// Stream converts from a reader to a writer. Options.To must name the output format.
func Stream(ctx context.Context, in io.Reader, out io.Writer, options Options) (*Report, error) {
	options.Stdin = in
	options.Stdout = out
	return File(ctx, "-", "-", options)
}

// convert is File for checked options. A reader, if one is given, takes the place of the input format's.
func (o *Options) convert(ctx context.Context, in, out string, reader formats.Reader, to *formats.Format) (*Report, error) {
	output, err := o.output(to)
	if err != nil {
		return nil, err
	}
	if err := o.files().RefuseOverwrite(in, out); err != nil {
		return nil, err
	}
	j, err := o.read(ctx, in, reader, output)
	if err != nil {
		return nil, err
	}
	name, size, err := j.finish(ctx, out)
	if err != nil {
		return nil, err
	}
	isSkipped := func(n formats.Note) bool { return n.Level == formats.Skipped }
	if canSimplify(j.input.Format, to) && slices.ContainsFunc(j.Notes.List(), isSkipped) {
		j.Notes.Put(simplifyNote, 1)
	}
	return j.report(name, size), nil
}

// Drawing joins and compacts a drawing in memory, for the format that Options.To names, or else as
// MD-splines. It replaces the drawing's curves.
func Drawing(ctx context.Context, d *formats.Drawing, options Options) (*Report, error) {
	o, err := options.checked()
	if err == nil {
		err = d.Validate()
	}
	if err != nil {
		return nil, err
	}
	output, err := o.outputInMemory(ctx)
	if err != nil {
		return nil, err
	}
	j := o.wholeFileJob(&files.Input{Name: "drawing"}, d, new(formats.Notes), output)
	if err := j.takeSteps(ctx, lastPhase); err != nil {
		return nil, err
	}
	return j.report("", 0), nil
}

// Load reads a file's curves as they are, cut to their clips but without joining or compacting, and says what it left out.
func Load(ctx context.Context, path string, options Options) (*formats.Drawing, []formats.Note, error) {
	o, err := options.checked()
	if err != nil {
		return nil, nil, err
	}
	j, err := o.load(ctx, path)
	if err != nil {
		return nil, nil, err
	}
	return j.Drawing, j.Notes.List(), nil
}

// Save writes a drawing's curves as they are, and leaves the drawing unchanged. It approximates only what the format
// cannot hold, unless Options.Tolerance asks for compaction. The output appears whole or not at all.
func Save(ctx context.Context, d *formats.Drawing, path string, options Options) (*Report, error) {
	options.Exact = options.Exact || options.Tolerance.Value == 0
	o, err := options.checked()
	if err == nil {
		err = d.Validate()
	}
	if err != nil {
		return nil, err
	}
	if o.Split != NoSplitting {
		return nil, errSplitAlone
	}
	to, err := o.files().OutputFormat(ctx, path)
	if err == nil {
		err = files.Named(path, files.CheckOptions(o.FormatOptions, to))
	}
	if err != nil {
		return nil, err
	}
	output, err := o.output(to)
	if err != nil {
		return nil, err
	}
	copied := d.Transform(geom.Identity())
	j := o.wholeFileJob(&files.Input{Name: "drawing"}, copied, new(formats.Notes), output)
	name, size, err := j.finish(ctx, path)
	if err != nil {
		return nil, err
	}
	return j.report(name, size), nil
}
