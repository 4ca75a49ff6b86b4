package inplace

import (
	"bytes"
	"strconv"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/internal/digits"
)

// storedTag is a tag with the bytes that the file has for it.
type storedTag struct {
	code     int
	bytes    []byte
	inBraces bool // it belongs to a list of reactors or to a dictionary
}

// entityParts is what a replacement takes over from an entity.
type entityParts struct {
	head      []storedTag
	style     tag.Style
	extended  []byte
	handle    uint64
	marked    bool     // it has subclass markers
	isOldKind bool     // R12 has its kind, so that programs read it without markers
	spare     []uint64 // handles that are no longer needed
}

// partsOf reads an entity again, with its vertices, for what its replacement takes over.
func (e *editor) partsOf(stored *storedEntity) (p entityParts) {
	p.handle = stored.handle
	p.isOldKind = !stored.light && !stored.freeForm
	text := e.bytesAt(int(stored.from), int(stored.to))
	p.style = e.scanner.StyleOf(text)
	s := e.scanner.Rescan(text)
	records, inBraces := 0, false
	for s.Scan() == nil {
		raw := text[s.Start:s.Offset()]
		opens := s.Code == group.ControlString && bytes.HasPrefix(s.Value, []byte("{"))
		switch {
		case s.Code == group.Type:
			records++
		case records > 1 && s.Code == group.Handle:
			p.spare = append(p.spare, tag.ParseHandle(s.Value))
		case records > 1:
		case s.Code >= group.FirstExtended:
			p.extended = append(p.extended, raw...)
		case isHead(s.Code) || inBraces || s.Code == group.Subclass && string(s.Value) == "AcDbEntity":
			p.head = append(p.head, storedTag{s.Code, raw, inBraces || opens})
			p.marked = p.marked || s.Code == group.Subclass
			inBraces = opens || inBraces && s.Code != group.ControlString
		case s.Code == group.Subclass:
			p.marked = true
		}
	}
	return p
}

// handle returns a handle for a further record: a spare one if there is any, or else a new one.
func (e *editor) handle(p *entityParts) []byte {
	for len(p.spare) > 0 {
		handle := p.spare[0]
		p.spare = p.spare[1:]
		if handle != 0 {
			return tag.FormatHandle(handle)
		}
	}
	return tag.FormatHandle(e.handles.issue())
}

// dress completes bare entities. It spells them in the file's style, and gives each the head and the extended data of
// the entity that they replace, and some extra tags.
func (e *editor) dress(bare []byte, extra tag.Numbers, p *entityParts) (data []byte) {
	style := p.style
	var owner []byte // the handle of the last entity, which owns the vertices after it
	entities, inEntity := 0, false
	addsMarkers := false
	finish := func() {
		for i := 0; i < len(extra) && inEntity; i++ {
			data = style.Append(data, extra[i].Code, digits.AppendExact(nil, extra[i].Value))
		}
		if inEntity {
			data = append(data, p.extended...)
		}
	}
	for len(bare) > 0 {
		var codeText, value []byte
		codeText, bare, _ = bytes.Cut(bare, []byte("\n"))
		value, bare, _ = bytes.Cut(bare, []byte("\n"))
		code, _ := strconv.Atoi(string(bytes.TrimSpace(codeText))) // Our own writer made it.
		switch {
		case code == group.Type:
			finish()
			inEntity = string(value) != "VERTEX" && string(value) != "SEQEND"
			data = style.Append(data, group.Type, value)
			addsMarkers = !p.marked && p.isOldKind && needsMarkers(string(value))
			if inEntity {
				data, owner = e.appendHead(data, p, style, entities == 0, addsMarkers)
				entities++
			} else {
				data = e.appendVertexHead(data, p, style, owner)
			}
		case code == group.Handle || code == group.Layer || code == group.Owner:
		// The head has these already.
		case code == group.Subclass && (!p.marked && !addsMarkers || string(value) == "AcDbEntity"):
			// The file has no subclass markers, or the head has this one already.
		default:
			data = style.Append(data, code, value)
		}
	}
	finish()
	return data
}

// needsMarkers reports whether a kind of entity came with subclass markers, and is not read without them.
func needsMarkers(kind string) bool {
	return kind == "LWPOLYLINE" || kind == "SPLINE" || kind == "ELLIPSE"
}

// appendHead appends an entity's head, and returns its handle. Only the first entity of a replacement keeps the old
// handle, and the reactors and the dictionary that refer back to that.
func (e *editor) appendHead(data []byte, p *entityParts, style tag.Style, first, addsMarker bool) (_, handle []byte) {
	mark := func() {
		if addsMarker {
			data = style.Append(data, group.Subclass, []byte("AcDbEntity"))
		}
		addsMarker = false
	}
	for _, t := range p.head {
		if t.code != group.Handle && t.code != group.Owner && !t.inBraces {
			mark()
		}
		switch {
		case t.code == group.Handle && !first:
			handle = e.handle(p)
			data = style.Append(data, group.Handle, handle)
		case first || !t.inBraces:
			data = append(data, t.bytes...)
		}
	}
	mark()
	if first {
		handle = tag.FormatHandle(p.handle)
	}
	return data, handle
}

// appendVertexHead appends the part of a polyline's head that a VERTEX or a SEQEND repeats.
func (e *editor) appendVertexHead(data []byte, p *entityParts, style tag.Style, owner []byte) []byte {
	for _, t := range p.head {
		switch {
		case t.inBraces:
		case t.code == group.Handle:
			data = style.Append(data, group.Handle, e.handle(p))
		case t.code == group.Owner:
			data = style.Append(data, group.Owner, owner)
		case t.code == group.Layer || t.code == group.PaperSpace || t.code == group.Subclass || t.code == group.LayoutTabName:
			data = append(data, t.bytes...)
		}
	}
	return data
}
