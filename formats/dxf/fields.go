package dxf

import (
	"math"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/kernel/geom"
)

// field is any group of a record. Only text, annotations and their styles are kept so fully, and only if they are to be drawn.
type field struct {
	code   int
	number float64
	text   string
}

// fields is a record's groups, or a part of them, in order.
type fields []field

// fieldAt returns the group that a scanner is at. A damaged number is 0.
func fieldAt(s *scanner) field {
	if group.HoldsText(s.code) {
		return field{code: s.code, text: string(s.spelled())}
	}
	number, ok := s.float()
	if !ok || !(math.Abs(number) <= geom.MaxCoordinate) {
		number = 0
	}
	return field{code: s.code, number: number}
}

// numbers returns the groups that are numbers.
func (all fields) numbers() (t tags) {
	for _, f := range all {
		if !group.HoldsText(f.code) {
			t = append(t, tag{f.code, f.number})
		}
	}
	return t
}

// text returns the first value with a code, or nothing.
func (all fields) text(code int) string {
	if i := slices.IndexFunc(all, func(f field) bool { return f.code == code }); i >= 0 {
		return all[i].text
	}
	return ""
}

// handle returns the first value with a code, as handles are compared.
func (all fields) handle(code int) string { return strings.ToUpper(strings.TrimSpace(all.text(code))) }

// cut divides the groups at the first with a code whose text has a prefix, which belongs to neither part.
func (all fields) cut(code int, prefix string) (before, after fields, found bool) {
	i := slices.IndexFunc(all, func(f field) bool { return f.code == code && strings.HasPrefix(f.text, prefix) })
	if i < 0 {
		return all, nil, false
	}
	return all[:i], all[i+1:], true
}

// extended returns the extended data of one program.
func (all fields) extended(application string) fields {
	_, own, _ := all.cut(group.XApplication, application)
	own, _, _ = own.cut(group.XApplication, "")
	return own
}
