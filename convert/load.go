package convert

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/safefile"
)

// input is a drawing as it was read.
type input struct {
	*formats.Drawing
	name   string
	format *formats.Format
	bytes  int64
	notes  *formats.Notes
}

// Load reads a file's curves as they are, without joining or compacting, and says what it left out.
func Load(ctx context.Context, path string, options Options) (*formats.Drawing, []formats.Note, error) {
	o, err := options.checked()
	if err != nil {
		return nil, nil, err
	}
	in, err := o.load(ctx, path, nil, nil)
	if err != nil {
		return nil, nil, err
	}
	return in.Drawing, in.notes.List(), nil
}

// metered counts a stream's bytes, and ends it at the limit or with its context.
type metered struct {
	ctx    context.Context
	reader io.Reader
	file   *os.File
	bytes  int64
	kept   bool // the file stays open for whoever called Stored
}

func (m *metered) Read(p []byte) (int, error) {
	if err := m.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := m.reader.Read(p)
	if m.bytes += int64(n); m.bytes > formats.MaxInputBytes {
		return 0, formats.ErrTooLarge
	}
	return n, err
}

// Stat lets a reader size its buffer.
func (m *metered) Stat() (fs.FileInfo, error) {
	if m.file == nil {
		return nil, fs.ErrInvalid
	}
	return m.file.Stat()
}

// Stored implements edit.Stored.
func (m *metered) Stored() *io.SectionReader {
	info, err := m.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return nil
	}
	m.kept, m.bytes = true, info.Size()
	return io.NewSectionReader(m.file, 0, info.Size())
}

// readerChoice returns what to read a file of some format with.
type readerChoice func(*formats.Format) (formats.Reader, error)

// load reads a file, with its format's reader unless there is a choice. To is the output format, whose options are allowed too.
func (o *Options) load(ctx context.Context, path string, choice readerChoice, to *formats.Format) (in input, err error) {
	in = input{name: path, notes: new(formats.Notes)}
	defer func() {
		if err != nil {
			err = fmt.Errorf("%s: %w", printable(in.name), safefile.Cause(err))
		}
	}()
	stream := &metered{ctx: ctx, reader: o.Stdin}
	if path == "-" && o.Stdin != nil {
		in.name = "standard input"
	} else {
		if stream.file, err = openInput(path); err != nil {
			return in, err
		}
		defer func() {
			if !stream.kept {
				_ = stream.file.Close() // it was only read
			}
		}()
		stream.reader = stream.file
	}
	buffered := bufio.NewReaderSize(stream.reader, 4096)
	head, err := buffered.Peek(4096)
	if err != nil && !errors.Is(err, io.EOF) {
		return in, err
	}
	if len(head) == 0 {
		return in, errors.New("the file is empty")
	}
	if in.format, err = o.inputFormat(ctx, path, head); err != nil {
		return in, err
	}
	if err := o.checkFormatOptions(in.format, to); err != nil {
		return in, err
	}
	reader := in.format.Reader
	if stream.reader = buffered; choice != nil {
		if reader, err = choice(in.format); err != nil {
			return in, err
		}
	}
	in.Drawing, err = reader.Read(ctx, stream, formats.ReadOptions{Hatches: o.Hatches, Hidden: o.Hidden, DPI: o.DPI, Options: o.FormatOptions, Notes: in.notes})
	if in.bytes = stream.bytes; err != nil {
		return in, err
	}
	if err = o.choose(&in); errors.Is(err, errStrict) && canSimplify(in.format, to) {
		err = fmt.Errorf("%w\n  %s", err, simplifyAdvice)
	}
	return in, err
}

func openInput(path string) (*os.File, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, usage("it is a folder; convert folders with --out-dir and --to")
	case info.Size() > formats.MaxInputBytes:
		return nil, formats.ErrTooLarge
	}
	return os.Open(path)
}

// extension returns a path's, taking two where a built-in format has such a pair.
func (o *Options) extension(path string) string {
	last := filepath.Ext(path)
	if pair := filepath.Ext(strings.TrimSuffix(path, last)) + last; o.Registry.Known(pair) != nil {
		return pair
	}
	return last
}

