// Package xmltree parses an SVG file's XML into a flat list of elements, and says what kind each one is. An element is
// known by its index in that list: the root is 0, and −1 stands for none.
//
// The tree keeps offsets into the text instead of copies, and scans attributes again when they are needed. General XML
// readers take several times the file's size, or accept truncated files, or cannot say where an attribute's bytes are,
// which editing in place needs.
package xmltree

import (
	"bytes"
	"fmt"
	"iter"
	"strings"
)

// Document is the elements of an XML file, in document order.
type Document struct {
	Original   []byte // the file's text
	Source     []byte // the same with entities expanded; offsets refer to this text
	Nodes      []Node
	Namespaces map[string]string // by prefix, as last declared

	entities           *entities
	ids                map[string]int32 // built at the first call of Find
	cursor, cursorLine int              // the last offset whose line was counted, and that line
}

// Node is an element. Its descendants are the nodes that follow it, up to but not including End.
type Node struct {
	Name, Attributes int32 // offsets; the name ends where the attributes begin
	Parent, End      int32
	Kind             Kind
}

func (d *Document) lineOf(offset int) int {
	offset, _ = d.entities.original(offset)
	offset = min(offset, len(d.Original))
	if offset < d.cursor {
		d.cursor, d.cursorLine = 0, 0
	}
	d.cursorLine += bytes.Count(d.Original[d.cursor:offset], []byte("\n"))
	d.cursor = offset
	return d.cursorLine + 1
}

func (d *Document) errorAt(offset int, format string, arguments ...any) error {
	return fmt.Errorf("line %d: "+format, append([]any{d.lineOf(offset)}, arguments...)...)
}

// Name returns an element's name, with its prefix.
func (d *Document) Name(n int32) []byte { return d.Source[d.Nodes[n].Name:d.Nodes[n].Attributes] }

// LocalName returns an element's name without its prefix.
func (d *Document) LocalName(n int32) []byte {
	name := d.Name(n)
	return name[bytes.IndexByte(name, ':')+1:]
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f' }

// SkipSpace returns the first offset from at that is not white space.
func (d *Document) SkipSpace(at int) int {
	for at < len(d.Source) && isSpace(d.Source[at]) {
		at++
	}
	return at
}

func (d *Document) nameEnd(at int) int {
	for at < len(d.Source) {
		if c := d.Source[at]; c <= ' ' || c == '=' || c == '>' || c == '/' || c == '<' {
			break
		}
		at++
	}
	return at
}

// Attribute scans the attribute at an offset, and returns the offset after it. At the end of the
// tag, and on an error, name is nil.
func (d *Document) Attribute(at int) (name, value []byte, next int) {
	at = d.SkipSpace(at)
	end := d.nameEnd(at)
	quote := d.SkipSpace(end)
	if end == at || quote == len(d.Source) || d.Source[quote] != '=' {
		return nil, nil, at
	}
	quote = d.SkipSpace(quote + 1)
	if quote == len(d.Source) || d.Source[quote] != '"' && d.Source[quote] != '\'' {
		return nil, nil, at
	}
	length := bytes.IndexByte(d.Source[quote+1:], d.Source[quote])
	if length < 0 {
		return nil, nil, len(d.Source)
	}
	return d.Source[at:end], d.Source[quote+1 : quote+1+length], quote + length + 2
}

// Lookup returns the unescaped value of an element's attribute, or nil. The name href finds XLink's if there is no
// plain one.
func (d *Document) Lookup(n int32, wanted string) []byte {
	var ofXLink []byte
	for name, value, at := d.Attribute(int(d.Nodes[n].Attributes)); name != nil; name, value, at = d.Attribute(at) {
		if string(name) == wanted {
			return Unescaped(value)
		}
		if wanted == "href" && ofXLink == nil && d.isXLinkHref(name) {
			ofXLink = Unescaped(value)
		}
	}
	return ofXLink
}

// isXLinkHref reports whether an attribute is XLink's href. Many files use the usual prefix without declaring it.
func (d *Document) isXLinkHref(name []byte) bool {
	prefix, isHref := bytes.CutSuffix(name, []byte(":href"))
	return isHref && (string(prefix) == "xlink" || strings.Contains(d.Namespaces[string(prefix)], "w3.org/1999/xlink"))
}

// Find returns the element that a reference such as #name points to, or −1.
func (d *Document) Find(reference []byte) int32 {
	if d.ids == nil {
		d.ids = map[string]int32{}
		for n := int32(len(d.Nodes)) - 1; n >= 0; n-- {
			if id := d.Lookup(n, "id"); id != nil {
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

// Children yields the children of an element.
func (d *Document) Children(n int32) func(yield func(int32) bool) {
	return func(yield func(int32) bool) {
		for child := n + 1; child < d.Nodes[n].End && yield(child); child = d.Nodes[child].End {
		}
	}
}

// The names that the reader and the writer share.
const (
	Namespace         = "http://www.w3.org/2000/svg"
	InkscapeNamespace = "http://www.inkscape.org/namespaces/inkscape"
	// OriginAttribute, on the root of a file that we wrote, holds where the page's lower left corner lies in the drawing.
	// The reader puts it back there, so that a round trip through SVG moves nothing.
	OriginAttribute = "data-mdspline-origin"
)

// Attributes yields the names and the unescaped values of an element's attributes.
func (d *Document) Attributes(n int32) iter.Seq2[[]byte, []byte] {
	return func(yield func(name, value []byte) bool) {
		name, value, at := d.Attribute(int(d.Nodes[n].Attributes))
		for name != nil && yield(name, Unescaped(value)) {
			name, value, at = d.Attribute(at)
		}
	}
}

// Line returns the line of the file on which an element starts.
func (d *Document) Line(n int32) int { return d.lineOf(int(d.Nodes[n].Name)) }

// Errorf returns an error that names an element's line.
func (d *Document) Errorf(n int32, format string, arguments ...any) error {
	return d.errorAt(int(d.Nodes[n].Name), format, arguments...)
}

// LinksSheet reports whether a processing instruction before the root links to a style sheet.
func (d *Document) LinksSheet() bool {
	return bytes.Contains(d.Source[:d.Nodes[0].Name], []byte("<?xml-stylesheet"))
}

// ExternalReferences returns the number of references to entities outside the file, which were left empty.
func (d *Document) ExternalReferences() int {
	if d.entities == nil {
		return 0
	}
	return d.entities.external
}
