package page

import (
	"bytes"
	"context"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Formats that the page treats in a way of their own.
const (
	bitmapFormat = "image"
	pdfFormat    = "pdf" // Its reader would not fit into the page, which only gives the command line.
)

// Sheet is what is known of a file once it is open. Lengths are in its Units.
type Sheet struct {
	Format string       `json:"format"`
	Units  formats.Unit `json:"units"`
	Frame  Frame        `json:"frame"`
	Page   *geom.Box    `json:"page"`

	Editable     bool     `json:"editable"`     // simplify takes the format
	Inapplicable []string `json:"inapplicable"` // the options that would do nothing
	Inks         []Ink    `json:"inks"`
}

// Ink is a colour that is used on a layer.
type Ink struct {
	Layer  string `json:"layer"`
	Colour string `json:"colour"`
	Shapes int    `json:"shapes"`
}

// formatOf believes a file's content over its extension, as the command does.
func formatOf(name string, file []byte) (string, error) {
	const enough, gzipSignature = 4096, "\x1f\x8b"
	known, head := registry(), file[:min(len(file), enough)]
	extension := strings.ToLower(path.Ext(name))
	if extension == ".pdf" || extension == ".ai" {
		return pdfFormat, nil
	}
	if bytes.HasPrefix(head, []byte(gzipSignature)) {
		return "svgz", nil
	}
	if f := known.Detect(head); f != nil {
		return f.Name, nil
	}
	if f := known.Known(extension); f != nil && f.Reader != nil {
		return f.Name, nil
	}
	if bytes.HasPrefix(head, []byte("AC10")) {
		return "", fmt.Errorf("%s: DWG is not read; save it as DXF", name)
	}
	return "", fmt.Errorf("%s: this is not a DXF, SVG, PNG, JPEG, .mdspline or .mdpack file", name)
}

func (job *Job) open(ctx context.Context) (Answer, error) {
	format, err := formatOf(job.Name, job.File)
	if err != nil {
		return Answer{}, err
	}
	sheet := &Sheet{Format: format, Inapplicable: []string{}, Inks: []Ink{}}
	if format == pdfFormat {
		sheet.Units = formats.Millimetre
		return Answer{Sheet: sheet}, nil
	}
	s, err := job.loadAsRead(ctx, job.File, format)
	if err != nil {
		return Answer{}, err
	}
	seen := job.loadSeen(ctx, s)
	sheet.Units, sheet.Page = s.Units, s.Page
	sheet.Frame = frameRound(seen.Bounds(), false)
	if format == bitmapFormat && s.Page != nil {
		sheet.Frame = frameRound(*s.Page, false)
	}
	_, sheet.Editable = registry().Known(format).Reader.(edit.Opener)
	sheet.Inapplicable = s.inapplicable()
	sheet.Inks = inksOf(s.Drawing)
	return Answer{Sheet: sheet, Picture: pictureOf(seen, sheet.Frame)}, nil
}

// loaded is a file with its curves as they are.
type loaded struct {
	*formats.Drawing
	file    []byte
	notes   []formats.Note
	options convert.Options // that it was read with
}

func (job *Job) load(ctx context.Context, file []byte, o convert.Options) (loaded, error) {
	drawing, notes, err := convert.Load(ctx, "-", job.reading(file, o))
	return loaded{drawing, file, notes, o}, err
}

// loadAsRead loads a file as the job's conversion reads it.
func (job *Job) loadAsRead(ctx context.Context, file []byte, format string) (loaded, error) {
	o, err := optionsFor(job.Reading, job.Fonts)
	if err != nil {
		return loaded{}, err
	}
	o.From = format
	s, err := job.load(ctx, file, o)
	// Cutting goes by the dpi of the file's program. Load does not, but its note says which that is.
	at := slices.IndexFunc(s.notes, func(n formats.Note) bool { return n.Code == "other-dpi" })
	if err != nil || o.For != convert.Cutting || at < 0 {
		return s, err
	}
	if o.DPI, err = strconv.ParseFloat(s.notes[at].Settings[0].Value, 64); err != nil {
		return s, fmt.Errorf("%s: %w", job.Name, err)
	}
	return job.load(ctx, file, o)
}

// loadSeen returns a file with its text, annotations and hatches, so that its picture shows what a conversion leaves out.
func (job *Job) loadSeen(ctx context.Context, s loaded) *formats.Drawing {
	isLeftOut := func(n formats.Note) bool { return n.Level == formats.Skipped }
	hasSolids := s.options.From == "dxf" // They are read as outlines, without a note.
	if s.options.AsSeen || !hasSolids && !slices.ContainsFunc(s.notes, isLeftOut) {
		return s.Drawing
	}
	s.options.AsSeen = true
	s.options.FontFiles = job.Fonts
	seen, err := job.load(ctx, s.file, s.options)
	if err != nil { // A fault in what was not asked for must not keep the file from opening.
		return s.Drawing
	}
	return seen.Drawing
}

// inapplicable names the options that would do nothing to a file.
func (s loaded) inapplicable() []string {
	names := []string{}
	isUnused := func(n formats.Note) bool { return n.Code == "dpi-unused" }
	isBitmap := s.options.From == bitmapFormat
	if !isBitmap && (s.Units != formats.Pixel && s.options.DPI == 0 || slices.ContainsFunc(s.notes, isUnused)) {
		names = append(names, "dpi")
	}
	if !(s.Bounds().Size().Z > 0) && !s.options.LayFlat {
		names = append(names, "project", "lay-flat")
	}
	if s.options.From != "dxf" {
		names = append(names, "hatches")
	}
	if isBitmap {
		names = append(names, "text", "annotations", "as-seen", "hidden", "strokes")
	}
	return names
}

// inksOf lists the colours of a drawing's strokes and fills on each layer, in the order of their first use.
func inksOf(d *formats.Drawing) []Ink {
	type key struct {
		layer  string
		colour formats.Color
	}
	inks := []Ink{}
	numbers := map[key]int32{}
	add := func(k key) {
		number := int(edit.Number(numbers, k))
		if number > len(inks) {
			inks = append(inks, Ink{Layer: k.layer, Colour: k.colour.String()})
		}
		inks[number-1].Shapes++
	}
	for _, shape := range d.Shapes {
		style := shape.Style
		add(key{shape.Layer, style.Color()})
		if style != nil && style.Fill.Opacity > 0 && style.Fill.Color != style.Color() {
			add(key{shape.Layer, style.Fill.Color})
		}
	}
	return inks
}
