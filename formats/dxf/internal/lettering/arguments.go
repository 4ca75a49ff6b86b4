package lettering

import (
	"cmp"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mdspline/mdspline/formats/internal/text"

	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

// set changes a number of the style. With an x after it, the value multiplies the old one.
func (s *Style) set(letter rune, argument string) {
	const largest = 1e12
	digits, isRelative := strings.CutSuffix(argument, "x")
	value, err := strconv.ParseFloat(digits, 64)
	if err != nil || math.Abs(value) > largest {
		return
	}
	scale := func(field *float64) {
		product := value
		if isRelative {
			product *= cmp.Or(*field, 1)
		}
		if product > 0 && product < largest {
			*field = product
		}
	}
	whole := pen.Packed(int64(value))
	switch letter {
	case 'H':
		scale(&s.Height)
	case 'W':
		scale(&s.Width)
	case 'T':
		scale(&s.tracking)
	case 'Q':
		s.Slant = value
	case 'A':
		s.alignment = min(max(int(value), 0), 2)
	case 'C':
		s.Color = pen.PackedIndex | min(whole, 256)
	default: // Its bytes are blue, green and red.
		s.Color = pen.PackedRGB | whole&0xff<<16 | whole&0xff00 | whole>>16&0xff
	}
}

// setFont takes the font that a code names. The symbols of GDT come from the font that is in use, or from those that it falls back on.
func (s *Style) setFont(argument string) {
	name, _, _ := strings.Cut(strings.ToLower(argument), "|")
	s.isSymbolic = slices.Contains([]string{"gdt", "amgdt"}, strings.TrimSuffix(name, path.Ext(name)))
	if !s.isSymbolic {
		s.Font = fontOf(argument, s.Font)
	}
}

// fontOf reads a font such as Arial|b1|i0|c0|p34, or romans.shx. Without a name, only its weight and slant change.
func fontOf(argument string, old typeset.Query) typeset.Query {
	parts := strings.Split(argument, "|")
	font := FontNamed(parts[0], "")
	if parts[0] == "" {
		font = typeset.Query{Families: old.Families, File: old.File}
	}
	if slices.Contains(parts[1:], "b1") {
		font.Weight = typeset.Bold
	}
	font.Italic = slices.Contains(parts[1:], "i1")
	return font
}

// FontNamed returns the query for the name of a font or of its file, and for its family if that is known too.
func FontNamed(name, family string) typeset.Query {
	extension := path.Ext(name)
	var q typeset.Query
	if slices.Contains([]string{".ttf", ".otf", ".ttc"}, strings.ToLower(extension)) {
		q.File = name
		name = strings.TrimSuffix(name[strings.LastIndexAny(name, `/\`)+1:], extension)
	}
	if strings.HasSuffix(strings.ToLower(name), "bd") { // as in Windows's arialbd.ttf
		q.Weight = typeset.Bold
	}
	if cmp.Or(family, name) != "" {
		q.Families = []string{cmp.Or(family, name)}
	}
	return q
}

// layoutItem matches one setting of a paragraph: its letters, and a number or a star. The commas between them may be missing.
var layoutItem = text.Pattern(`(q.|s.|t?D.|t?[a-z]?)(\*|[-+]?[0-9.]+(?:e[-+]?[0-9]+)?)?`)

// set reads a paragraph's layout, such as xi-2,l2,qc,t4,r8. A star resets a value.
func (l *layout) set(argument string) {
	isInTabs := false
	for _, item := range layoutItem().FindAllStringSubmatch(strings.TrimPrefix(argument, "x"), -1) {
		letters, isTab := strings.CutPrefix(item[1], "t")
		number, _ := strconv.ParseFloat(item[2], 64)
		if !(math.Abs(number) < 1e6) {
			number = 0
		}
		if isTab {
			isInTabs = true
			l.tabs = nil
		}
		switch {
		case strings.HasPrefix(letters, "q"):
			l.alignment = map[string]rune{"ql": 'l', "qc": 'c', "qr": 'r', "qj": 'l', "qd": 'l'}[letters]
		case item[2] == "":
		case isInTabs:
			l.tabs = append(slices.Clip(l.tabs), tabOf(letters, number))
		case letters == "i":
			l.indent = number
		case letters == "l":
			l.left = number
		case letters == "r":
			l.right = number
		}
	}
}

// tabOf returns the stop at a place whose kind is c for centre, r for right, or D and a separator for decimal.
func tabOf(kind string, place float64) tab {
	t := tab{place: place, share: map[string]float64{"c": 0.5, "r": 1}[kind]}
	if separator, isDecimal := strings.CutPrefix(kind, "D"); isDecimal {
		t.share = 1
		t.separator, _ = utf8.DecodeRuneInString(separator)
	}
	return t
}