// inputFormat believes the content over the extension, and starts no plugin for a built-in format.
func (o *Options) inputFormat(ctx context.Context, path string, head []byte) (f *formats.Format, err error) {
	extension := o.extension(path)
	if o.From != "" {
		f, err = o.find(ctx, o.From)
	} else if f = o.Registry.Known(extension); f == nil || f.Detect != nil && !f.Detect(head) {
		if detected := o.Registry.Detect(head); f == nil && extension != "" {
			// A plugin's format may look like a built-in one: much is XML or JSON.
			if f, err = o.Registry.Find(ctx, extension); f == nil && detected != nil {
				f, err = detected, nil
			}
		} else if detected != nil {
			f = detected
		} else if f == nil {
			err = errors.New("the content is not DXF, SVG or an MD-spline file; name its format with --from")
		}
	}
	if err == nil && f.Reader == nil {
		err = usage("the format %s can be written, but not read", f.Name)
	}
	return f, err
}

// find looks up a format that the user named, by its name or an extension.
func (o *Options) find(ctx context.Context, name string) (*formats.Format, error) {
	if f := o.Registry.Known("." + name); f != nil && o.Registry.Known(name) == nil {
		return f, nil
	}
	f, err := o.Registry.Find(ctx, name)
	if unknown := (*formats.UnknownError)(nil); errors.As(err, &unknown) {
		return nil, usageError{err}
	}
	return f, err
}

func (o *Options) checkFormatOptions(used ...*formats.Format) error {
	known := []string{}
	for _, f := range used {
		for i := 0; f != nil && i < len(f.Options); i++ {
			known = append(known, f.Options[i].Name)
		}
	}
	slices.Sort(known)
	for _, key := range slices.Sorted(maps.Keys(o.FormatOptions)) {
		if !slices.Contains(known, key) {
			return usage("the option %q is unknown; these formats take %q", key, slices.Compact(known))
		}
	}
	return nil
}

// choose applies the options that select and reinterpret what was read.
func (o *Options) choose(in *input) error {
	if err := checkAllComputable(in.Drawing); err != nil {
		return err
	}
	if o.Units != nil {
		in.Units, in.Measurement = *o.Units, ""
	}
	if len(o.Layers) > 0 {
		if err := keepLayers(in, o.Layers); err != nil {
			return err
		}
	}
	if o.LayFlat {
		if err := layFlat(in.Drawing, in.notes); err != nil {
			return err
		}
	}
	if o.Project {
		project(in.Drawing, in.notes)
	}
	return o.checkStrict(in.notes)
}

var errStrict = errors.New("--strict allows nothing to be left out")

// checkStrict fails if something was left out and the options forbid that.
func (o *Options) checkStrict(notes *formats.Notes) error {
	var skipped []string
	for _, n := range notes.List() {
		if n.Level == formats.Skipped && o.Strict {
			skipped = append(skipped, n.String())
		}
	}
	if len(skipped) > 0 {
		return fmt.Errorf("%w:\n  %s", errStrict, strings.Join(skipped, "\n  "))
	}
	return nil
}

func keepLayers(in *input, names []string) error {
	present := map[string]bool{}
	for i := range in.Shapes {
		present[in.Shapes[i].Layer] = true
	}
	all := slices.Sorted(maps.Keys(present))
	for _, name := range names {
		if !slices.ContainsFunc(all, func(layer string) bool { return strings.EqualFold(layer, name) }) {
			return fmt.Errorf("no outline is on a visible layer %q; the layers are %q", name, all)
		}
	}
	unwanted := func(layer string) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(layer, name) })
	}
	before := len(in.Shapes)
	in.Shapes = slices.DeleteFunc(in.Shapes, func(s formats.Shape) bool { return unwanted(s.Layer) })
	in.Layers = slices.DeleteFunc(in.Layers, func(l formats.Layer) bool { return unwanted(l.Name) })
	in.notes.Add(formats.Info, "shape on another layer, left out as asked", before-len(in.Shapes))
	return nil
}

// counts measures the drawing as its file stores it.
func (in *input) counts() Counts {
	var capabilities formats.Capabilities
	if in.format != nil && in.format.Writer != nil && in.format.Plugin == "" {
		capabilities, _ = in.format.Writer.Capabilities(nil) // the defaults are valid
	}
	counts := count(in.Drawing, capabilities)
	counts.Bytes = in.bytes
	return counts
}
