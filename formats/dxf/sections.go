package dxf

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
func (f *file) readSections() error {
	s := f.Scanner
	section := ""
	hasEntities := false
	err := s.Scan()
	if errors.Is(err, io.EOF) {
		return errors.New("the file is empty")
	}
	for err == nil && !f.At("EOF") {
		switch {
		case f.At("SECTION"):
			if err := s.Scan(); err != nil {
				return err
			}
			section = f.ScannedKind()
			hasEntities = hasEntities || section == "ENTITIES"
			if !record.IsKnownSection(section) {
				f.Notes.Put(unknownSectionNote, 1, f.Scanner.Here()+": "+section)
			}
			if err := s.Scan(); err != nil {
				return err
			}
		case section == "":
			return fmt.Errorf("%s: expected a SECTION, found %s; this is no DXF, or a damaged one", f.Scanner.Here(), text.Quote(s.Value))
		default:
			f.Notes.Put(strayEndNote, 1, f.Scanner.Here())
		}
		if err := f.readSection(section); err != nil {
			return err
		}
		if !f.At("ENDSEC") {
			f.Notes.Put(noEndNote, 1, f.Scanner.Here()+": "+section)
			continue
		}
		err = s.Scan()
		if errors.Is(err, io.EOF) && hasEntities {
			return nil
		}
	}
	if err == nil && s.Scan() == nil && f.At("SECTION") { // anything else there is padding
		f.Notes.Put(secondDrawingNote, 1, f.Scanner.Here())
	}
	return err
}

// readSection reads from the tag that the scanner is at, up to ENDSEC, SECTION or EOF.
func (f *file) readSection(section string) error {
	if err := f.ReadHeader(f.Scanner); err != nil {
		return err
	}
	if section == "ENTITIES" {
		f.into = &f.Model
	} else if section != "BLOCKS" || f.into == &f.Model {
		f.into = nil
	}
	for count := 0; ; count++ {
		kind := f.ScannedKind()
		switch {
		case kind == "ENDSEC" || kind == "EOF" || kind == "SECTION":
			return nil
		case count%4096 == 0 && f.ctx.Err() != nil:
			return f.ctx.Err()
		}
		if err := f.ReadRecord(); err != nil {
			return err
		}
		if err := f.useRecord(section); err != nil {
			return err
		}
	}
}

func (f *file) useRecord(section string) error {
	if f.editor != nil {
		f.editor.useRecord(&f.Record)
	}
	if tables.IsStyle(f.Record.Kind) && len(f.Record.Fields) > 0 {
		f.Styles.Add(f.Record.Kind, slices.Clone(f.Record.Fields))
	}
	r := &f.Record
	switch {
	case section == "TABLES" && r.Kind == "LAYER":
		f.ReadLayer(r)
		f.noteDefinition()
	case section == "TABLES" && r.Kind == "LTYPE":
		f.ReadLineType(r)
		f.noteDefinition()
	case section == "TABLES" && r.Kind == "BLOCK_RECORD" || section == "OBJECTS" && r.Kind == "LAYOUT":
		f.ReadLayoutRecord(r)
	case section == "BLOCKS" && r.Kind == "BLOCK":
		f.into = f.ReadBlock(r)
		f.noteDefinition()
	case section == "BLOCKS" && r.Kind == "ENDBLK":
		f.into = nil
	case f.into != nil:
		return f.readEntity(f.into)
	case section == "BLOCKS" || record.IsOutline(r.Kind):
		f.Notes.Put(outsideNote, 1, f.Scanner.Describe(r.Position)+": "+r.Kind)
	case section == "OBJECTS":
		f.Boundaries.Add(r)
	}
	return nil
}

// noteDefinition tells of what was not understood in a layer, a line type or a block.
func (f *file) noteDefinition() {
	r := &f.Record
	if r.Malformed != nil {
		kind := formats.Skipped.Note("malformed", "value in a "+r.Kind+" that is no number")
		f.Notes.Put(kind, 1, f.Scanner.Describe(r.Position)+": "+r.Malformed.Error())
	}
	if r.Unknown != 0 {
		f.Notes.Put(r.UnknownGroupNote(), 1, f.Scanner.Describe(r.Position))
	}
}
