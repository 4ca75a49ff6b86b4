package xmltree

import (
	"bytes"
	"iter"
	"slices"
)

// contentStart returns the offset after an element's start tag, and whether that tag also ends it.
func (d *Document) contentStart(n int32) (at int, isEmpty bool) {
	name, _, at := d.Attribute(int(d.Nodes[n].Attributes))
	for name != nil {
		name, _, at = d.Attribute(at)
	}
	if d.Source[at] == '/' {
		return at + len("/>"), true
	}
	return at + len(">"), false
}

// characters returns the text from an offset up to the next start tag or end tag, and that tag's offset.
func (d *Document) characters(at int) (content []byte, tag int) {
	for rest := d.Source[at:]; ; {
		plain, _, _ := bytes.Cut(rest, []byte("<"))
		content = append(content, Unescaped(plain)...)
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
			return content, len(d.Source) - len(rest)
		}
	}
}

// Content returns the text in an element that has no children.
func (d *Document) Content(n int32) []byte {
	at, isEmpty := d.contentStart(n)
	if isEmpty {
		return nil
	}
	content, _ := d.characters(at)
	return content
}

// after returns the offset after an element's end.
func (d *Document) after(n int32) int {
	at, isEmpty := d.contentStart(n)
	if isEmpty {
		return at
	}
	last := int32(-1)
	for child := range d.Children(n) {
		last = child
	}
	if last >= 0 {
		at = d.after(last)
	}
	_, tag := d.characters(at)
	return tag + bytes.IndexByte(d.Source[tag:], '>') + 1
}

// Mixed yields each child of an element with the text before it. Last it yields the remaining text, with the child −1.
func (d *Document) Mixed(n int32) iter.Seq2[[]byte, int32] {
	return func(yield func(before []byte, child int32) bool) {
		at, isEmpty := d.contentStart(n)
		if isEmpty {
			return
		}
		for child := range d.Children(n) {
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

// HasText reports whether an element or any of its descendants holds characters other than white space.
func (d *Document) HasText(n int32) bool {
	end := len(d.Source)
	if next := d.Nodes[n].End; int(next) < len(d.Nodes) {
		end = int(d.Nodes[next].Name) - 1
	}
	for _, afterTag := range bytes.Split(d.Source[d.Nodes[n].Attributes:end], []byte(">"))[1:] {
		if plain, markup, _ := bytes.Cut(afterTag, []byte("<")); len(bytes.TrimSpace(plain)) > 0 || bytes.HasPrefix(markup, []byte("![CDATA[")) {
			return true
		}
	}
	return bytes.Contains(d.Source[d.Nodes[n].Attributes:end], []byte("tref"))
}

// ElementRange returns where an element lies in Original. Plain is false if the element has content, or if any part of
// it comes from an entity.
func (d *Document) ElementRange(n int32) (from, to int, plain bool) {
	at, isEmpty := d.contentStart(n)
	start := int(d.Nodes[n].Name) - 1
	end := at
	if !isEmpty {
		closing := slices.Concat([]byte("</"), d.Name(n), []byte(">"))
		at = d.SkipSpace(at)
		if !bytes.HasPrefix(d.Source[at:], closing) {
			return 0, 0, false
		}
		end = at + len(closing)
	}
	from, _ = d.OriginalOffset(start)
	to = from + end - start
	return from, to, d.entities == nil || to <= len(d.Original) && bytes.Equal(d.Original[from:to], d.Source[start:end])
}
