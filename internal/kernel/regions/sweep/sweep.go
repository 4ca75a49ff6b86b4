// Package sweep makes raw offsets: closed contours whose winding number is positive where a pen has passed.
//
// Each side of a contour is the sum of simple areas, all counter-clockwise: a strip along each piece, and a wedge at each
// joint that turns away from that side. Where a joint turns towards it, the strips overlap. Where the curve bends more
// tightly than the pen reaches, the strip ends at the evolute, and what lies beyond that is an area of its own. Since no area
// is negative, loops and cusps need no further care: an overlay keeps what has a positive winding number.
package sweep

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Join is the shape of a wedge.
type Join int

// The joins.
const (
	Round Join = iota
	Miter
	Bevel
)

// Cap is the shape of an open contour's ends.
type Cap int

// The caps.
const (
	Butt Cap = iota
	RoundCap
	Square
)

// Pen sweeps contours.
type Pen struct {
	Reach      float64 // from the contour to each side
	Cap        Cap
	Join       Join
	MiterLimit float64 // the farthest that a mitre's tip may be from its joint, in reaches
	Blunt      Join    // takes the place of a longer mitre
	Accuracy   float64 // of the offset of a free-form piece
}

// Swept is raw contours, and a bound on their distance from the exact ones.
type Swept struct {
	Contours  []contour.Contour
	Deviation float64
	// Spacing is the least distance between two joints whose overlaps are drawn, and so between the long edges that those take.
	Spacing float64
}

// Offset returns a closed contour moved to its right. Its winding number is that of the source, and of the areas swept.
// A contour that the offset closes up must be wider than twice the reach.
func (p Pen) Offset(c contour.Contour) Swept {
	s := newSide(p)
	s.isOneSided = true
	s.cutsAcross = p.Join != Bevel
	s.sweepClosed(c)
	return s.Swept
}

// Stroke returns the outline of both sides of a contour.
func (p Pen) Stroke(c contour.Contour) Swept {
	// A point beyond the evolute is nearer to some other part of the contour, which covers it if the pen is a disc.
	isDisc := p.Join == Round && (c.Closed || p.Cap == RoundCap)
	size := bezier.Path{Pieces: c.Pieces}.Bounds().Size()
	s := newSide(p)
	s.passesEvolute = !isDisc
	s.cutsAcross = isDisc && max(size.X, size.Y) > 2*p.Reach
	if c.Closed {
		s.sweepClosed(c)
		s.sweepClosed(c.Reversed())
	} else {
		s.sweepOpen(c)
	}
	if s.Contours == nil {
		s.sweepDot(c.Start())
	}
	return s.Swept
}

// heading is a point of the source, and the direction of travel there.
type heading struct {
	at, direction geom.Point
	straight      float64 // the length of the line that starts or ends here, or 0 for a curve
}

func (h heading) right() geom.Point { return h.direction.Left().Scale(-1) }

// side draws along the right of contours.
type side struct {
	Pen
	Swept
	isOneSided    bool
	passesEvolute bool
	// cutsAcross lets the inner side of a joint go straight from strip to strip. The winding number at a point is then at least
	// the number of stretches of the contour that are within reach of it, which fails only if that is all of a closed one.
	cutsAcross bool

	raw         contour.Contour // being drawn
	at          geom.Point      // where that has got to
	isStarted   bool
	first, last heading // of the source, so far
	isAtJoint   bool    // the source has one before whatever comes next; any other turn is a cusp
	tight       tightStretch
	lastOverlap *geom.Point
}

func newSide(p Pen) *side {
	return &side{Pen: p, Swept: Swept{Spacing: math.Inf(1)}}
}

func (s *side) offsetOf(h heading) geom.Point { return h.at.AddScaled(h.right(), s.Reach) }

func (s *side) sweepClosed(c contour.Contour) {
	s.follow(c)
	if !s.isStarted {
		return
	}
	// The strips must overlap at the seam. If every overlap were cut away, a small contour could lose its middle.
	seam := s.first
	seam.straight = min(seam.straight, s.Accuracy)
	cutsAcross := s.cutsAcross
	s.cutsAcross = false
	if s.join(seam) && s.first.straight > 0 {
		s.raw.Pieces[0] = bezier.New(s.at, s.raw.Pieces[0].End())
	}
	s.cutsAcross = cutsAcross
	s.close()
}

func (s *side) sweepOpen(c contour.Contour) {
	for _, way := range [2]contour.Contour{c, c.Reversed()} {
		s.follow(way)
		if s.isStarted {
			s.cap()
		}
	}
	if s.isStarted {
		s.join(heading{at: s.first.at, direction: s.first.direction}) // The two ways may have passed over different specks.
		s.close()
	}
}

// sweepDot draws the two caps of a contour that has no length, as if it ran along x.
func (s *side) sweepDot(at geom.Point) {
	if s.Cap == Butt {
		return
	}
	for _, x := range [2]float64{1, -1} {
		s.last = heading{at: at, direction: geom.Pt(x, 0)}
		s.at = s.offsetOf(s.last)
		s.cap()
	}
	s.close()
}

