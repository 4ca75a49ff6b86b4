package convert

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/network"
)

// Simplify compacts the outlines of a DXF or an SVG file where they stand, and leaves every other byte as it was.
// The file does not grow, unless Form or MaxDegree rules out something that it has. With ids, it takes only the
// elements that have, or lie in a group that has, one of them; in a DXF they are handles.
// The options that would change the whole drawing are refused: To, ToUnits, Dashes, Project, LayFlat and Operation.
func Simplify(ctx context.Context, in, out string, ids []string, options Options) (*Report, error) {
	o, err := options.forSimplify()
	if err != nil {
		return nil, err
	}
	return o.simplify(ctx, in, out, ids)
}

// InPlace is Simplify for an SVG file, without Join, Layers, Duplicates or what Simplify refuses.
func InPlace(ctx context.Context, in, out string, ids []string, options Options) (*Report, error) {
	options.From, options.To, options.Join, options.Layers = "svg", "", nil, nil
	options.ToUnits, options.Dashes, options.Duplicates = formats.Unitless, KeepDashes, KeepDuplicates
	options.Project, options.LayFlat = false, false
	if options.Operation != nil {
		return operateInPlace(ctx, in, out, ids, options)
	}
	return Simplify(ctx, in, out, ids, options)
}

func (o Options) forSimplify() (Options, error) {
	if o.To != "" || o.ToUnits != formats.Unitless || o.Dashes != KeepDashes || o.Project || o.LayFlat || o.Operation != nil {
		return o, usage("simplify keeps a file's format, unit, dashes and plane; convert changes those")
	}
	if _, given := o.FormatOptions["version"]; given {
		return o, usage("simplify keeps a file's version; convert changes that")
	}
	return o.checked()
}

// opening is a formats.Reader that opens a document for editing, and gives its empty sheet.
type opening struct {
	opener    edit.Opener
	selection *edit.Selection
	document  edit.Document
	input     *metered
	opened    fs.FileInfo
}

func (p *opening) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (_ *formats.Drawing, err error) {
	p.input = r.(*metered)
	p.opened, _ = p.input.Stat() // a stream has none, and is not read again
	if p.document, err = p.opener.Open(ctx, r, options, p.selection); err != nil {
		return nil, err
	}
	return p.document.Sheet(), p.selection.Check()
}

// checkUnchanged fails if a file that the document has read twice was written to in between.
func (p *opening) checkUnchanged() error {
	if now, err := p.input.Stat(); p.input.kept && (err != nil || now.Size() != p.opened.Size() || !now.ModTime().Equal(p.opened.ModTime())) {
		return errors.New("the input changed while it was being simplified")
	}
	return nil
}

func (p *opening) close() {
	if p.input != nil && p.input.kept {
		_ = p.input.file.Close() // it was only read
	}
}

func (p *opening) readerOf(f *formats.Format) (_ formats.Reader, err error) {
	var ok bool
	if p.opener, ok = f.Reader.(edit.Opener); !ok {
		err = usage("simplify takes DXF and SVG, but this is %s; convert compacts that", f.Name)
	}
	return p, err
}

// sameKind reports whether two formats differ at most in their compression.
func sameKind(a, b *formats.Format) bool {
	return strings.TrimSuffix(a.Name, "z") == strings.TrimSuffix(b.Name, "z")
}

func (o *Options) simplify(ctx context.Context, in, out string, ids []string) (*Report, error) {
	if err := o.refuseOverwrite(in, out); err != nil {
		return nil, err
	}
	whole, file := *o, &opening{selection: edit.NewSelection(ids, o.Layers)}
	defer file.close()
	whole.Layers = nil // the other layers stay, and are kept clear of
	source, err := whole.load(ctx, in, file.readerOf, nil)
	if err != nil {
		return nil, err
	}
	if named := o.Registry.Known(o.extension(out)); named != nil && !sameKind(named, source.format) {
		return nil, usage("%s: simplify writes the kind of file that it read, which is %s; convert changes that", printable(out), source.format.Name)
	}
	s, err := newSimplification(o, source, file.document)
	if err == nil {
		err = s.run(ctx)
	}
	if err != nil {
		return nil, source.named(err)
	}
	report := s.report()
	report.Output, report.After.Bytes, err = o.save(ctx, out, func(w io.Writer) error {
		return cmp.Or(s.document.Write(w, s.replacements), file.checkUnchanged())
	})
	if err != nil {
		return nil, err
	}
	return report, nil
}

