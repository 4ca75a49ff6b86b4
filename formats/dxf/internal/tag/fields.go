package tag

import (
	"math"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Field is a tag of any type. Fields take more memory than Numbers, so they are kept only for text, annotations, fills
// and their styles, and only if those are to be drawn.
type Field struct {
	Code   int
	Number float64
	Text   string
}

// Fields is the tags of a record, or a part of them, in the file's order.
type Fields []Field

// FieldAt returns the tag that a scanner is at. A damaged number is read as 0.
func FieldAt(s *Scanner) Field {
	switch {
	case s.Code == group.TextValue || s.Code == group.MTextChunk || s.Code == group.ContextText:
		return Field{Code: s.Code, Text: string(s.spelled())}
	case group.HoldsText(s.Code): // Spaces round a name or a handle are no part of it.
		return Field{Code: s.Code, Text: string(s.Value)}
	}
	number, ok := s.Float()
	if !ok || !(math.Abs(number) <= geom.MaxCoordinate) {
		number = 0
	}
	return Field{Code: s.Code, Number: number}
}

// Numbers returns the groups that are numbers.
func (all Fields) Numbers() (t Numbers) {
	for _, f := range all {
		if !group.HoldsText(f.Code) {
			t = append(t, Number{Code: f.Code, Value: f.Number})
		}
	}
	return t
}

// Text returns the first value with a code, or the empty string.
func (all Fields) Text(code int) string {
	if i := slices.IndexFunc(all, func(f Field) bool { return f.Code == code }); i >= 0 {
		return all[i].Text
	}
	return ""
}

// Handle returns the first value with a code in upper case, in which handles are compared.
func (all Fields) Handle(code int) string { return strings.ToUpper(all.Text(code)) }

// Cut divides the list at the first tag that has a code and whose text has a prefix. That tag belongs to neither part.
func (all Fields) Cut(code int, prefix string) (before, after Fields, found bool) {
	i := slices.IndexFunc(all, func(f Field) bool { return f.Code == code && strings.HasPrefix(f.Text, prefix) })
	if i < 0 {
		return all, nil, false
	}
	return all[:i], all[i+1:], true
}

// Extended returns the extended data of one program.
func (all Fields) Extended(application string) Fields {
	_, own, _ := all.Cut(group.XApplication, application)
	own, _, _ = own.Cut(group.XApplication, "")
	return own
}
