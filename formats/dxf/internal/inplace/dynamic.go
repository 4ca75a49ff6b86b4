package inplace

import (
	"bytes"

	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// dynamicBlocks finds the blocks whose shape a CAD program works out from parameters. The table record of such a
// block, or of a copy of one, has extended data that says so, or owns a dictionary with the parameters.
type dynamicBlocks struct {
	present      bool // the record being read says so
	dictionaries map[string]bool
	records      map[*database.Block]string // the handle of each one's dictionary, or marked
}

// marked stands for the dictionary of a block whose own record says that it is dynamic.
const marked = "dynamic"

func (d *dynamicBlocks) see(r *record.Record, s *tag.Scanner) {
	switch {
	case s.Code == group.XApplication && r.Kind == "BLOCK_RECORD":
		d.present = d.present || bytes.HasPrefix(s.Value, []byte("AcDbDynamicBlock")) || string(s.Value) == "AcDbBlockRepBTag"
	case s.Code == group.DictionaryEntryName && r.Kind == "DICTIONARY":
		d.present = d.present || string(s.Value) == "ACAD_ENHANCEDBLOCK"
	}
}

func (d *dynamicBlocks) useRecord(db *database.Database, r *record.Record) {
	if d.records == nil {
		d.records = map[*database.Block]string{}
		d.dictionaries = map[string]bool{marked: true}
	}
	switch {
	case r.Kind == "BLOCK_RECORD" && d.present:
		d.records[db.Block(r.Name)] = marked
	case r.Kind == "BLOCK_RECORD" && len(r.Dictionary) > 0:
		d.records[db.Block(r.Name)] = tag.HandleKey(r.Dictionary)
	case d.present && len(r.Handle) > 0:
		d.dictionaries[tag.HandleKey(r.Handle)] = true
	}
	d.present = false
}

func (d *dynamicBlocks) has(b *database.Block) bool { return d.dictionaries[d.records[b]] }
