package page

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/options"
)

// Reading is the controls that decide what is read from a file, and at what size. The page opens the file again when one changes.
type Reading struct {
	Options []options.Setting  `json:"options"`
	Fonts   []formats.FontFile `json:"-"`
}

// options returns what the reading stands for.
func (r Reading) options() (convert.Options, error) {
	o := convert.Options{NoSystemFonts: true}
	err := options.In(&o).GiveAll(r.Options)
	if o.Text || o.AsSeen { // Fonts alone would switch text on.
		o.FontFiles = r.Fonts
	}
	return o, err
}

// load reads a file's curves as they are.
func (job *Job) load(ctx context.Context, file []byte, o convert.Options) (*formats.Drawing, []formats.Note, error) {
	o.Stdin = bytes.NewReader(file)
	o.StreamName = job.Name
	return convert.Load(ctx, "-", o)
}

// source is the job's file as its conversion reads it.
type source struct {
	*formats.Drawing
	notes   []formats.Note
	options convert.Options // that it was read with
}

func (job *Job) loadSource(ctx context.Context, format string) (s source, err error) {
	if s.options, err = job.Reading.options(); err != nil {
		return s, err
	}
	s.options.From = format
	purpose := s.options.For
	s.options.For = convert.NoPurpose // The source is shown without what a purpose does to it.
	s.Drawing, s.notes, err = job.load(ctx, job.File, s.options)
	if err != nil || purpose == convert.NoPurpose {
		return s, err
	}
	// Load knows no purpose, but it notes which dpi the file's program used.
	at := slices.IndexFunc(s.notes, func(n formats.Note) bool { return n.Code == "other-dpi" })
	if at < 0 {
		return s, nil
	}
	s.options.DPI, err = strconv.ParseFloat(s.notes[at].Settings[0].Value, 64)
	if err != nil {
		return s, fmt.Errorf("%s: %w", job.Name, err)
	}
	s.Drawing, s.notes, err = job.load(ctx, job.File, s.options)
	return s, err
}

// hasNote reports whether the reader made a note with one of some codes.
func (s source) hasNote(codes ...string) bool {
	return slices.ContainsFunc(s.notes, func(n formats.Note) bool { return slices.Contains(codes, n.Code) })
}

// loadSeen returns the source with its text and annotations, so that the picture shows what a conversion leaves out.
func (job *Job) loadSeen(ctx context.Context, s source) *formats.Drawing {
	if !s.hasNote("text", "annotation", "markers") {
		return s.Drawing
	}
	s.options.Text = true
	s.options.Annotations = true
	s.options.FontFiles = job.Reading.Fonts
	seen, _, err := job.load(ctx, job.File, s.options)
	if err != nil { // A fault in what was not asked for must not keep the file from opening.
		return s.Drawing
	}
	return seen
}

// loadUnclipped returns the source's whole paths, or an empty drawing if no clip has cut them.
func (job *Job) loadUnclipped(ctx context.Context, s source) (*formats.Drawing, error) {
	if !s.hasNote("clipped") {
		return new(formats.Drawing), nil
	}
	s.options.Clips = convert.IgnoreClips
	whole, _, err := job.load(ctx, job.File, s.options)
	return whole, err
}

// loadResult reads an output back.
func (job *Job) loadResult(ctx context.Context, output []byte, format string) (*formats.Drawing, error) {
	var reading Reading
	if job.Settings.Whole { // The document is still the source's, and so needs the same reading.
		reading = job.Reading
	}
	o, err := reading.options()
	if err != nil {
		return nil, err
	}
	o.From = format
	result, _, err := job.load(ctx, output, o)
	return result, err
}

// inapplicable names the options that would do nothing to the source.
func (s source) inapplicable() []string {
	names := []string{}
	if s.Units != formats.Pixel && s.options.DPI == 0 {
		names = append(names, "dpi")
	}
	if s.Bounds().Size().Z <= 0 && !s.options.LayFlat {
		names = append(names, "project", "lay-flat")
	}
	return names
}
