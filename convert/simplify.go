package convert

import (
	"context"

	"github.com/mdspline/mdspline/convert/internal/files"
	"github.com/mdspline/mdspline/convert/internal/inplace"
	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/options"
)

// Simplify compacts the outlines of a DXF or an SVG file where they stand, and leaves every other byte as it was.
// The file does not grow, unless Form, MaxDegree or Continuity rules out something that it has, or Join or Duplicates needs more room.
// With ids, it takes only the
// elements that have, or lie in a group that has, one of them; in a DXF they are handles.
// The options that would change the whole drawing are refused: To, ToUnits, Dashes, Project, LayFlat, Layout, Operation,
// those from Strokes to For, and those from Text to AsSeen. Clips stay in the file, whatever that option says.
func Simplify(ctx context.Context, in, out string, ids []string, options Options) (*Report, error) {
	o, err := options.forSimplify()
	if err != nil {
		return nil, err
	}
	return o.simplify(ctx, in, out, ids)
}

// InPlace is Simplify for an SVG file, without Join, Layers, Duplicates or what Simplify refuses.
func InPlace(ctx context.Context, in, out string, ids []string, options Options) (*Report, error) {
	options.values().Clear(isRefusedInPlace)
	options.From = "svg"
	options.Join = nil
	options.Layers = nil
	options.Duplicates = KeepDuplicates
	options.FontFiles = nil
	if options.Operation == nil {
		return Simplify(ctx, in, out, ids, options)
	}
	o, err := options.checked()
	if err != nil {
		return nil, err
	}
	// An operation's results are all kept, so the document can serve as a format that is read and written whole.
	document := svg.NewDocument(ids...)
	return o.convert(ctx, in, out, document, &formats.Format{Name: "svg", Writer: document})
}

func isRefusedInPlace(o *options.Option) bool { return o.Keeps != "" }

// forSimplify is checked, and also refuses what would change the whole drawing.
func (o Options) forSimplify() (Options, error) {
	o.Text = o.Text || len(o.FontFiles) > 0
	if refused := o.values().Find(isRefusedInPlace); refused != nil {
		return o, usage.Mark(refused.Refusal())
	}
	if o.Operation != nil {
		return o, usage.Errorf("simplify compacts a file's outlines, and applies no other operation")
	}
	if _, given := o.FormatOptions["version"]; given {
		return o, usage.Errorf("simplify keeps a file's version; convert changes that")
	}
	return o.checked()
}

var simplifyNote = formats.Info.Note("try-simplify",
	"{} compacts the outlines where they stand, and keeps all that was skipped", "command simplify")

// canSimplify reports whether Simplify could do a conversion from one format to another, which may be nil.
func canSimplify(from, to *formats.Format) bool {
	_, editable := from.Reader.(edit.Opener)
	return editable && to != nil && files.SameKind(from, to)
}

// simplify is Simplify for checked options.
func (o *Options) simplify(ctx context.Context, path, out string, ids []string) (*Report, error) {
	if err := o.files().RefuseOverwrite(path, out); err != nil {
		return nil, err
	}
	in, err := o.open(ctx, path, nil)
	if err != nil {
		return nil, err
	}
	defer in.Close() // The document reads the file again as it writes.
	selection := edit.NewSelection(ids, o.Layers)
	selection.DropsTwins = o.Duplicates == RemoveDuplicates
	j, err := o.inPlaceJob(ctx, in, selection)
	if err != nil {
		return nil, in.Failed(err)
	}
	named := o.Registry.Known(o.files().Extension(out))
	if named != nil && !files.SameKind(named, in.Format) {
		const text = "simplify writes the kind of file that it read, which is %s; convert changes that"
		return nil, files.Named(out, usage.Errorf(text, in.Format.Name))
	}
	name, size, err := j.finish(ctx, out)
	if err != nil {
		return nil, err
	}
	return j.report(name, size), nil
}

// inPlaceJob opens an input as a document to edit.
func (o *Options) inPlaceJob(ctx context.Context, in *files.Input, selection *edit.Selection) (*job, error) {
	opener, editable := in.Format.Reader.(edit.Opener)
	if !editable {
		return nil, usage.Errorf("simplify takes DXF and SVG, but this is %s; convert compacts that", in.Format.Name)
	}
	notes := new(formats.Notes)
	document, err := opener.Open(ctx, in, o.readOptions(notes), selection)
	if err != nil {
		return nil, err
	}
	if err := selection.Check(); err != nil {
		return nil, err
	}
	output, err := o.output(in.Format)
	if err != nil {
		return nil, err
	}
	return &job{Draft: inplace.New(document, in.Bytes, notes, output), options: o, input: in, steps: o.steps(true, &output), isInPlace: true}, nil
}
