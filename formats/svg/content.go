package svg

import (
	"bytes"
	"iter"
)

// contentStart returns the offset after an element's start tag, and whether that tag also ends it.
func (d *document) contentStart(n int32) (at int, isEmpty bool) {
	name, _, at := d.attribute(int(d.nodes[n].attributes))
	for name != nil {
		name, _, at = d.attribute(at)
	}
	if d.text[at] == '/' {
		return at + len("/>"), true
	}
	return at + len(">"), false
}

// characters returns the text from an offset up to the next start tag or end tag, and that tag's offset.
func (d *document) characters(at int) (content []byte, tag int) {
	for rest := d.text[at:]; ; {
		plain, _, _ := bytes.Cut(rest, []byte("<"))
		content = append(content, unescaped(plain)...)
		rest = rest[len(plain):]
		data, isData := bytes.CutPrefix(rest, []byte("<![CDATA["))
		switch {
		case isData:
			data, rest, _ = bytes.Cut(data, []byte("]]>"))
			content = append(content, data...)
		case bytes.HasPrefix(rest, []byte("<!--")):
			_, rest, _ = bytes.Cut(rest, []byte("-->"))
		case bytes.HasPrefix(rest, []byte("<?")):
			_, rest, _ = bytes.Cut(rest, []byte("?>"))
		default:
			return content, len(d.text) - len(rest)
		}
	}
}

// content returns the text in an element that has no children.
func (d *document) content(n int32) []byte {
	at, isEmpty := d.contentStart(n)
	if isEmpty {
		return nil
	}
	content, _ := d.characters(at)
	return content
}

// after returns the offset after an element's end.
func (d *document) after(n int32) int {
	at, isEmpty := d.contentStart(n)
	if isEmpty {
		return at
	}
	last := int32(-1)
	for child := range d.children(n) {
		last = child
	}
	if last >= 0 {
		at = d.after(last)
	}
	_, tag := d.characters(at)
	return tag + bytes.IndexByte(d.text[tag:], '>') + 1
}

// mixed yields each child of an element with the text before it, and last −1 with the text after them all.
func (d *document) mixed(n int32) iter.Seq2[[]byte, int32] {
	return func(yield func(before []byte, child int32) bool) {
		at, isEmpty := d.contentStart(n)
		if isEmpty {
			return
		}
		for child := range d.children(n) {
			before, _ := d.characters(at)
			if !yield(before, child) {
				return
			}
			at = d.after(child)
		}
		rest, _ := d.characters(at)
		yield(rest, -1)
	}
}
