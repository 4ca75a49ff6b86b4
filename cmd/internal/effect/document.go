package effect

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
)

// element is one of a document's, with where it lies in the text.
type element struct {
	xml.StartElement
	from, to int
	inside   int // where its start tag ends
	parent   *element
	children []*element
}

func (e *element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// walk visits an element and, unless that returns false, its descendants.
func (e *element) walk(visit func(*element) bool) {
	if visit(e) {
		for _, child := range e.children {
			child.walk(visit)
		}
	}
}

// document is an SVG as Inkscape hands it over, which is well-formed UTF-8.
type document struct {
	text     []byte
	root     *element
	referred map[string]bool // the ids that a link or a url names
}

var reference = regexp.MustCompile(`(?:href=["']|url\(["']?)#([^"')]+)`)

func referredIn(text []byte) map[string]bool {
	ids := map[string]bool{}
	for _, match := range reference.FindAllSubmatch(text, -1) {
		ids[string(match[1])] = true
	}
	return ids
}

func parse(text []byte) (*document, error) {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	top := new(element)
	for current := top; ; {
		from := int(decoder.InputOffset())
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) && len(top.children) == 1 {
			return &document{text, top.children[0], referredIn(text)}, nil
		}
		if err != nil {
			return nil, fmt.Errorf("the document is not XML: %w", err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			child := &element{StartElement: token.Copy(), from: from, inside: int(decoder.InputOffset()), parent: current}
			current.children = append(current.children, child)
			current = child
		case xml.EndElement:
			current.to = int(decoder.InputOffset())
			current = current.parent
		}
	}
}

// selected returns the elements that have some ids, from the bottom up, without those that lie in another of them.
func (d *document) selected(ids []string) (found []*element) {
	wanted := map[string]bool{}
	for _, id := range ids {
		wanted[id] = true
	}
	d.root.walk(func(e *element) bool {
		if e == d.root || !wanted[e.attribute("id")] {
			return true
		}
		found = append(found, e)
		return false
	})
	return found
}

// change puts some text in the place of a range.
type change struct {
	from, to int
	text     string
}

// changed returns the text after some changes that do not overlap.
func (d *document) changed(changes ...change) []byte {
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Or(a.from-b.from, a.to-b.to) })
	var out []byte
	at := 0
	for _, c := range changes {
		out = append(append(out, d.text[at:c.from]...), c.text...)
		at = c.to
	}
	return append(out, d.text[at:]...)
}

// hidingAllBut returns the changes that leave only some elements to be drawn.
func (d *document) hidingAllBut(shown []*element) (changes []change) {
	isShown, leadsToShown := map[*element]bool{}, map[*element]bool{}
	for _, e := range shown {
		isShown[e] = true
		for up := e.parent; up != nil; up = up.parent {
			leadsToShown[up] = true
		}
	}
	d.root.walk(func(e *element) bool {
		if !isShown[e] && !leadsToShown[e] {
			changes = append(changes, d.hiding(e))
		}
		return leadsToShown[e]
	})
	return changes
}

// hiding puts an element into defs, where a clone or a clip still finds it.
func (d *document) hiding(e *element) change {
	return change{e.from, e.to, "<defs>" + string(d.text[e.from:e.to]) + "</defs>"}
}

// opacity matches that property in a start tag, as an attribute or in a style. Its group is all but the value.
var opacity = regexp.MustCompile(`([\s"';]opacity\s*(?::|=\s*["']))[^;"']*`)

// unfadingAround returns the changes that make an element's ancestors opaque.
func (d *document) unfadingAround(e *element) (changes []change) {
	for e != d.root {
		e = e.parent
		tag := opacity.ReplaceAll(d.text[e.from:e.inside], []byte("${1}1"))
		changes = append(changes, change{e.from, e.inside, string(tag)})
	}
	return changes
}

// removing deletes an element, or hides it if anything refers to it or to a part of it.
func (d *document) removing(e *element) change {
	isNeeded := false
	e.walk(func(part *element) bool {
		isNeeded = isNeeded || d.referred[part.attribute("id")]
		return !isNeeded
	})
	if isNeeded {
		return d.hiding(e)
	}
	return change{from: e.from, to: e.to}
}

// unusedID returns a prefix that no id of the document starts with.
func (d *document) unusedID(stem string) string {
	for n := 1; ; n++ {
		if id := fmt.Sprint(stem, n); !bytes.Contains(d.text, []byte(`"`+id)) {
			return id
		}
	}
}
