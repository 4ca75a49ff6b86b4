package tables

import (
	"cmp"
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// Styles holds the records that text and annotations refer to. It has only those that were read with all their fields.
type Styles map[styleKey]tag.Fields

// styleKey names a record by its kind, and its name in upper case or its handle.
type styleKey struct{ kind, name, handle string }

// Add files a record under its name and its handle.
func (s Styles) Add(kind string, own tag.Fields) {
	s[styleKey{kind: kind, name: strings.ToUpper(own.Text(group.Name))}] = own
	s[styleKey{kind: kind, handle: own.Handle(group.Handle)}] = own
}

// Named returns the record of a kind with a name, or nil. The default name is STANDARD.
func (s Styles) Named(kind, name string) tag.Fields {
	return s[styleKey{kind: kind, name: strings.ToUpper(cmp.Or(name, "STANDARD"))}]
}

// WithHandle returns the record of a kind with a handle in upper case, or nil.
func (s Styles) WithHandle(kind, handle string) tag.Fields {
	if handle == "" {
		return nil
	}
	return s[styleKey{kind: kind, handle: handle}]
}

// IsStyle reports whether a kind of record belongs in Styles.
func IsStyle(kind string) bool {
	return kind == "STYLE" || kind == "DIMSTYLE" || kind == "MLINESTYLE" || kind == "BLOCK_RECORD"
}
