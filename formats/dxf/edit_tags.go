package dxf

import (
	"bytes"
	"encoding/binary"
	"math"
	"strconv"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/internal/digits"
)

// tagStyle is how a file writes its tags.
type tagStyle struct {
	binary, wideCodes bool
	padded            bool // codes take three columns
	newline           string
}

// styleOf returns that of the first of some tags.
func (e *editor) styleOf(tags []byte) tagStyle {
	s := e.file.scanner
	line, _, _ := bytes.Cut(tags, []byte{s.newline})
	style := tagStyle{binary: s.binary, wideCodes: s.wideCodes, padded: bytes.HasPrefix(line, []byte(" ")), newline: string(s.newline)}
	if bytes.HasSuffix(line, []byte("\r")) {
		style.newline = "\r\n"
	}
	return style
}

// appendTag appends one whose value is given as text.
func (t tagStyle) appendTag(data []byte, code int, value []byte) []byte {
	if !t.binary {
		for width := 100; t.padded && width > max(code, 1); width /= 10 {
			data = append(data, ' ')
		}
		data = append(strconv.AppendInt(data, int64(code), 10), t.newline...)
		return append(append(data, value...), t.newline...)
	}
	switch {
	case t.wideCodes:
		data = binary.LittleEndian.AppendUint16(data, uint16(code))
	case code >= wideCodeEscape:
		data = binary.LittleEndian.AppendUint16(append(data, wideCodeEscape), uint16(code))
	default:
		data = append(data, byte(code))
	}
	size, float := group.BinarySize(code)
	if size <= 0 {
		return append(append(data, value...), 0)
	}
	number, _ := digits.Scan(value)
	bits := uint64(int64(number))
	if float {
		bits = math.Float64bits(number)
	}
	return binary.LittleEndian.AppendUint64(data, bits)[:len(data)+size]
}

// storedTag is one as the file has it.
type storedTag struct {
	code     int
	bytes    []byte
	inBraces bool // it belongs to a list of reactors or to a dictionary
}

// entityParts is what a replacement takes over from an entity.
type entityParts struct {
	head     []storedTag
	style    tagStyle
	extended []byte
	handle   uint64
	marked   bool     // it has subclass markers
	spare    []uint64 // handles that are no longer needed
}

// partsOf reads an entity again.
func (e *editor) partsOf(stored *storedEntity) (p entityParts) {
	p.handle = stored.handle
	text := e.bytesAt(int(stored.from), int(stored.to))
	like := e.file.scanner
	p.style = e.styleOf(text)
	s := scanner{
		reader: bytes.NewReader(text), buffer: make([]byte, 0, min(len(text)+1, 1<<16)),
		newline: like.newline, binary: like.binary, wideCodes: like.wideCodes,
	}
	records, inBraces := 0, false
	for s.scan() == nil {
		raw := text[s.start:s.offset()]
		opens := s.code == group.ControlString && bytes.HasPrefix(s.value, []byte("{"))
		switch {
		case s.code == group.Type:
			records++
		case records > 1 && s.code == group.Handle:
			p.spare = append(p.spare, parseHandle(s.value))
		case records > 1:
		case s.code >= group.FirstExtended:
			p.extended = append(p.extended, raw...)
		case isHead(s.code) || inBraces || s.code == group.Subclass && string(s.value) == "AcDbEntity":
			p.head = append(p.head, storedTag{s.code, raw, inBraces || opens})
			p.marked = p.marked || s.code == group.Subclass
			inBraces = opens || inBraces && s.code != group.ControlString
		case s.code == group.Subclass:
			p.marked = true
		}
	}
	return p
}

// handle returns one for a further record.
func (e *editor) handle(p *entityParts) []byte {
	for len(p.spare) > 0 {
		handle := p.spare[0]
		p.spare = p.spare[1:]
		if handle != 0 {
			return handleText(handle)
		}
	}
	return handleText(e.handles.issue())
}

// dress returns bare entities in a file's style, each with the parts of the one that they replace and some extra tags.
func (e *editor) dress(bare []byte, extra tags, p *entityParts) (data []byte) {
	style := p.style
	var owner []byte // the handle of the last entity, which owns the vertices after it
	entities, inEntity := 0, false
	finish := func() {
		for i := 0; i < len(extra) && inEntity; i++ {
			data = style.appendTag(data, extra[i].code, digits.AppendExact(nil, extra[i].value))
		}
		if inEntity {
			data = append(data, p.extended...)
		}
	}
	for len(bare) > 0 {
		var codeText, value []byte
		codeText, bare, _ = bytes.Cut(bare, []byte("\n"))
		value, bare, _ = bytes.Cut(bare, []byte("\n"))
		code, _ := strconv.Atoi(string(bytes.TrimSpace(codeText))) // we wrote it
		switch {
		case code == group.Type:
			finish()
			inEntity = string(value) != "VERTEX" && string(value) != "SEQEND"
			data = style.appendTag(data, group.Type, value)
			if inEntity {
				data, owner = e.appendHead(data, p, style, entities == 0)
				entities++
			} else {
				data = e.appendVertexHead(data, p, style, owner)
			}
		case code == group.Handle || code == group.Layer || code == group.Owner || code == group.Subclass && (!p.marked || string(value) == "AcDbEntity"):
		default:
			data = style.appendTag(data, code, value)
		}
	}
	finish()
	return data
}

// appendHead appends an entity's, and returns its handle. Only the first keeps the handle, and what refers back to that.
func (e *editor) appendHead(data []byte, p *entityParts, style tagStyle, first bool) (_, handle []byte) {
	for _, t := range p.head {
		switch {
		case t.code == group.Handle && !first:
			handle = e.handle(p)
			data = style.appendTag(data, group.Handle, handle)
		case first || !t.inBraces:
			data = append(data, t.bytes...)
		}
	}
	if first {
		handle = handleText(p.handle)
	}
	return data, handle
}

func (e *editor) appendVertexHead(data []byte, p *entityParts, style tagStyle, owner []byte) []byte {
	for _, t := range p.head {
		switch {
		case t.inBraces:
		case t.code == group.Handle:
			data = style.appendTag(data, group.Handle, e.handle(p))
		case t.code == group.Owner:
			data = style.appendTag(data, group.Owner, owner)
		case t.code == group.Layer || t.code == group.PaperSpace || t.code == group.Subclass || t.code == group.LayoutTabName:
			data = append(data, t.bytes...)
		}
	}
	return data
}
