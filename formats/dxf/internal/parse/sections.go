package parse

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/internal/text"
)

// readSections reads the whole file. Some programs end a section early or not at all, and CAD programs put up with that.
func (p *parser) readSections() error {
	s := p.records.Scanner
	section := ""
	hasEntities := false
	err := s.Scan()
	if errors.Is(err, io.EOF) {
		return errors.New("the file is empty")
	}
	for err == nil && !p.records.At("EOF") {
		switch {
		case p.records.At("SECTION"):
			if err := s.Scan(); err != nil {
				return err
			}
			section = p.records.ScannedKind()
			hasEntities = hasEntities || section == "ENTITIES"
			if !record.IsKnownSection(section) {
				p.options.Notes.Put(unknownSectionNote, 1, s.Here()+": "+section)
			}
			if err := s.Scan(); err != nil {
				return err
			}
		case section == "":
			return fmt.Errorf("%s: expected a SECTION, found %s; this is no DXF, or a damaged one", s.Here(), text.Quote(s.Value))
		default:
			p.options.Notes.Put(strayEndNote, 1, s.Here())
		}
		if err := p.readSection(section); err != nil {
			return err
		}
		if !p.records.At("ENDSEC") {
			p.options.Notes.Put(noEndNote, 1, s.Here()+": "+section)
			continue
		}
		err = s.Scan()
		if errors.Is(err, io.EOF) && hasEntities {
			return nil
		}
	}
	if err == nil && s.Scan() == nil && p.records.At("SECTION") { // Anything else after EOF is padding.
		p.options.Notes.Put(secondDrawingNote, 1, s.Here())
	}
	return err
}

// readSection reads from the tag that the scanner is at, up to ENDSEC, SECTION or EOF.
func (p *parser) readSection(section string) error {
	if err := p.db.ReadHeader(p.records.Scanner); err != nil {
		return err
	}
	if section == "ENTITIES" {
		p.into = &p.db.Model
	} else if section != "BLOCKS" || p.into == &p.db.Model {
		p.into = nil
	}
	for count := 0; ; count++ {
		kind := p.records.ScannedKind()
		switch {
		case kind == "ENDSEC" || kind == "EOF" || kind == "SECTION":
			return nil
		case count%4096 == 0 && p.ctx.Err() != nil:
			return p.ctx.Err()
		}
		if err := p.records.ReadRecord(); err != nil {
			return err
		}
		if err := p.useRecord(section); err != nil {
			return err
		}
	}
}

// useRecord puts the record just read where it belongs in the database.
func (p *parser) useRecord(section string) error {
	r := &p.records.Record
	if p.options.Record != nil {
		p.options.Record(r)
	}
	if tables.IsStyle(r.Kind) && len(r.Fields) > 0 {
		p.db.Styles.Add(r.Kind, slices.Clone(r.Fields))
	}
	switch {
	case section == "TABLES" && r.Kind == "LAYER":
		p.db.ReadLayer(r)
		p.noteDefinition(r)
	case section == "TABLES" && r.Kind == "LTYPE":
		p.db.ReadLineType(r)
		p.noteDefinition(r)
	case section == "TABLES" && r.Kind == "BLOCK_RECORD" || section == "OBJECTS" && r.Kind == "LAYOUT":
		p.db.ReadLayoutRecord(r)
	case section == "BLOCKS" && r.Kind == "BLOCK":
		p.into = p.db.ReadBlock(r)
		p.noteDefinition(r)
	case section == "BLOCKS" && r.Kind == "ENDBLK":
		p.into = nil
	case p.into != nil:
		return p.readEntity(r)
	case section == "BLOCKS" || record.IsOutline(r.Kind):
		p.options.Notes.Put(outsideNote, 1, p.records.Scanner.Describe(r.Position)+": "+r.Kind)
	case section == "OBJECTS" && r.Kind == "SORTENTSTABLE":
		p.db.DrawOrder.Add(r.Fields)
	case section == "OBJECTS":
		p.db.Boundaries.Add(r)
		p.db.Restyled.Add(r.Fields)
	}
	return nil
}

// noteDefinition tells of what was not understood in a layer, a line type or a block.
func (p *parser) noteDefinition(r *record.Record) {
	if r.Malformed != nil {
		kind := formats.Skipped.Note("malformed", "value in a "+r.Kind+" that is no number")
		p.options.Notes.Put(kind, 1, p.records.Scanner.Describe(r.Position)+": "+r.Malformed.Error())
	}
	if r.Unknown != 0 {
		p.options.Notes.Put(r.UnknownGroupNote(), 1, p.records.Scanner.Describe(r.Position))
	}
}

// These are the notes on a file's structure.
var (
	unknownSectionNote = formats.Skipped.Note("not-understood", "section of an unknown kind")
	strayEndNote       = formats.Warning.Note("structure",
		"stray ENDSEC; what follows it was read as part of the same section")
	noEndNote         = formats.Warning.Note("structure", "section without an ENDSEC")
	secondDrawingNote = formats.Skipped.Note("misplaced", "drawing after the end of the first")
	outsideNote       = formats.Skipped.Note("misplaced", "entity outside the ENTITIES section and any block")
)
