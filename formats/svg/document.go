package svg

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/formats/internal/text"
)

const maxDepth = 1024

// document is an XML file's elements, in order. It keeps offsets into the text, not copies, and
// attributes are scanned again when they are needed. General XML readers take several times the
// file's size, or accept truncated files, or cannot say where an attribute's bytes are.
type document struct {
	original, text []byte // before and after entities are expanded
	entities       *entities
	nodes          []node
	ids            map[string]int32
	namespaces     map[string]string // by prefix, as last declared
	cursor, line   int               // a place whose line is known
}

// node is an element. Its descendants are the nodes after it, up to end.
type node struct {
	name, attributes int32 // offsets; the name ends where the attributes begin
	parent, end      int32
	element          element
}

func (d *document) lineOf(offset int) int {
	offset, _ = d.entities.original(offset)
	offset = min(offset, len(d.original))
	if offset < d.cursor {
		d.cursor, d.line = 0, 0
	}
	d.line += bytes.Count(d.original[d.cursor:offset], []byte("\n"))
	d.cursor = offset
	return d.line + 1
}

func (d *document) errorAt(offset int, format string, arguments ...any) error {
	return fmt.Errorf("line %d: "+format, append([]any{d.lineOf(offset)}, arguments...)...)
}

func (d *document) name(n int32) []byte { return d.text[d.nodes[n].name:d.nodes[n].attributes] }

