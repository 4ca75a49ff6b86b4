package dxf

import (
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/kernel/geom"
)

// record is everything from one group 0 to the next.
type record struct {
	kind     string
	position int64
	offset   int64 // of its first byte
	tag.Numbers
	fields tag.Fields // all its groups, if it is a composite or the style of one

	name, layer, handle   []byte
	lineType, description []byte
	text, lastOwner       []byte // of a LAYOUT: its name, and its block's record
	dictionary            []byte // the handle of the one that it owns
	filter                []byte // in a dictionary, the handle of an entry that leads to a clip

	// From extended data.
	id         []byte
	group      int32 // entities with the same number above 0 are one shape
	layerAlpha int   // a layer's transparency, as in group 440

	// For an editor.
	head   uint64 // a hash of the tags that are not its shape or its handle
	reacts bool

	thick     bool
	unknown   int // the first group code that is not in its kind's vocabulary
	malformed error
}

// reset empties the record, and keeps its memory.
func (r *record) reset(kind string, position int64) {
	r.kind = kind
	r.position = position
	r.Numbers = r.Numbers[:0]
	r.name = r.name[:0]
	r.layer = r.layer[:0]
	r.handle = r.handle[:0]
	r.lineType = r.lineType[:0]
	r.description = r.description[:0]
	r.text = r.text[:0]
	r.lastOwner = r.lastOwner[:0]
	r.fields = r.fields[:0]
	r.dictionary = r.dictionary[:0]
	r.filter = r.filter[:0]
	r.id = r.id[:0]
	r.group = 0
	r.layerAlpha = 0
	r.thick = false
	r.unknown = 0
	r.malformed = nil
	r.reacts = false
}

func (r *record) unknownGroup() formats.Note {
	return formats.Skipped.Note("not-understood", fmt.Sprintf("group %d of a %s, which is not understood", r.unknown, r.kind))
}

// isNumber picks the group codes whose numbers are of use.
func isNumber(code int) bool {
	switch code {
	case group.LayerPlotting, group.LineWeight, group.TrueColor, group.Transparency:
		return true
	}
	return group.HoldsBasicNumber(code)
}

// isAlwaysRead reports whether a number is needed even from a record whose kind is not in the vocabulary.
func isAlwaysRead(kind string, code int) bool {
	switch code {
	case group.Visibility, group.PaperSpace, group.Flags:
		return true
	}
	return code == group.LayoutTabOrder && kind == "LAYOUT"
}

// readRecord reads the record whose group 0 the scanner is at, and leaves it at the next.
func (f *file) readRecord() error {
	s, r := f.scanner, &f.record
	r.reset(f.intern(s.Value), s.Position())
	r.offset = s.Start
	known := vocabulary[r.kind]
	application := otherApplication
	embedded := false
	keepsAll := f.composer(r.kind) != nil || (f.Text || f.Annotations) && isStyle(r.kind)
	for {
		if err := s.Scan(); err != nil {
			return err
		}
		code := s.Code
		if f.editor != nil {
			f.editor.see(r, s)
		}
		if code == group.Type {
			r.applyElevation()
			return nil
		}
		if keepsAll {
			r.fields = append(r.fields, tag.FieldAt(s))
		}
		if known != nil && r.unknown == 0 && !known.has(code) {
			r.unknown = code
		}
		switch {
		case code >= group.FirstExtended:
			application = r.addExtended(s, application)
		case embedded || code == group.EmbeddedObject:
			embedded = true
		case !isNumber(code):
			r.addText(code, s.Value)
		case known != nil || keepsAll || isAlwaysRead(r.kind, code):
			value, ok := s.Float()
			if !ok {
				r.malformed = fmt.Errorf("group %d is %s, not a number", code, text.Quote(s.Value))
			} else if !(math.Abs(value) <= geom.MaxCoordinate) {
				return fmt.Errorf("%s: group %d of a %s is NaN, infinite or beyond %g", f.scanner.Here(), code, r.kind, geom.MaxCoordinate)
			}
			r.Numbers = append(r.Numbers, tag.Number{Code: code, Value: value})
			r.thick = r.thick || code == group.Thickness && value != 0
		}
	}
}

func (r *record) addText(code int, value []byte) {
	switch code {
	case group.LayoutName:
		if r.kind == "LAYOUT" {
			r.text = append(r.text[:0], value...)
		}
	case group.LayoutBlockRecord:
		if r.kind == "LAYOUT" {
			r.lastOwner = append(r.lastOwner[:0], value...)
		}
	case group.Name:
		r.name = append(r.name[:0], value...)
	case group.LineTypeDescription: // A dictionary has the name of an entry there.
		r.description = append(r.description[:0], value...)
	case group.Handle:
		r.handle = append(r.handle[:0], value...)
	case group.LineType:
		r.lineType = append(r.lineType[:0], value...)
	case group.Layer:
		r.layer = append(r.layer[:0], value...)
	case group.DictionaryEntry, group.HardOwner:
		if entry := string(r.description); entry == "ACAD_FILTER" || entry == "SPATIAL" {
			r.filter = append(r.filter[:0], value...)
		} else if code == group.HardOwner {
			r.dictionary = append(r.dictionary[:0], value...)
		}
	}
}

// owner is the program whose extended data is being read.
type owner int

const (
	otherApplication owner = iota
	ourApplication
	transparencyApplication
)

// addExtended reads a tag of extended data, and returns whose the next one is.
func (r *record) addExtended(s *tag.Scanner, current owner) owner {
	switch {
	case s.Code == group.XApplication && string(s.Value) == application:
		return ourApplication
	case s.Code == group.XApplication && string(s.Value) == "AcCmTransparency":
		return transparencyApplication
	case s.Code == group.XApplication:
		return otherApplication
	case s.Code == group.XString && current == ourApplication:
		r.id = append(r.id, s.Value...)
	case s.Code == group.XLong && current == ourApplication:
		number, _ := s.Float() // a damaged number only ungroups
		r.group = int32(number)
	case s.Code == group.XLong && current == transparencyApplication:
		alpha, _ := s.Float() // a damaged number leaves the layer opaque
		r.layerAlpha = int(int32(alpha))
	}
	return current
}

// applyElevation takes group 38 as z where there is no other, as files from before R11 mean it.
func (r *record) applyElevation() {
	switch r.kind {
	case "POINT", "LINE", "ARC", "CIRCLE", "POLYLINE", "INSERT":
		if z := r.Get(group.Elevation, 0); z != 0 {
			r.Numbers = append(r.Numbers, tag.Number{Code: group.PrimaryPoint + group.Z, Value: z}, tag.Number{Code: group.OtherPoint + group.Z, Value: z})
		}
	}
}

func (r *record) isInvisibleAttribute() bool {
	isAttribute := r.kind == "ATTRIB" || r.kind == "ATTDEF"
	return isAttribute && r.HasBit(group.Flags, bit.AttributeInvisible)
}
