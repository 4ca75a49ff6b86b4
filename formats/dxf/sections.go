package dxf

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/internal/text"
)

// at reports whether the scanner is at a group 0 with a value.
func (f *file) at(kind string) bool {
	return f.scanner.Code == group.Type && f.intern(f.scanner.Value) == kind
}

// readSections reads the whole file. Some programs end a section early or not at all, and CAD programs put up with that.
func (f *file) readSections() error {
	s := f.scanner
	section := ""
	hasEntities := false
	err := s.Scan()
	if errors.Is(err, io.EOF) {
		return errors.New("the file is empty")
	}
	for err == nil && !f.at("EOF") {
		switch {
		case f.at("SECTION"):
			if err := s.Scan(); err != nil {
				return err
			}
			section = f.intern(s.Value)
			hasEntities = hasEntities || section == "ENTITIES"
			if !slices.Contains(quietSections, section) {
				f.Notes.Put(unknownSectionNote, 1, f.scanner.Here()+": "+section)
			}
			if err := s.Scan(); err != nil {
				return err
			}
		case section == "":
			return fmt.Errorf("%s: expected a SECTION, found %s; this is no DXF, or a damaged one", f.scanner.Here(), text.Quote(s.Value))
		default:
			f.Notes.Put(strayEndNote, 1, f.scanner.Here())
		}
		if err := f.readSection(section); err != nil {
			return err
		}
		if !f.at("ENDSEC") {
			f.Notes.Put(noEndNote, 1, f.scanner.Here()+": "+section)
			continue
		}
		err = s.Scan()
		if errors.Is(err, io.EOF) && hasEntities {
			return nil
		}
	}
	if err == nil && s.Scan() == nil && f.at("SECTION") { // anything else there is padding
		f.Notes.Put(secondDrawingNote, 1, f.scanner.Here())
	}
	return err
}

// readSection reads from the tag that the scanner is at, up to ENDSEC, SECTION or EOF.
func (f *file) readSection(section string) error {
	if err := f.readHeader(); err != nil {
		return err
	}
	if section == "ENTITIES" {
		f.into = &f.model
	} else if section != "BLOCKS" || f.into == &f.model {
		f.into = nil
	}
	for count := 0; ; count++ {
		kind := f.intern(f.scanner.Value)
		switch {
		case kind == "ENDSEC" || kind == "EOF" || kind == "SECTION":
			return nil
		case count%4096 == 0 && f.ctx.Err() != nil:
			return f.ctx.Err()
		}
		if err := f.readRecord(); err != nil {
			return err
		}
		if err := f.useRecord(section); err != nil {
			return err
		}
	}
}

func (f *file) useRecord(section string) error {
	if f.editor != nil {
		f.editor.useRecord(&f.record)
	}
	if isStyle(f.record.kind) && len(f.record.fields) > 0 {
		f.styles.add(f.record.kind, slices.Clone(f.record.fields))
	}
	r := &f.record
	switch {
	case section == "TABLES" && r.kind == "LAYER":
		f.readLayer()
		f.noteDefinition()
	case section == "TABLES" && r.kind == "LTYPE":
		f.readLineType()
		f.noteDefinition()
	case section == "TABLES" && r.kind == "BLOCK_RECORD" || section == "OBJECTS" && r.kind == "LAYOUT":
		f.readLayoutRecord()
	case section == "BLOCKS" && r.kind == "BLOCK":
		f.into = f.block(r.name)
		f.into.defined = true
		f.into.base = r.Point(group.BlockBasePoint)
		f.into.external = r.HasBit(group.Flags, bit.BlockExternal)
		f.noteDefinition()
	case section == "BLOCKS" && r.kind == "ENDBLK":
		f.into = nil
	case f.into != nil:
		return f.readEntity(f.into)
	case section == "BLOCKS" || drawn(r.kind):
		f.Notes.Put(outsideNote, 1, f.scanner.Describe(r.position)+": "+r.kind)
	case section == "OBJECTS":
		f.clips.add(r)
	}
	return nil
}

// drawn reports whether a kind of record is one of the entities that are read.
func drawn(kind string) bool { return vocabulary[kind] != nil && vocabulary[kind].has(group.Layer) }

// noteDefinition tells of what was not understood in a layer, a line type or a block.
func (f *file) noteDefinition() {
	r := &f.record
	if r.malformed != nil {
		kind := formats.Skipped.Note("malformed", "value in a "+r.kind+" that is no number")
		f.Notes.Put(kind, 1, f.scanner.Describe(r.position)+": "+r.malformed.Error())
	}
	if r.unknown != 0 {
		f.Notes.Put(r.unknownGroup(), 1, f.scanner.Describe(r.position))
	}
}
