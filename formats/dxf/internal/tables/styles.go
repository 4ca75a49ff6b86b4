package tables

import (
	"cmp"
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// styles holds the records that composites refer to.
type styles map[styleKey]tag.Fields

// styleKey names a record by its kind, and its name in upper case or its handle.
type styleKey struct{ kind, name, handle string }

func (s styles) Add(kind string, own tag.Fields) {
	s[styleKey{kind: kind, name: strings.ToUpper(own.Text(group.Name))}] = own
	s[styleKey{kind: kind, handle: own.Handle(group.Handle)}] = own
}

func (s styles) Named(kind, name string) tag.Fields {
	return s[styleKey{kind: kind, name: strings.ToUpper(cmp.Or(name, "STANDARD"))}]
}

func (s styles) WithHandle(kind, handle string) tag.Fields {
	if handle == "" {
		return nil
	}
	return s[styleKey{kind: kind, handle: handle}]
}

// IsStyle reports whether a kind of record belongs in Styles.
func IsStyle(kind string) bool {
	return kind == "STYLE" || kind == "DIMSTYLE" || kind == "MLINESTYLE" || kind == "BLOCK_RECORD"
}
