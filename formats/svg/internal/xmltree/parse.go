package xmltree

import (
	"bytes"
	"errors"
	"strings"

	"github.com/mdspline/mdspline/formats/internal/text"
)

const maxDepth = 1024

// parser builds a document.
type parser struct {
	*Document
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

// Parse builds the tree of an SVG document in UTF-8. It refuses a file that is truncated, or whose root is not svg.
func Parse(source []byte) (*Document, error) {
	d := &Document{Original: source, Source: source, Namespaces: map[string]string{}}
	p := parser{Document: d, open: -1, bindings: map[string][]bool{}}
	p.Nodes = make([]Node, 0, min(bytes.Count(source, []byte("<")), len(source)/32))
	at := p.SkipSpace(0)
	if at == len(source) {
		return nil, errors.New("the file is empty")
	}
	if source[at] != '<' {
		return nil, p.errorAt(at, "expected XML, found %s; this is no SVG", text.Quote(source[at:]))
	}
	for p.open >= 0 || len(p.Nodes) == 0 {
		i := bytes.IndexByte(p.Source[at:], '<')
		if i < 0 {
			return nil, p.errorAt(len(p.Source), "%w", errTruncated)
		}
		var err error
		at, err = p.markup(at + i)
		if err != nil {
			return nil, err
		}
	}
	if p.Nodes[0].Kind != SVG {
		return nil, p.errorAt(int(p.Nodes[0].Name), "the root element is %s, not SVG's svg; this is no SVG", text.Quote(p.Name(0)))
	}
	if rest := p.Source[at:]; bytes.Contains(rest, []byte("<svg")) && !bytes.Contains(rest, []byte("<!--")) {
		return nil, p.errorAt(at, "another document follows the end of this one")
	}
	return p.Document, nil
}

// markup reads what starts at a "<", and returns the offset after it.
func (p *parser) markup(at int) (int, error) {
	rest := p.Source[at:]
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
		name := p.Source[at+2 : p.nameEnd(at+2)]
		next, err := skip(">")
		if err == nil && (p.open < 0 || !bytes.Equal(name, p.Name(p.open))) {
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
	case bytes.HasPrefix(rest, []byte("<!DOCTYPE")) && len(p.Nodes) == 0 && p.entities == nil:
		return p.doctype(at)
	}
	return skip(">")
}

func (p *parser) doctype(start int) (int, error) {
	inside := false
	for at := start; at < len(p.Source); at++ {
		terminator := ""
		switch c := p.Source[at]; {
		case c == '"' || c == '\'':
			terminator = string(c)
		case bytes.HasPrefix(p.Source[at:], []byte("<!--")):
			terminator = "-->"
		case c == '[' || c == ']':
			inside = c == '['
		case c == '>' && !inside:
			p.entities = newEntities(p.Source[start:at])
			if len(p.entities.values) > 0 {
				expanded, err := p.entities.expand(bytes.Clone(p.Source[:at]), p.Source[at:], at, 0)
				if err != nil {
					return 0, p.errorAt(start, "%w", err)
				}
				p.Source = expanded
			}
			return at + 1, nil
		}
		if terminator != "" {
			i := bytes.Index(p.Source[at+1:], []byte(terminator))
			if i < 0 {
				break
			}
			at += i + len(terminator)
		}
	}
	return 0, p.errorAt(start, "%w", errTruncated)
}

func (p *parser) startTag(start int) (int, error) {
	n := int32(len(p.Nodes))
	end := p.nameEnd(start + 1)
	p.depth++
	if p.depth > maxDepth {
		return 0, p.errorAt(start, "elements are nested deeper than the limit of %d", maxDepth)
	}
	name, value, at := p.Attribute(end)
	for ; name != nil; name, value, at = p.Attribute(at) {
		if prefix, ok := bytes.CutPrefix(name, []byte("xmlns")); ok && (len(prefix) == 0 || prefix[0] == ':') {
			key := string(bytes.TrimPrefix(prefix, []byte(":")))
			p.bindings[key] = append(p.bindings[key], string(value) == Namespace || len(value) == 0)
			p.declared = append(p.declared, declaration{key, n})
			p.Namespaces[key] = string(value)
		}
	}
	empty := bytes.HasPrefix(p.Source[at:], []byte("/>"))
	if end == start+1 || !empty && !bytes.HasPrefix(p.Source[at:], []byte(">")) {
		if bytes.IndexByte(p.Source[at:], '>') < 0 {
			return 0, p.errorAt(len(p.Source), "%w", errTruncated)
		}
		return 0, p.errorAt(at, "the tag is malformed at %s", text.Quote(p.Source[at:]))
	}
	prefix, local, found := bytes.Cut(p.Source[start+1:end], []byte(":"))
	if !found {
		prefix, local = nil, prefix
	}
	created := Node{Name: int32(start + 1), Attributes: int32(end), Parent: p.open}
	if scope := p.bindings[string(prefix)]; len(scope) == 0 && !found || len(scope) > 0 && scope[len(scope)-1] {
		created.Kind = kindNamed(local)
	} else if found && len(scope) == 0 && kinds[string(local)].IsDrawn() {
		created.Kind = Unknown // It has an SVG name, but its prefix is not declared.
	} else if strings.Contains(p.Namespaces[string(prefix)], "w3.org/") {
		created.Kind = foreignKinds[string(local)]
	}
	p.Nodes = append(p.Nodes, created)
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
	p.Nodes[p.open].End = int32(len(p.Nodes))
	p.open = p.Nodes[p.open].Parent
	p.depth--
}
