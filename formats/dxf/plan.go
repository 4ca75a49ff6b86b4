package dxf

import (
	"math"

	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// family says which entities can hold a span.
type family int

const (
	straight family = iota
	round           // a circular arc in a plane of constant z
	tilted          // any other circular arc
	elliptic
	freeForm
)

// span is consecutive segments that are one line, one arc, or a stretch of free-form curve.
type span struct {
	family
	start, end geom.Point
	arc        bezier.Arc // with perpendicular axes, from start to end
	last       int        // segment
}

// level reports whether the span can be part of a flat polyline.
func (s *span) level(noise float64) bool {
	return s.family == round || s.family == straight && math.Abs(s.start.Z-s.end.Z) <= noise
}

// planner divides curves into entities.
type planner struct {
	settings
	snap, noise float64 // how far an arc may be from a circle, and a plane from level
	deviation   float64
	spans       []span
}

func (p *planner) classify(piece bezier.Curve) span {
	s := span{family: freeForm, start: piece.Start(), end: piece.End()}
	if piece.Degree() == 1 {
		s.family = straight
	} else if circle, off := piece.Circle(); off <= p.snap/2 && off <= 1e-4*s.start.Dist(s.end) || p.r12 && off < math.Inf(1) {
		if s.family, s.arc = tilted, circle; geom.BoxOf(piece.Points...).Size().Z <= p.noise {
			s.family = round
		}
		p.deviation = max(p.deviation, off)
	} else if p.r12 { // an arc too flat to have a circle
		s.family, p.deviation = straight, max(p.deviation, piece.Flatness())
	} else if ellipse, ok := piece.Ellipse(); ok && piece.ConicWeight() < 0.999 {
		s.family, s.arc = elliptic, ellipse.Principal()
	}
	return s
}

// absorbs extends s by next if they are one entity's worth.
func (p *planner) absorbs(s, next *span) bool {
	if s.family != next.family || s.family == straight {
		return false
	}
	if s.family != freeForm {
		// Compare next with the arc's continuation, as conics of three points each.
		onward := s.arc
		onward.Start, onward.Sweep = s.arc.Start+s.arc.Sweep, next.arc.Sweep
		off := 0.0
		for _, f := range [...]float64{0, 0.5, 1} {
			off = max(off, onward.At(onward.Start+f*onward.Sweep).Dist(next.arc.At(next.arc.Start+f*next.arc.Sweep)))
		}
		// Three points of an arc of at most a half turn fix it to within twice their error, and
		// a bulge on the ends of three quarters of a turn magnifies that by less than three.
		if !(off <= p.snap/12) || s.arc.Sweep+next.arc.Sweep > 2*math.Pi+1e-6 {
			return false
		}
		s.arc.Sweep += next.arc.Sweep
		p.deviation = max(p.deviation, 6*off)
	}
	s.end, s.last = next.end, next.last
	return true
}

// divide sets p.spans for a curve.
func (p *planner) divide(c md.Curve) {
	p.spans = p.spans[:0]
	for i, piece := range c.Segments() {
		s := p.classify(piece)
		if s.last = i; i == 0 || !p.absorbs(&p.spans[len(p.spans)-1], &s) {
			p.spans = append(p.spans, s)
		}
	}
	// An ELLIPSE runs one way only, and is not worth breaking a spline for.
	kept := p.spans[:0]
	for i, s := range p.spans {
		inSpline := i > 0 && kept[len(kept)-1].family == freeForm || i+1 < len(p.spans) && p.spans[i+1].family == freeForm
		if s.family == elliptic && (inSpline || s.arc.U.Cross(s.arc.V).Z < 0 && !isWhole(s.arc)) {
			s.family = freeForm
		}
		if i == 0 || s.family != freeForm || !p.absorbs(&kept[len(kept)-1], &s) {
			kept = append(kept, s)
		}
	}
	p.spans = kept
}

func isWhole(arc bezier.Arc) bool { return arc.Sweep > 2*math.Pi-1e-6 }

// entities calls visit with the spans of each entity of a curve, and for a spline with its curve.
func (p *planner) entities(c md.Curve, visit func(spans []span, closed bool, spline md.Curve)) {
	p.divide(c)
	spans := p.spans
	length := func(spans []span) int { // of the entity that starts these
		n := 1
		lines, level := spans[0].family == straight, spans[0].level(p.noise)
		for ; n < len(spans); n++ {
			if lines, level = lines && spans[n].family == straight, level && spans[n].level(p.noise); !lines && !level {
				break
			}
		}
		return n
	}
	if n := length(spans); n == len(spans) || p.oneSpline && !p.r12 {
		if n < len(spans) {
			spans = []span{{family: freeForm}}
		}
		visit(spans, c.Closed, c)
		return
	}
	var parts []md.Curve
	ends := make([]bool, len(c.Degrees))
	for rest := spans; len(rest) > 0; {
		n := length(rest)
		ends[rest[n-1].last], rest = true, rest[n:]
	}
	for k := 0; len(spans) > 0; k++ {
		var spline md.Curve
		if spans[0].family == freeForm {
			if parts == nil {
				parts = c.Cut(func(joint int) bool { return ends[joint] })
			}
			spline = parts[k]
		}
		n := length(spans)
		visit(spans[:n], false, spline)
		spans = spans[n:]
	}
}

// cost is about what a curve takes in the file, in polyline vertices.
func (s settings) cost(c md.Curve) (cost float64) {
	const entity, bulge, splinePoint, weight = 2.5, 0.3, 1.2, 0.3
	box := geom.BoxOf(c.Points...)
	p := planner{settings: s, snap: snapShare*box.Diagonal() + digits.Noise*box.Reach(), noise: digits.Noise * box.Reach()}
	p.entities(c, func(spans []span, closed bool, spline md.Curve) {
		if cost += entity; spans[0].family != freeForm {
			for _, s := range spans {
				cost += 1 + bulge*float64(min(s.family, round))
			}
			if !closed {
				cost++
			}
			return
		}
		b, err := spline.Open().BSpline()
		if cost += splinePoint*float64(len(b.Points)) + weight*float64(len(b.Weights)); err != nil {
			cost = math.Inf(1)
		}
	})
	return cost
}

// snapShare is the part of a drawing's size by which an arc may miss its circle in an exact
// conversion: files carry about that many digits.
const snapShare = 1e-8
