package dxf

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/mdspline/mdspline/formats"
)

// names holds the layers and colours as the file will have them.
type names struct {
	layers  map[string]formats.Layer // by the drawing's name for them
	table   []formats.Layer
	indices map[formats.Color]indexed
	modern  bool // R2007 is needed, for text beyond ASCII or colours beyond the index
}

type indexed struct {
	index int
	exact bool
}

func (n *names) index(c formats.Color) (int, bool) {
	i, ok := n.indices[c]
	if !ok {
		i.index, i.exact = nearestIndex(c)
		n.indices[c] = i
	}
	return i.index, i.exact
}

func newNames(d *formats.Drawing, r12 bool, notes *formats.Notes) names {
	n := names{layers: map[string]formats.Layer{}, indices: map[formats.Color]indexed{}}
	taken := map[string]bool{}
	use := func(s string, c formats.Color) {
		_, exact := n.index(c)
		n.modern = n.modern || !exact || strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII })
	}
	add := func(l formats.Layer) {
		if _, ok := n.layers[l.Name]; ok {
			return
		}
		use(l.Name, l.Color)
		legal := legalName(l.Name, r12)
		name := legal
		for k := 2; taken[strings.ToUpper(name)]; k++ {
			name = fmt.Sprintf("%s_%d", legal, k)
		}
		if name != l.Name {
			notes.Add(formats.Warning, "layer renamed, since DXF does not allow its name", 1, fmt.Sprintf("%q is now %q", l.Name, name))
		}
		taken[strings.ToUpper(name)] = true
		if r12 {
			name, _ = charmap.Windows1252.NewEncoder().String(name) // legalName left only what it can encode
		}
		n.layers[l.Name] = formats.Layer{Name: name, Color: l.Color}
		n.table = append(n.table, n.layers[l.Name])
	}
	zero := formats.Layer{Name: "0"}
	for _, l := range d.Layers {
		if l.Name == zero.Name {
			zero = l
		}
	}
	add(zero)
	n.layers[""] = zero
	for _, l := range d.Layers {
		add(l)
	}
	for i := range d.Shapes {
		s := &d.Shapes[i]
		add(formats.Layer{Name: s.Layer})
		use(s.ID, s.Style.Color())
	}
	return n
}

// legalName replaces what a table entry's name may not hold.
func legalName(name string, r12 bool) string {
	name = strings.Map(func(r rune) rune {
		_, encodable := charmap.Windows1252.EncodeRune(r)
		if unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp) || strings.ContainsRune("<>/\\\":;?*|=`,", r) || r12 && !encodable {
			return '_'
		}
		return r
	}, name)
	if name = strings.TrimSpace(name); name == "" {
		return "_"
	}
	return chunks(name, 240)[0]
}

// escaped keeps free text on its one line, and from being trimmed.
func escaped(s string) string {
	var b strings.Builder
	for _, r := range s {
		if r <= ' ' || r == '\\' || r == '^' || unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp) {
			fmt.Fprintf(&b, `\U+%04X`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// chunks cuts text, between characters, into parts of at most size bytes.
func chunks(s string, size int) (parts []string) {
	for s != "" {
		n := min(size, len(s))
		for n < len(s) && !utf8.RuneStart(s[n]) {
			n--
		}
		parts, s = append(parts, s[:n]), s[n:]
	}
	return parts
}
