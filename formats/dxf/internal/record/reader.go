package record

import (
	"fmt"
	"math"
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Reader reads a file's records one at a time.
type Reader struct {
	Scanner *tag.Scanner
	Record  Record // the last one read; its memory is reused for the next

	// KeepsFields, if set, picks the kinds of record of which all tags are kept in Record.Fields.
	KeepsFields func(kind string) bool
	// Watch, if set, is shown each tag of a record after the first, and last the first tag of the next record.
	Watch func(*Record, *tag.Scanner)

	kinds map[string]string // from the file's spelling to upper case
}

// NewReader returns a reader that takes its tags from a scanner.
func NewReader(s *tag.Scanner) *Reader {
	return &Reader{Scanner: s, kinds: map[string]string{}}
}

// isNumber reports whether a group holds a number that belongs in Record.Numbers.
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

// ReadRecord reads the record whose first tag the scanner is at, and leaves it at the first tag of the next.
func (in *Reader) ReadRecord() error {
	s, r := in.Scanner, &in.Record
	r.reset(in.ScannedKind(), s.Position())
	r.Offset = s.Start
	known := vocabulary[r.Kind]
	extendedBy := otherApplication
	embedded := false
	keepsAll := in.KeepsFields != nil && in.KeepsFields(r.Kind)
	for {
		if err := s.Scan(); err != nil {
			return err
		}
		code := s.Code
		if in.Watch != nil {
			in.Watch(r, s)
		}
		if code == group.Type {
			r.applyElevation()
			return nil
		}
		if keepsAll {
			r.Fields = append(r.Fields, tag.FieldAt(s))
		}
		if known != nil && r.Unknown == 0 && !known.has(code) {
			r.Unknown = code
		}
		switch {
		case code >= group.FirstExtended:
			extendedBy = r.addExtended(s, extendedBy)
		case embedded || code == group.EmbeddedObject:
			embedded = true
		case !isNumber(code):
			r.addText(code, s.Value)
		case known != nil || keepsAll || isAlwaysRead(r.Kind, code):
			value, ok := s.Float()
			if !ok {
				r.Malformed = fmt.Errorf("group %d is %s, not a number", code, text.Quote(s.Value))
			} else if !(math.Abs(value) <= geom.MaxCoordinate) {
				return fmt.Errorf("%s: group %d of a %s is NaN, infinite or beyond %g", s.Here(), code, r.Kind, geom.MaxCoordinate)
			}
			r.Numbers = append(r.Numbers, tag.Number{Code: code, Value: value})
			r.Thick = r.Thick || code == group.Thickness && value != 0
		}
	}
}

// ScannedKind returns the value that the scanner is at as the name of a kind of record or section, in upper case. Names
// are shared, so that a record costs no allocation.
func (in *Reader) ScannedKind() string {
	const longest, mostKept = 40, 1000
	kind := in.Scanner.Value
	known, ok := in.kinds[string(kind)]
	if !ok {
		known = strings.ToUpper(string(kind[:min(len(kind), longest)]))
		if len(in.kinds) < mostKept {
			in.kinds[string(kind)] = known
		}
	}
	return known
}

// At reports whether the scanner is at the start of a record of some kind.
func (in *Reader) At(kind string) bool {
	return in.Scanner.Code == group.Type && in.ScannedKind() == kind
}
