// Package record reads the records of a DXF file, which are its entities, table entries and objects. It knows which
// groups of each kind are understood, and keeps the values that outlines need.
package record

import (
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// Record is the tags from one group.Type to the next.
type Record struct {
	Kind     string // in upper case
	Position int64  // for tag.Scanner.Describe
	Offset   int64  // of its first byte

	tag.Numbers
	Fields tag.Fields // all its tags, if Reader.KeepsFields asks for them

	Name, Layer, Handle   []byte
	LineType, Description []byte
	LayoutName            []byte
	LayoutBlock           []byte // the handle of a LAYOUT's BLOCK_RECORD
	Dictionary            []byte // the handle of its extension dictionary
	Filter                []byte // in a dictionary, the handle of an entry that leads to a clip
	RoundTrip             []byte // in a dictionary, the handle of the XRECORD with what older versions cannot hold

	// These come from extended data.
	ID          []byte
	ShapeNumber int32 // entities with the same number above 0 are one shape
	LayerAlpha  int   // a layer's transparency, encoded as in group.Transparency

	Thick     bool  // it has a thickness
	Unknown   int   // the first group code that is not in its kind's vocabulary, or 0
	Malformed error // a value that should be a number and is not
}

// reset empties the record, and keeps its memory.
func (r *Record) reset(kind string, position int64) {
	r.Kind = kind
	r.Position = position
	r.Numbers = r.Numbers[:0]
	r.Name = r.Name[:0]
	r.Layer = r.Layer[:0]
	r.Handle = r.Handle[:0]
	r.LineType = r.LineType[:0]
	r.Description = r.Description[:0]
	r.LayoutName = r.LayoutName[:0]
	r.LayoutBlock = r.LayoutBlock[:0]
	r.Fields = r.Fields[:0]
	r.Dictionary = r.Dictionary[:0]
	r.Filter = r.Filter[:0]
	r.RoundTrip = r.RoundTrip[:0]
	r.ID = r.ID[:0]
	r.ShapeNumber = 0
	r.LayerAlpha = 0
	r.Thick = false
	r.Unknown = 0
	r.Malformed = nil
}

// UnknownGroupNote returns the note on the record's Unknown group.
func (r *Record) UnknownGroupNote() formats.Note {
	return formats.Skipped.Note("not-understood", fmt.Sprintf("group %d of a %s, which is not understood", r.Unknown, r.Kind))
}

// addText keeps a name or a handle, if it is one of those that are used.
func (r *Record) addText(code int, value []byte) {
	switch code {
	case group.LayoutName:
		if r.Kind == "LAYOUT" {
			r.LayoutName = append(r.LayoutName[:0], value...)
		}
	case group.LayoutBlockRecord:
		if r.Kind == "LAYOUT" {
			r.LayoutBlock = append(r.LayoutBlock[:0], value...)
		}
	case group.Name:
		r.Name = append(r.Name[:0], value...)
	case group.LineTypeDescription: // A dictionary has the name of an entry there.
		r.Description = append(r.Description[:0], value...)
	case group.Handle:
		r.Handle = append(r.Handle[:0], value...)
	case group.LineType:
		r.LineType = append(r.LineType[:0], value...)
	case group.Layer:
		r.Layer = append(r.Layer[:0], value...)
	case group.DictionaryEntry, group.HardOwner:
		if entry := string(r.Description); entry == "ACAD_FILTER" || entry == "SPATIAL" {
			r.Filter = append(r.Filter[:0], value...)
		} else if entry == "ACAD_XREC_ROUNDTRIP" {
			r.RoundTrip = append(r.RoundTrip[:0], value...)
		} else if code == group.HardOwner {
			r.Dictionary = append(r.Dictionary[:0], value...)
		}
	}
}

// applyElevation takes the elevation as z where there is no other z, as files from before R11 mean it.
func (r *Record) applyElevation() {
	switch r.Kind {
	case "POINT", "LINE", "ARC", "CIRCLE", "POLYLINE", "INSERT":
		if z := r.Get(group.Elevation, 0); z != 0 {
			r.Numbers = append(r.Numbers,
				tag.Number{Code: group.PrimaryPoint + group.Z, Value: z},
				tag.Number{Code: group.OtherPoint + group.Z, Value: z})
		}
	}
}

// IsInvisibleAttribute reports whether the record is an ATTRIB or an ATTDEF that is flagged as invisible.
func (r *Record) IsInvisibleAttribute() bool {
	isAttribute := r.Kind == "ATTRIB" || r.Kind == "ATTDEF"
	return isAttribute && r.HasBit(group.Flags, bit.AttributeInvisible)
}
