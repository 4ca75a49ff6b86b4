package inplace

import (
	"hash/maphash"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// An entity's head is the tags that say nothing of its shape, which its replacement takes over.

// isHead reports whether a group belongs to an entity's head.
func isHead(code int) bool {
	switch code {
	case group.Handle, group.ControlString, group.Owner, group.HardOwner,
		group.Layer, group.Visibility, group.PaperSpace, group.LayoutTabName,
		group.LineType, group.LineTypeScale, group.Color, group.LineWeight, group.TrueColor, group.Transparency:
		return true
	}
	return isOtherHead(code)
}

// isOtherHead reports whether a group is in the head but is neither bookkeeping, nor the layer or the pen. Those two
// may be spelled in several ways, so they are compared by meaning, and these by their bytes.
func isOtherHead(code int) bool {
	switch code {
	case group.ShadowMode, group.Material, group.VisualStyle, group.PlotStyleType, group.PlotStyle, group.ColorName:
		return true
	}
	return false
}

// heads sums up the head of each record while it is read. Entities can be chained only if their heads agree.
type heads struct {
	hash   maphash.Hash // of the present record's other head and its extended data
	reacts bool         // the present record has reactors or an extension dictionary

	// These are the same for the last whole record.
	lastHash   uint64
	lastReacts bool

	vertexData bool // a vertex of the present entity has data of its own
}

func (h *heads) see(r *record.Record, s *tag.Scanner) {
	switch {
	case s.Code == group.Type:
		h.lastHash = h.hash.Sum64()
		h.lastReacts = h.reacts
		h.hash.Reset()
		h.reacts = false
	case r.Kind == "VERTEX" && (s.Code == group.ControlString || s.Code >= group.FirstExtended):
		h.vertexData = true
	case s.Code == group.ControlString:
		h.reacts = true
	case isOtherHead(s.Code) || s.Code >= group.FirstExtended:
		maphash.WriteComparable(&h.hash, s.Code)
		_, _ = h.hash.Write(s.Value) // It cannot fail.
		if s.Value == nil {
			maphash.WriteComparable(&h.hash, s.Number)
		}
	}
}
