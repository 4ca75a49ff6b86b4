package dxf

import (
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
)

// handles is what an editor knows of those in a file.
type handles struct {
	pointedTo map[uint64]bool
	last      uint64 // that was pointed to; most records have the same owner
	next      uint64 // the lowest that is sure to be free
	issued    bool

	seedFrom, seedTo int // the tag of $HANDSEED's value, if there is one
}

// parseHandle returns 0 for what is none.
func parseHandle(text []byte) (handle uint64) {
	if len(text) > 16 {
		return 0
	}
	for _, c := range text {
		switch {
		case c-'0' <= 9:
			handle = handle<<4 | uint64(c-'0')
		case c|0x20-'a' <= 5:
			handle = handle<<4 | uint64(c|0x20-'a'+10)
		default:
			return 0
		}
	}
	return handle
}

func handleText(handle uint64) []byte { return []byte(strings.ToUpper(strconv.FormatUint(handle, 16))) }

func (h *handles) see(r *record, s *scanner) {
	switch {
	case s.code == group.Handle || s.code == group.DimStyleHandle:
		h.next = max(h.next, parseHandle(s.value)+1)
	case group.HoldsPointer(s.code) && (s.code != group.Owner || r.kind != "VERTEX" && r.kind != "SEQEND"):
		if handle := parseHandle(s.value); handle != h.last && handle != 0 {
			h.pointedTo[handle] = true
			h.last = handle
		}
	}
}

func (h *handles) seeSeed(s *scanner) {
	h.seedFrom = int(s.start)
	h.seedTo = int(s.offset())
	h.next = max(h.next, parseHandle(s.value))
}

func (h *handles) issue() uint64 {
	h.next = h.next + 1
	h.issued = true
	return h.next - 1
}