func (s *side) close() {
	if len(s.raw.Pieces) > 0 {
		last := &s.raw.Pieces[len(s.raw.Pieces)-1]
		if s.at.Dist(s.raw.Start()) <= s.Accuracy {
			*last = s.withEnds(*last, last.Start(), s.raw.Start())
		}
		s.raw.Close()
		s.Contours = append(s.Contours, s.raw)
	}
	s.raw = contour.Contour{}
	s.isStarted = false
}

// follow draws the strips and wedges of a contour, but not the wedge at its seam.
func (s *side) follow(c contour.Contour) {
	s.raw.Pieces = slices.Grow(s.raw.Pieces, 2*len(c.Pieces))
	s.isAtJoint = false
	reached := c.Start()
	for _, piece := range c.Pieces {
		if isSpeck(piece.Points, reached, s.Accuracy/4) { // It has no direction to speak of.
			continue
		}
		s.followPiece(piece)
		s.isAtJoint = true
		reached = piece.End()
	}
	s.leaveEvolute()
}

func isSpeck(points []geom.Point, at geom.Point, radius float64) bool {
	for _, p := range points {
		if p.Dist(at) > radius {
			return false
		}
	}
	return true
}

func (s *side) followPiece(c bezier.Curve) {
	const leverage = 8 // An error in an arc's shape turns its ends by this many times the error over the chord.
	chord := c.End().Dist(c.Start())
	arc, off := c.Circle()
	switch {
	case c.Degree() == 1:
		s.followLine(c.Start(), c.End())
	case off*(1+leverage*s.Reach/chord) <= s.Accuracy:
		s.Deviation = max(s.Deviation, off*(1+leverage*s.Reach/chord))
		s.followArc(c, arc)
	default:
		s.followFreeForm(c)
	}
}

func (s *side) followLine(from, to geom.Point) {
	start := heading{from, to.Sub(from).Unit(), to.Dist(from)}
	end := heading{to, start.direction, start.straight}
	s.leaveEvolute()
	s.begin(start)
	s.lineTo(s.offsetOf(end))
	s.last = end
}

func (s *side) followArc(c bezier.Curve, arc bezier.Arc) {
	in, out := c.Tangents()
	start := heading{at: c.Start(), direction: in}
	end := heading{at: c.End(), direction: out}
	control := c.Points[1].Add(s.mitre(start, end))
	offset := bezier.Conic(s.offsetOf(start), control, s.offsetOf(end), c.ConicWeight())
	turnsRight := in.Cross(out).Z < 0
	if turnsRight && arc.U.Len() < s.Reach+s.Accuracy/4 {
		s.followEvolute(start, end, arc.Center, offset)
	} else {
		s.followStrip(start, end, offset)
	}
}

// mitre returns the way from a joint to where the offsets of its two tangents meet.
func (s *side) mitre(in, out heading) geom.Point {
	return in.right().Add(out.right()).Scale(s.Reach / (1 + in.direction.Dot(out.direction)))
}

// followStrip draws the offset of a stretch that the pen passes without folding over.
func (s *side) followStrip(start, end heading, offset bezier.Curve) {
	s.leaveEvolute()
	s.begin(start)
	s.add(offset)
	s.last = end
}

// tightStretch is the offset of a stretch that bends so tightly that it runs backwards.
type tightStretch struct {
	offset  contour.Contour
	evolute []geom.Point
}

// followEvolute draws a part of a tight stretch, whose end normals meet at a centre.
func (s *side) followEvolute(start, end heading, centre geom.Point, offset bezier.Curve) {
	if s.tight.evolute == nil || !s.goesStraightOn(start) {
		s.leaveEvolute()
		s.begin(start)
	}
	s.isAtJoint = false
	s.tight.offset.Append(offset)
	s.tight.evolute = append(s.tight.evolute, centre)
	s.lineTo(centre)
	s.last = end
}

func (s *side) leaveEvolute() {
	if s.tight.evolute == nil {
		return
	}
	s.lineTo(s.tight.offset.End())
	if s.passesEvolute {
		beyond := s.tight.offset.Reversed()
		for _, centre := range s.tight.evolute {
			beyond.Append(bezier.New(beyond.End(), centre))
		}
		beyond.Close()
		s.Contours = append(s.Contours, beyond)
	}
	s.tight = tightStretch{}
}

func (s *side) lineTo(p geom.Point) {
	if p != s.at {
		s.add(bezier.New(s.at, p))
	}
}

// add draws a piece that starts about where the pen is.
func (s *side) add(c bezier.Curve) {
	s.raw.Append(s.withEnds(c, s.at, c.End()))
	s.at = c.End()
}

func (s *side) withEnds(c bezier.Curve, start, end geom.Point) bezier.Curve {
	result, moved := contour.WithEnds(c, start, end)
	s.Deviation = max(s.Deviation, moved)
	return result
}
