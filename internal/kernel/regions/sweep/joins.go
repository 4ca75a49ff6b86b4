package sweep

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// begin takes the pen to the offset of a heading at which a strip starts. If that strip is straight, it may take it only
// to some point on the offset's line.
func (s *side) begin(next heading) {
	if s.isStarted {
		s.join(next)
	} else {
		s.first = next
		s.at = s.offsetOf(next)
	}
	s.isStarted = true
	s.isAtJoint = false
}

// goesStraightOn reports whether the source turns so little that the pen need not.
func (s *side) goesStraightOn(next heading) bool {
	return s.Reach*next.direction.Dist(s.last.direction) <= s.Accuracy/2
}

// join draws the wedge or the overlap between the last strip and the next. It reports whether it has stopped at a mitre's
// tip, from which a straight strip is to go on.
func (s *side) join(next heading) (isAtTip bool) {
	if s.goesStraightOn(next) {
		return false
	}
	sine := s.last.direction.Cross(next.direction).Z
	cosine := s.last.direction.Dot(next.direction)
	const foldCosine = -0.9
	switch {
	case sine < 0 && cosine < foldCosine && s.isOneSided:
		// The tangents of a cusp cannot say on which side its tip lies. If it is not this one, the wedge is hidden.
		s.arc(next.at, 2*math.Pi+math.Atan2(sine, cosine), s.offsetOf(next))
		return false
	case sine < 0:
		if s.passesEvolute && !s.isAtJoint { // At a cusp the pen turns about its middle, and sweeps this side too.
			s.addSector(next, math.Atan2(-sine, cosine))
		}
		s.overlap(next, -sine, cosine)
		return false
	}
	style := s.Join
	if style == Miter && s.MiterLimit*s.MiterLimit*(1+cosine) < 2 {
		style = s.Blunt
	}
	switch {
	case style == Round || !s.isAtJoint:
		s.arc(next.at, math.Atan2(math.Abs(sine), cosine), s.offsetOf(next))
	case style == Bevel:
		s.lineTo(s.offsetOf(next))
	default:
		s.goStraightTo(next.at.Add(s.mitre(s.last, next)))
		if next.straight > 0 {
			return true
		}
		s.lineTo(s.offsetOf(next))
	}
	return false
}

// overlap draws the inner side of a joint, by way of the joint itself. Two straight strips that both hold all of their
// overlap are cut where they cross instead, which spares a dense polyline a spike at each vertex.
func (s *side) overlap(next heading, sine, cosine float64) {
	shorter := min(s.last.straight, next.straight)
	if cosine >= 0 && s.Reach*sine <= shorter && s.Reach*sine/(1+cosine) <= shorter/2 {
		s.goStraightTo(next.at.Add(s.mitre(s.last, next)))
		return
	}
	if s.lastOverlap != nil {
		s.Spacing = min(s.Spacing, s.lastOverlap.Dist(next.at))
	}
	s.lastOverlap = new(next.at)
	if !s.cutsAcross {
		s.lineTo(next.at)
	}
	s.lineTo(s.offsetOf(next))
}

// goStraightTo takes the pen along the last tangent, by moving the end of the last strip if that is straight.
func (s *side) goStraightTo(p geom.Point) {
	if s.last.straight == 0 || len(s.raw.Pieces) == 0 {
		s.lineTo(p)
		return
	}
	last := &s.raw.Pieces[len(s.raw.Pieces)-1]
	*last = bezier.New(last.Start(), p)
	s.at = p
}

// arc turns the pen counter-clockwise about a centre.
func (s *side) arc(centre geom.Point, sweep float64, end geom.Point) {
	radius := s.last.right().Scale(s.Reach)
	pieces := bezier.Arc{Center: centre, U: radius, V: radius.Left(), Sweep: sweep}.Curves()
	pieces[len(pieces)-1].Points[2] = end
	for _, piece := range pieces {
		s.add(piece)
	}
}

// addSector adds the area that the pen sweeps as it turns counter-clockwise from a heading.
func (s *side) addSector(from heading, sweep float64) {
	radius := from.right().Scale(s.Reach)
	sector := contour.Contour{Pieces: bezier.Arc{Center: from.at, U: radius, V: radius.Left(), Sweep: sweep}.Curves()}
	sector.Append(bezier.New(sector.End(), from.at))
	sector.Close()
	s.Contours = append(s.Contours, sector)
}

// cap takes the pen round the source's end, to its other side.
func (s *side) cap() {
	across := s.last.at.AddScaled(s.last.right(), -s.Reach)
	ahead := s.last.direction.Scale(s.Reach)
	switch s.Cap {
	case RoundCap:
		s.arc(s.last.at, math.Pi, across)
	case Square:
		s.lineTo(s.at.Add(ahead))
		s.lineTo(across.Add(ahead))
	default:
	}
	s.lineTo(across)
	s.last = heading{at: s.last.at, direction: s.last.direction.Scale(-1)}
	s.isAtJoint = false
}
