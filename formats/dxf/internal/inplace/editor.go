// Package inplace opens a DXF file as an edit.Document, whose outlines can be replaced while every other byte stays as
// it is. It remembers where each entity is stored, decides what may be done to it, and gives a replacement the handle,
// the pen and the extended data of the entity that it replaces.
package inplace

import (
	"context"
	"io"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/parse"
	"github.com/mdspline/mdspline/formats/dxf/internal/plan"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/dxf/internal/write"
	"github.com/mdspline/mdspline/internal/document/edit"
)

// editor is a DXF file as an edit.Document. The model, each block and each layout is a space.
type editor struct {
	source
	db        *database.Database
	scanner   *tag.Scanner // it has read the whole text, and knows how that is spelled
	settings  plan.Settings
	selection *edit.Selection
	notes     *formats.Notes

	// These gather facts from the tags as they are read.
	handles handles
	dynamic dynamicBlocks
	heads   heads

	// These three have one element for each space.
	blocks   []*database.Block
	spaces   []edit.Space
	entities [][]storedEntity // one for each of the space's items

	spaceOf  map[*database.Block]int
	lastOpen *storedEntity // a POLYLINE whose SEQEND may come next
	chains   map[chainKey]int32
	families map[familyKey]int32
	contexts contexts
	inserts  []storedInsert // only if twins are to be dropped
	twins    []edit.Twin
	writer   write.Bare
}

// Open reads a file for editing, as edit.Opener does.
func Open(ctx context.Context, r io.Reader, options formats.ReadOptions, selection *edit.Selection) (edit.Document, error) {
	e := &editor{
		selection: selection, notes: options.Notes, handles: handles{pointedTo: map[uint64]bool{}, next: 1},
		spaceOf: map[*database.Block]int{}, chains: map[chainKey]int32{}, families: map[familyKey]int32{},
	}
	e.heads.hash.Reset() // This seeds it, which writing a number to it would not.
	var err error
	e.settings, err = plan.ParseSettings(options.Options)
	if err != nil {
		return nil, err
	}
	if err := e.load(r); err != nil {
		return nil, err
	}
	s, err := tag.NewScanner(io.NewSectionReader(e.text, 0, e.text.Size()))
	if err != nil {
		return nil, err
	}
	s.Transcoded = e.encoding != nil
	e.scanner = s
	e.db = database.New(tables.New(s.Transcoded, nil))
	if err := e.db.UseCodePage(options.Options); err != nil {
		return nil, err
	}
	e.space(&e.db.Model)
	if err := parse.File(ctx, s, e.db, parse.Options{Entity: e.readEntity, Record: e.useRecord, Tag: e.see}); err != nil {
		return nil, err
	}
	e.handles.next = max(e.handles.next, e.db.Seed.Next)
	return e, e.settle()
}

// space returns the number of a block's space, and makes that if there is none.
func (e *editor) space(b *database.Block) int {
	k, known := e.spaceOf[b]
	if !known {
		k = len(e.spaces)
		e.spaceOf[b] = len(e.spaces)
		e.blocks = append(e.blocks, b)
		e.spaces = append(e.spaces, edit.Space{})
		e.entities = append(e.entities, nil)
	}
	return k
}

// Sheet implements edit.Document.
func (e *editor) Sheet() *formats.Drawing {
	return &formats.Drawing{Units: e.db.Units, Measurement: e.db.Measurement}
}

// Spaces implements edit.Document.
func (e *editor) Spaces() []edit.Space { return e.spaces }

// Write implements edit.Document.
func (e *editor) Write(w io.Writer, replacements []edit.Replacement) error {
	if e.failure != nil {
		return e.failure
	}
	if len(replacements) == 0 {
		return edit.Splice(w, e.stored, nil)
	}
	if old := e.db.Seed; e.handles.issued && old.To > 0 {
		value := e.scanner.StyleOf(e.bytesAt(old.From, old.To)).Append(nil, group.Handle, tag.FormatHandle(e.handles.next))
		seed := edit.Replacement{From: old.From, To: old.To, Text: value}
		byPlace := func(r edit.Replacement, from int) int { return r.From - from }
		at, _ := slices.BinarySearchFunc(replacements, seed.From, byPlace)
		replacements = slices.Insert(slices.Clone(replacements), at, seed)
	}
	return e.write(w, replacements)
}
