package convert

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/system/safefile"
)

// File converts one file. The output appears whole or not at all, and is the same to the byte from
// run to run. An error names the file that it is about.
func File(ctx context.Context, in, out string, options Options) (*Report, error) {
	o, err := options.checked()
	if err != nil {
		return nil, err
	}
	to, err := o.outputFormat(ctx, out)
	if err != nil {
		return nil, err
	}
	return o.run(ctx, in, out, nil, to)
}

// Stream converts from a reader to a writer. Options.To must name the output format.
func Stream(ctx context.Context, in io.Reader, out io.Writer, options Options) (*Report, error) {
	options.Stdin, options.Stdout = in, out
	return File(ctx, "-", "-", options)
}

// operateInPlace applies Options.Operation to the paths of an SVG file.
func operateInPlace(ctx context.Context, in, out string, ids []string, options Options) (*Report, error) {
	o, err := options.checked()
	if err != nil {
		return nil, err
	}
	document := svg.NewDocument(ids...)
	readerOf := func(*formats.Format) (formats.Reader, error) { return document, nil }
	return o.run(ctx, in, out, readerOf, &formats.Format{Name: "svg", Writer: document})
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
	in := input{Drawing: d, name: "drawing", notes: new(formats.Notes)}
	if err := o.choose(&in); err != nil {
		return nil, err
	}
	to, err := o.destinationInMemory(ctx)
	if err != nil {
		return nil, err
	}
	c, err := o.process(ctx, in, to)
	if err != nil {
		return nil, err
	}
	return c.report(0), nil
}

// destinationInMemory returns that of Options.To, or else MD-splines.
func (o *Options) destinationInMemory(ctx context.Context) (destination, error) {
	if o.To == "" {
		return o.destination(&formats.Format{Name: "mdspline"})
	}
	format, err := o.outputFormat(ctx, "")
	if err != nil {
		return destination{}, err
	}
	return o.destination(format)
}

func (o *Options) outputFormat(ctx context.Context, path string) (f *formats.Format, err error) {
	switch extension := o.extension(path); {
	case o.To != "":
		f, err = o.find(ctx, o.To)
	case extension == "":
		err = usage("%s: the output has no extension; name its format with --to", printable(path))
	default:
		if f, err = o.find(ctx, extension); err != nil {
			err = fmt.Errorf("%s: %w", printable(path), err)
		}
	}
	if err == nil && f.Writer == nil {
		err = usage("the format %s can be read, but not written", f.Name)
	}
	return f, err
}

func (o *Options) run(ctx context.Context, in, out string, reader readerChoice, format *formats.Format) (*Report, error) {
	to, err := o.destination(format)
	if err != nil {
		return nil, err
	}
	if err := o.refuseOverwrite(in, out); err != nil {
		return nil, err
	}
	source, err := o.load(ctx, in, reader, format)
	if err != nil {
		return nil, err
	}
	c, err := o.process(ctx, source, to)
	if err != nil {
		return nil, err
	}
	var written float64
	name, size, err := o.save(ctx, out, func(w io.Writer) (err error) {
		written, err = write(ctx, w, &c.draft, &c.plan)
		return err
	})
	if err != nil {
		return nil, err
	}
	adviseSimplify(source, format)
	report := c.report(written)
	report.Output, report.After.Bytes = name, size
	return report, nil
}

// canSimplify reports whether simplify could do a conversion from one format to another.
func canSimplify(from, to *formats.Format) bool {
	_, editable := from.Reader.(edit.Opener)
	return editable && to != nil && sameKind(from, to)
}

const simplifyAdvice = "simplify compacts the outlines where they stand, and keeps all that was skipped"

func adviseSimplify(in input, to *formats.Format) {
	if canSimplify(in.format, to) && slices.ContainsFunc(in.notes.List(), func(n formats.Note) bool { return n.Level == formats.Skipped }) {
		in.notes.Add(formats.Warning, simplifyAdvice, 1)
	}
}

// write returns how far the writer moved the drawing. It fails if that breaks a promise.
func write(ctx context.Context, w io.Writer, d *draft, p *plan) (moved float64, err error) {
	o, promised := p.options, p.budget.promised
	moved, err = p.to.format.Writer.Write(ctx, w, d.drawing, formats.WriteOptions{
		Slack: min(p.budget.slack, max(d.rounding, p.budget.finest/100)), Grid: d.grid,
		Options: o.FormatOptions, Notes: d.notes, KeepUnits: o.ToUnits != formats.Unitless,
	})
	switch total := d.total(moved); {
	case err != nil:
		return 0, err
	case !(moved < math.Inf(1)):
		return 0, errors.New("the format cannot hold this drawing: its numbers are beyond the reach of the arithmetic")
	case promised > 0 && !d.overrun && total > promised:
		return 0, fmt.Errorf("the format cannot hold this drawing within the tolerance %g, only within %.3g", promised, roundedUp(total))
	}
	return moved, o.checkStrict(d.notes)
}

func (o *Options) refuseOverwrite(in, out string) error {
	if out == "-" && o.Stdout != nil {
		return nil
	}
	source, err := os.Stat(in)
	if file, ok := o.Stdin.(interface{ Stat() (os.FileInfo, error) }); ok && in == "-" {
		source, err = file.Stat()
	}
	if target, missing := os.Stat(out); errors.Join(err, missing) == nil && source.Mode().IsRegular() && os.SameFile(source, target) {
		return usage("%s: the output is the input file; choose another name", printable(out))
	}
	return nil
}

type countingWriter struct {
	io.Writer
	bytes int64
}

func (w *countingWriter) Write(p []byte) (int, error) {
	w.bytes += int64(len(p))
	return w.Writer.Write(p)
}

// save writes an output whole or not at all, and returns its name and size.
func (o *Options) save(ctx context.Context, path string, produce func(io.Writer) error) (name string, size int64, err error) {
	var counter countingWriter
	counted := func(w io.Writer) error {
		counter.Writer = w
		return produce(&counter)
	}
	if name = path; path == "-" && o.Stdout != nil {
		name, err = "standard output", safefile.Buffered(ctx, o.Stdout, counted)
	} else {
		err = safefile.Write(ctx, path, counted)
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", printable(name), err)
	}
	return name, counter.bytes, err
}
