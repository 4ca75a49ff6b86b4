// Package outline turns the records of DXF entities into exact curves: lines, arcs, ellipses, polylines, splines and
// the boundaries of hatches. It knows nothing of layers, pens or blocks.
package outline

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/kernel/md"
)

// Shape is the geometry of one entity.
type Shape struct {
	Curves   []md.Curve
	Width    float64        // of a polyline
	Filled   bool           // it is a solid hatch, or a tapered polyline
	Vertices int            // that a polyline has stored, with the first counted again if it is closed
	Lost     []formats.Note // what the entity has that the curves do not
}

// NoteIgnored records what an entity's record, or one of its vertices, has that is not read.
func (s *Shape) NoteIgnored(r *record.Record) {
	lose := func(what formats.Note) {
		if !s.Loses(what) {
			s.Lost = append(s.Lost, what)
		}
	}
	if r.Unknown != 0 {
		lose(r.UnknownGroupNote())
	}
	if r.Thick {
		lose(ThicknessNote)
	}
}

// Loses reports whether a kind of note is in Lost.
func (s *Shape) Loses(kind formats.Note) bool {
	return slices.ContainsFunc(s.Lost, func(n formats.Note) bool { return n.Text == kind.Text })
}

// These are the notes on what a shape loses.
var (
	noLengthNote      = formats.Info.Note("no-size", "entity of no length, which draws nothing")
	ThicknessNote     = formats.Skipped.Note("thickness", "thickness of an entity (its base is kept)")
	negativeWidthNote = formats.Warning.Note("malformed", "polyline with a negative width, read as having none")
	VaryingNote       = formats.Skipped.Note("varying-width",
		"varying width of a polyline (its centre line is kept; {} draws it)", "as-seen")
	ApartNote = formats.Warning.Note("closed-but-apart",
		"SPLINE flagged as closed whose ends are apart; kept as stored")
)
