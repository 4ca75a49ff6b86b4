package dxf

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/kernel/md"
)

// shape is the geometry of one entity.
type shape struct {
	curves   []md.Curve
	width    float64        // of a polyline
	filled   bool           // it is a solid hatch
	vertices int            // that a polyline has stored, with the first counted again if it is closed
	lost     []formats.Note // what the entity has that the curves do not
}

// noteIgnored records what an entity's record, or one of its vertices, has that is not read.
func (s *shape) noteIgnored(r *record.Record) {
	lose := func(what formats.Note) {
		if !s.loses(what) {
			s.lost = append(s.lost, what)
		}
	}
	if r.Unknown != 0 {
		lose(r.UnknownGroupNote())
	}
	if r.Thick {
		lose(thicknessNote)
	}
}

// loses reports whether a kind of note is among the entity's losses.
func (s *shape) loses(kind formats.Note) bool {
	return slices.ContainsFunc(s.lost, func(n formats.Note) bool { return n.Text == kind.Text })
}

// These are the notes on what a shape loses.
var (
	noLengthNote      = formats.Info.Note("no-size", "entity of no length, which draws nothing")
	thicknessNote     = formats.Skipped.Note("thickness", "thickness of an entity (its base is kept)")
	negativeWidthNote = formats.Warning.Note("malformed", "polyline with a negative width, read as having none")
	varyingNote       = formats.Skipped.Note("varying-width",
		"varying width of a polyline (its centre line is kept)")
	apartNote = formats.Warning.Note("closed-but-apart",
		"SPLINE flagged as closed whose ends are apart; kept as stored")
)
