package lettering

import (
	"cmp"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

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

// set reads a paragraph's layout, such as xi-2,l2,qc,t4,8. A star resets a value.
func (l *layout) set(argument string) {
	isInTabs := false
	for item := range strings.SplitSeq(strings.TrimPrefix(argument, "x"), ",") {
		if item == "" {
			continue
		}
		number, _ := strconv.ParseFloat(strings.TrimLeft(item, "ilrtc"), 64)
		if !(math.Abs(number) < 1e6) {
			number = 0
		}
		switch {
		case item[0] == 't':
			isInTabs = true
			l.tabs = []float64{number}
		case isInTabs:
			l.tabs = append(l.tabs, number)
		case item[0] == 'i':
			l.indent = number
		case item[0] == 'l':
			l.left = number
		case item[0] == 'r':
			l.right = number
		case item[0] == 'q' && len(item) > 1:
			l.alignment = map[byte]rune{'l': 'l', 'c': 'c', 'r': 'r', 'j': 'l', 'd': 'l'}[item[1]]
		}
	}
}
