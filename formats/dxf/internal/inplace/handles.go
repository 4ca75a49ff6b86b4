package inplace

import (
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// handles knows which handles a file uses, and issues new ones.
type handles struct {
	pointedTo map[uint64]bool
	last      uint64 // the last that was pointed to; most records have the same owner
	next      uint64 // the lowest that is sure to be free
	issued    bool
}

func (h *handles) see(r *record.Record, s *tag.Scanner) {
	switch {
	case s.Code == group.Handle || s.Code == group.DimStyleHandle:
		h.next = max(h.next, tag.ParseHandle(s.Value)+1)
	case group.HoldsPointer(s.Code) && (s.Code != group.Owner || r.Kind != "VERTEX" && r.Kind != "SEQEND"):
		if handle := tag.ParseHandle(s.Value); handle != h.last && handle != 0 {
			h.pointedTo[handle] = true
			h.last = handle
		}
	}
}

func (h *handles) issue() uint64 {
	h.next = h.next + 1
	h.issued = true
	return h.next - 1
}