func (d *document) localName(n int32) []byte {
	name := d.name(n)
	return name[bytes.IndexByte(name, ':')+1:]
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f' }

func (d *document) skipSpace(at int) int {
	for at < len(d.text) && isSpace(d.text[at]) {
		at++
	}
	return at
}

func (d *document) nameEnd(at int) int {
	for at < len(d.text) {
		if c := d.text[at]; c <= ' ' || c == '=' || c == '>' || c == '/' || c == '<' {
			break
		}
		at++
	}
	return at
}

// attribute scans the attribute at an offset, and returns the offset after it. At the end of the
// tag, and on an error, name is nil.
func (d *document) attribute(at int) (name, value []byte, next int) {
	at = d.skipSpace(at)
	end := d.nameEnd(at)
	quote := d.skipSpace(end)
	if end == at || quote == len(d.text) || d.text[quote] != '=' {
		return nil, nil, at
	}
	quote = d.skipSpace(quote + 1)
	if quote == len(d.text) || d.text[quote] != '"' && d.text[quote] != '\'' {
		return nil, nil, at
	}
	length := bytes.IndexByte(d.text[quote+1:], d.text[quote])
	if length < 0 {
		return nil, nil, len(d.text)
	}
	return d.text[at:end], d.text[quote+1 : quote+1+length], quote + length + 2
}

// lookup returns an element's attribute, or nil.
func (d *document) lookup(n int32, wanted string) []byte {
	for name, value, at := d.attribute(int(d.nodes[n].attributes)); name != nil; name, value, at = d.attribute(at) {
		if string(name) == wanted || wanted == "href" && bytes.HasSuffix(name, []byte(":href")) {
			return unescaped(value)
		}
	}
	return nil
}

// find returns the element that a reference such as #name points to, or −1.
func (d *document) find(reference []byte) int32 {
	if d.ids == nil {
		d.ids = map[string]int32{}
		for n := int32(len(d.nodes)) - 1; n >= 0; n-- {
			if id := d.lookup(n, "id"); id != nil {
				d.ids[string(id)] = n
			}
		}
	}
	if id, local := bytes.CutPrefix(bytes.TrimSpace(reference), []byte("#")); local {
		if n, ok := d.ids[string(id)]; ok {
			return n
		}
	}
	return -1
}

func (d *document) children(n int32) func(yield func(int32) bool) {
	return func(yield func(int32) bool) {
		for child := n + 1; child < d.nodes[n].end && yield(child); child = d.nodes[child].end {
		}
	}
}

// hasText reports whether an element or any inside it holds more than white space.
func (d *document) hasText(n int32) bool {
	end := len(d.text)
	if next := d.nodes[n].end; int(next) < len(d.nodes) {
		end = int(d.nodes[next].name) - 1
	}
	for _, afterTag := range bytes.Split(d.text[d.nodes[n].attributes:end], []byte(">"))[1:] {
		if plain, markup, _ := bytes.Cut(afterTag, []byte("<")); len(bytes.TrimSpace(plain)) > 0 || bytes.HasPrefix(markup, []byte("![CDATA[")) {
			return true
		}
	}
	return bytes.Contains(d.text[d.nodes[n].attributes:end], []byte("tref"))
}

// parser builds a document.
type parser struct {
	*document
	open     int32 // the element being read
	depth    int
	bindings map[string][]bool // for each prefix, whether its declarations in scope are SVG's
	declared []declaration
}

type declaration struct {
	prefix string
	owner  int32
}

var errTruncated = errors.New("the file is truncated")

func parse(source []byte) (*document, error) {
	p := parser{document: &document{original: source, text: source, namespaces: map[string]string{}}, open: -1, bindings: map[string][]bool{}}
	p.nodes = make([]node, 0, min(bytes.Count(source, []byte("<")), len(source)/32))
	at := p.skipSpace(0)
	if at == len(source) {
		return nil, errors.New("the file is empty")
	}
	if source[at] != '<' {
		return nil, p.errorAt(at, "expected XML, found %s; this is no SVG", text.Quote(source[at:]))
	}
	for p.open >= 0 || len(p.nodes) == 0 {
		i := bytes.IndexByte(p.text[at:], '<')
		if i < 0 {
			return nil, p.errorAt(len(p.text), "%w", errTruncated)
		}
		var err error
		at, err = p.markup(at + i)
		if err != nil {
			return nil, err
		}
	}
	if p.nodes[0].element != svgElement {
		return nil, p.errorAt(int(p.nodes[0].name), "the root element is %s, not SVG's svg; this is no SVG", text.Quote(p.name(0)))
	}
	if rest := p.text[at:]; bytes.Contains(rest, []byte("<svg")) && !bytes.Contains(rest, []byte("<!--")) {
		return nil, p.errorAt(at, "another document follows the end of this one")
	}
	return p.document, nil
}

// markup reads what starts at a "<", and returns the offset after it.
func (p *parser) markup(at int) (int, error) {
	rest := p.text[at:]
	skip := func(terminator string) (int, error) {
		if i := bytes.Index(rest, []byte(terminator)); i >= 0 {
			return at + i + len(terminator), nil
		}
		return 0, p.errorAt(at, "%w", errTruncated)
	}
	switch {
	case len(rest) > 1 && rest[1] != '!' && rest[1] != '?' && rest[1] != '/':
		return p.startTag(at)
	case bytes.HasPrefix(rest, []byte("</")):
		name := p.text[at+2 : p.nameEnd(at+2)]
		next, err := skip(">")
		if err == nil && (p.open < 0 || !bytes.Equal(name, p.name(p.open))) {
			return 0, p.errorAt(at, "the end tag %s matches no start tag", text.Quote(name))
		} else if err == nil {
			p.close()
		}
		return next, err
	case bytes.HasPrefix(rest, []byte("<!--")):
		return skip("-->")
	case bytes.HasPrefix(rest, []byte("<![CDATA[")):
		return skip("]]>")
	case bytes.HasPrefix(rest, []byte("<?")):
		return skip("?>")
	case bytes.HasPrefix(rest, []byte("<!DOCTYPE")) && len(p.nodes) == 0 && p.entities == nil:
		return p.doctype(at)
	}
	return skip(">")
}

func (p *parser) doctype(start int) (int, error) {
	inside := false
	for at := start; at < len(p.text); at++ {
		terminator := ""
		switch c := p.text[at]; {
		case c == '"' || c == '\'':
			terminator = string(c)
		case bytes.HasPrefix(p.text[at:], []byte("<!--")):
			terminator = "-->"
		case c == '[' || c == ']':
			inside = c == '['
		case c == '>' && !inside:
			p.entities = newEntities(p.text[start:at])
			if len(p.entities.values) > 0 {
				expanded, err := p.entities.expand(bytes.Clone(p.text[:at]), p.text[at:], at, 0)
				if err != nil {
					return 0, p.errorAt(start, "%w", err)
				}
				p.text = expanded
			}
			return at + 1, nil
		}
		if terminator != "" {
			i := bytes.Index(p.text[at+1:], []byte(terminator))
			if i < 0 {
				break
			}
			at += i + len(terminator)
		}
	}
	return 0, p.errorAt(start, "%w", errTruncated)
}

func (p *parser) startTag(start int) (int, error) {
	n := int32(len(p.nodes))
	end := p.nameEnd(start + 1)
	p.depth++
	if p.depth > maxDepth {
		return 0, p.errorAt(start, "elements are nested deeper than the limit of %d", maxDepth)
	}
	name, value, at := p.attribute(end)
	for ; name != nil; name, value, at = p.attribute(at) {
		if prefix, ok := bytes.CutPrefix(name, []byte("xmlns")); ok && (len(prefix) == 0 || prefix[0] == ':') {
			key := string(bytes.TrimPrefix(prefix, []byte(":")))
			p.bindings[key] = append(p.bindings[key], string(value) == svgNamespace || len(value) == 0)
			p.declared = append(p.declared, declaration{key, n})
			p.namespaces[key] = string(value)
		}
	}
	empty := bytes.HasPrefix(p.text[at:], []byte("/>"))
	if end == start+1 || !empty && !bytes.HasPrefix(p.text[at:], []byte(">")) {
		if bytes.IndexByte(p.text[at:], '>') < 0 {
			return 0, p.errorAt(len(p.text), "%w", errTruncated)
		}
		return 0, p.errorAt(at, "the tag is malformed at %s", text.Quote(p.text[at:]))
	}
	prefix, local, found := bytes.Cut(p.text[start+1:end], []byte(":"))
	if !found {
		prefix, local = nil, prefix
	}
	created := node{name: int32(start + 1), attributes: int32(end), parent: p.open}
	if scope := p.bindings[string(prefix)]; len(scope) == 0 && !found || len(scope) > 0 && scope[len(scope)-1] {
		created.element = elementNamed(local)
	} else if found && len(scope) == 0 && elements[string(local)].isDrawn() {
		created.element = unknownElement // under a prefix that is not declared
	} else if strings.Contains(p.namespaces[string(prefix)], "w3.org/") {
		created.element = foreignElements[string(local)]
	}
	p.nodes = append(p.nodes, created)
	p.open = n
	if empty {
		p.close()
		at++
	}
	return at + 1, nil
}

func (p *parser) close() {
	for n := len(p.declared) - 1; n >= 0 && p.declared[n].owner == p.open; n-- {
		key := p.declared[n].prefix
		p.bindings[key] = p.bindings[key][:len(p.bindings[key])-1]
		p.declared = p.declared[:n]
	}
	p.nodes[p.open].end = int32(len(p.nodes))
	p.open = p.nodes[p.open].parent
	p.depth--
}
