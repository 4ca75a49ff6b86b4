// Package parse makes the one pass over a DXF file. It follows the sections, fills a database with the tables, blocks
// and objects, and hands each entity to its caller with its layer and its pen looked up. Drawing and editing differ
// only in what they do with those entities.
package parse

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// Options says what a caller wants of a file besides its tables, blocks and objects. Only Entity is required.
type Options struct {
	Notes   *formats.Notes // for the file's structure
	Hatches bool           // Entity.ReadShape reads the boundaries of hatches
	Tapers  bool           // and a polyline of varying width as an area

	// Entity is called for each entity in the model or in a block, and adds it to its block if it is wanted.
	// The entity is valid only during the call.
	Entity func(*Entity) error
	// Record is shown each record but a polyline's vertices, before it is used.
	Record func(*record.Record)
	// Tag is shown each tag of each record, as record.Reader.Watch is.
	Tag func(*record.Record, *tag.Scanner)
	// KeepsFields picks the records whose Fields are wanted, by their kind and the block that they are in, if any.
	// Styles that are kept so go into the database.
	KeepsFields func(kind string, in *database.Block) bool
}

// parser is the state of one pass over a file.
type parser struct {
	ctx      context.Context
	options  Options
	records  *record.Reader
	db       *database.Database
	into     *database.Block // the block being read, or nil
	outlines outline.Builder
	entity   Entity // reused for each, to save an allocation
}

// File reads a whole file into a new database.
func File(ctx context.Context, s *tag.Scanner, db *database.Database, options Options) error {
	p := &parser{ctx: ctx, options: options, records: record.NewReader(s), db: db}
	p.outlines.PaintsTapers = options.Tapers
	p.records.Watch = options.Tag
	if options.KeepsFields != nil {
		p.records.KeepsFields = func(kind string) bool { return options.KeepsFields(kind, p.into) }
	}
	err := p.readSections()
	if errors.Is(err, io.EOF) {
		return fmt.Errorf("%s: the file is truncated", s.Here())
	}
	return err
}
