package xmltree

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"sort"

	"github.com/mdspline/mdspline/formats/internal/text"
)

const maxEntityBytes = 16 << 20

var (
	entityDeclaration = text.Pattern(`<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|(?:SYSTEM|PUBLIC))`)
	errEntityLimit    = errors.New("entities expand to more than the limit of 16 MiB")
)

// entities expands the references to what a DOCTYPE declares. External entities are never fetched.
type entities struct {
	values   map[string]*entityValue
	budget   int
	external int // the number of references to external entities
	shifts   []shift
}

type entityValue struct {
	text               []byte
	external, open, ok bool
}

// shift records that the expanded text from start to end replaces a reference that ends at the offset original in the
// file.
type shift struct{ start, end, original int }

func newEntities(doctype []byte) *entities {
	e := &entities{values: map[string]*entityValue{}, budget: maxEntityBytes}
	for _, m := range entityDeclaration().FindAllSubmatch(doctype, -1) {
		if e.values[string(m[1])] == nil {
			e.values[string(m[1])] = &entityValue{text: append(bytes.Clone(m[2]), m[3]...), external: m[2] == nil && m[3] == nil}
		}
	}
	return e
}

// expand appends text with its references replaced.
func (e *entities) expand(dst, text []byte, offset, depth int) ([]byte, error) {
	for at := 0; ; {
		i := bytes.IndexByte(text[at:], '&')
		if i < 0 {
			return append(dst, text[at:]...), nil
		}
		dst = append(dst, text[at:at+i]...)
		at = at + i + 1
		name, _, _ := bytes.Cut(text[at:min(len(text), at+256)], []byte(";"))
		v := e.values[string(name)]
		if v == nil || at+len(name) == len(text) {
			dst = append(dst, '&')
			continue
		}
		if err := e.resolve(v, name, depth); err != nil {
			return nil, err
		}
		e.budget -= len(v.text)
		if e.budget < 0 {
			return nil, errEntityLimit
		}
		at += len(name) + 1
		if depth == 0 {
			e.shifts = append(e.shifts, shift{len(dst), len(dst) + len(v.text), offset + at})
		}
		dst = append(dst, v.text...)
	}
}

func (e *entities) resolve(v *entityValue, name []byte, depth int) (err error) {
	switch {
	case v.external:
		e.external++
	case v.open || depth > 64:
		return fmt.Errorf("the entity %q contains itself, or is nested deeper than the limit of 64", name)
	case !v.ok:
		v.open = true
		v.text, err = e.expand(nil, v.text, 0, depth+1)
		if !bytes.Contains(v.text, []byte("<")) {
			// Plain text may land inside an attribute's quotes.
			v.text = bytes.ReplaceAll(bytes.ReplaceAll(v.text, []byte(`"`), []byte("&quot;")), []byte("'"), []byte("&apos;"))
		}
		v.open, v.ok = false, true
	}
	return err
}

// original maps an offset in the expanded text to the file's, and reports whether it is outside every entity.
func (e *entities) original(offset int) (int, bool) {
	if e == nil {
		return offset, true
	}
	i := sort.Search(len(e.shifts), func(i int) bool { return e.shifts[i].start >= offset }) - 1
	if i < 0 {
		return offset, true
	}
	s := e.shifts[i]
	return s.original + max(offset-s.end, 0), offset >= s.end
}

// Unescaped replaces character references and the predefined entities.
func Unescaped(value []byte) []byte {
	if bytes.IndexByte(value, '&') < 0 {
		return value
	}
	return []byte(html.UnescapeString(string(value)))
}

// OriginalOffset maps an offset in Source to one in the file, and reports whether it lies outside every entity.
func (d *Document) OriginalOffset(offset int) (int, bool) { return d.entities.original(offset) }