// simplification is one document and what becomes of it.
type simplification struct {
	in       input
	document edit.Document
	plan     plan
	spaces   []space

	before, after Counts
	replacements  []edit.Replacement
	removed       []network.Double
	deviation     float64
	forced        bool // something was replaced because of its form
}

func newSimplification(o *Options, in input, document edit.Document) (*simplification, error) {
	to, err := o.destination(in.format)
	if err != nil {
		return nil, err
	}
	s := &simplification{in: in, document: document, plan: plan{options: o, to: to}}
	if in.Units == formats.Unitless && o.Tolerance.Unit != formats.Unitless {
		warnOfNoUnit(in.Drawing, in.notes)
	}
	for i, own := range document.Spaces() {
		s.spaces = append(s.spaces, space{Space: own, index: i})
		if err := s.spaces[i].prepare(&s.plan); err != nil {
			return nil, err
		}
		s.spaces[i].count(&s.before, to.can)
	}
	s.after, s.before.Bytes = s.before, in.bytes
	if s.before.Curves == 0 {
		in.notes.Add(formats.Warning, "the drawing has no outlines", 1)
	}
	const writersShare = 0.01 // as much as results are sure to have room for
	s.plan.budget = newBudget(o, in.Drawing, s.measure(), in.Units, writersShare)
	for i := range s.spaces {
		s.spaces[i].settleScale(&s.plan.budget)
	}
	return s, s.plan.budget.check()
}

// measure finds each space's largest scale, and returns the bounds of the chosen outlines as they are drawn.
func (s *simplification) measure() geom.Box {
	box := geom.EmptyBox()
	for p := range s.document.Placements() {
		own := &s.spaces[p.Space]
		if own.scale = max(own.scale, own.stretchUnder(&p.Transform)); !p.Unseen {
			box = own.grow(box, &p.Transform)
		}
	}
	for i, nothingDrawn := 0, box.Empty(); i < len(s.spaces) && nothingDrawn; i++ {
		box = s.spaces[i].grow(box, new(geom.Identity()))
	}
	return box
}

func (s *simplification) run(ctx context.Context) error {
	s.plan.warnOfWideGap(s.in.notes, s.in.Units)
	for i := range s.spaces {
		s.spaces[i].join(&s.plan)
		if err := s.spaces[i].removeDuplicates(ctx, &s.plan); err != nil {
			return err
		}
	}
	if err := s.findRooms(ctx); err != nil {
		return err
	}
	progress := summed(s.plan.options.Progress)
	for i := range s.spaces {
		if err := s.compactSpace(ctx, &s.spaces[i], progress); err != nil {
			return err
		}
	}
	slices.SortFunc(s.replacements, func(a, b edit.Replacement) int { return cmp.Compare(a.From, b.From) })
	err := s.guardSize()
	if s.replacements != nil {
		noteDoubles(s.in.notes, s.in.Units, s.removed, formats.Info, removedNote)
	}
	if b := &s.plan.budget; b.compacting && s.deviation > b.promised {
		s.in.notes.Add(formats.Warning, overrunNote, 1)
	}
	return err
}

// guardSize is the last word on growth, which compression or a header can bring about although each outline has shrunk.
func (s *simplification) guardSize() error {
	counter := countingWriter{Writer: io.Discard}
	if err := s.document.Write(&counter, s.replacements); err != nil || counter.bytes <= s.before.Bytes {
		return err
	}
	if s.forced {
		const note = "the file grew by %d bytes, since the form that was asked for takes more room"
		s.in.notes.Add(formats.Warning, fmt.Sprintf(note, counter.bytes-s.before.Bytes), 1)
		return nil
	}
	s.replacements, s.after, s.deviation = nil, s.before, 0
	s.in.notes.Add(formats.Info, "the file would not get smaller, and was copied as it is", 1)
	return nil
}

func (s *simplification) report() *Report {
	return &Report{
		Input: s.in.name, From: s.in.format.Name, To: s.in.format.Name, Units: s.in.Units, Before: s.before, After: s.after,
		Exact: s.plan.budget.exact, Tolerance: s.plan.budget.promised, Deviation: s.deviation,
		Notes: append([]formats.Note{}, s.in.notes.List()...),
	}
}
