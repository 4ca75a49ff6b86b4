package page

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
)

// Reading is the controls that decide what is read from a file, and at what size. The page opens the file again when one changes.
type Reading struct {
	Text        bool               `json:"text"`
	Annotations bool               `json:"annotations"`
	AsSeen      bool               `json:"asSeen"`
	Hidden      bool               `json:"hidden"`
	LayFlat     bool               `json:"layFlat"`
	Units       formats.Unit       `json:"units"`  // empty for the file's own
	DPI         float64            `json:"dpi"`    // 0 for the default
	OwnDPI      bool               `json:"ownDPI"` // the default is that of the file's program, as it is for cutting
	Fonts       []formats.FontFile `json:"-"`
}

// applyTo sets the options that the reading stands for.
func (r Reading) applyTo(o *convert.Options) {
	o.Text = r.Text
	o.Annotations = r.Annotations
	o.AsSeen = r.AsSeen
	o.Hidden = r.Hidden
	o.LayFlat = r.LayFlat
	o.DPI = r.DPI
	o.NoSystemFonts = true
	if r.Units != formats.Unitless {
		o.Units = &r.Units
	}
	if r.Text || r.AsSeen { // Fonts alone would switch text on.
		o.FontFiles = r.Fonts
	}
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
	s.options.From = format
	job.Reading.applyTo(&s.options)
	s.Drawing, s.notes, err = job.load(ctx, job.File, s.options)
	if err != nil || !job.Reading.OwnDPI {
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
	options := convert.Options{From: format}
	if job.Settings.Whole { // The document is still the source's, and so needs the same reading.
		job.Reading.applyTo(&options)
	}
	result, _, err := job.load(ctx, output, options)
	return result, err
}
