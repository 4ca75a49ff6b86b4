// Package spans divides a curve into what CAD programs have entities for: lines, whole arcs, and
// stretches of free-form curve.
package spans

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Family is a kind of span.
type Family int

// The families.
const (
	Straight Family = iota
	Round           // a circular arc in a plane of constant z
	Tilted          // any other circular arc
	Elliptic
	FreeForm
)

// Span is consecutive segments that are one line, one arc, or a stretch of free-form curve.
type Span struct {
	Family
	Start, End geom.Point
	Arc        bezier.Arc // with perpendicular axes, from Start to End
	Last       int        // segment
	weighted   bool       // free-form, with weights
}

// Whole reports whether the span is an entire circle or ellipse.
func (s *Span) Whole() bool { return s.Arc.Sweep > 2*math.Pi-1e-6 }

// Normal returns the axis about which the span's arc runs counter-clockwise.
func (s *Span) Normal() geom.Point { return s.Arc.U.Cross(s.Arc.V).Unit() }

// Divider finds spans. It reuses its memory.
type Divider struct {
	Snap      float64 // how far a curve may move to become an arc
	Noise     float64 // the rounding of coordinates
	ArcsOnly  bool    // every segment is a line or a circular arc
	Deviation float64 // the most that any curve has moved
	spans     []Span
}

// Noise returns the distance below which the digits of coordinates in a box are the rounding of
// arithmetic: some hundreds of last places of the drawing's size, but only a few of its distance
// from the origin, which is merely added on.
func Noise(box geom.Box) float64 {
	return min(1e-13*box.Reach(), 1e-12*box.Diagonal()+2e-15*box.Reach())
}

// NewDivider returns one for curves in a box. Without slack, an arc may still miss its circle by a
// hundred-millionth of the box, since files carry about that many digits.
func NewDivider(box geom.Box, slack float64) Divider {
	d := Divider{Snap: slack, Noise: Noise(box)}
	if slack == 0 {
		d.Snap = 1e-8*box.Diagonal() + 100*d.Noise
	}
	return d
}

func (d *Divider) classify(piece bezier.Curve) Span {
	s := Span{Family: FreeForm, Start: piece.Start(), End: piece.End()}
	if piece.Degree() == 1 {
		s.Family = Straight
	} else if circle, off := piece.Circle(); off <= d.Snap/2 && off <= 1e-4*s.Start.Dist(s.End) || d.ArcsOnly && off < math.Inf(1) {
		s.Family, s.Arc = Tilted, circle
		if geom.BoxOf(piece.Points...).Size().Z <= d.Noise {
			s.Family = Round
		}
		d.Deviation = max(d.Deviation, off)
	} else if d.ArcsOnly { // an arc too flat to have a circle
		s.Family, d.Deviation = Straight, max(d.Deviation, piece.Flatness())
	} else if ellipse, ok := piece.Ellipse(); ok && piece.ConicWeight() < 0.999 {
		s.Family, s.Arc = Elliptic, ellipse.Principal()
	} else {
		s.weighted = piece.Rational()
	}
	return s
}

// absorbs extends s by next if they are one entity's worth.
func (d *Divider) absorbs(s, next *Span) bool {
	if s.Family != next.Family || s.Family == Straight {
		return false
	}
	if s.Family != FreeForm {
		off := 0.0
		for _, f := range [...]float64{0, 0.5, 1} {
			off = max(off, s.Arc.At(s.Arc.Start+s.Arc.Sweep+f*next.Arc.Sweep).Dist(next.Arc.At(next.Arc.Start+f*next.Arc.Sweep)))
		}
		// Three points of an arc of at most a half turn fix it to within twice their error, and
		// a bulge on the ends of three quarters of a turn magnifies that by less than three.
		if !(off <= d.Snap/12) || s.Arc.Sweep+next.Arc.Sweep > 2*math.Pi+1e-6 {
			return false
		}
		s.Arc.Sweep += next.Arc.Sweep
		d.Deviation = max(d.Deviation, 6*off)
	}
	s.End, s.Last, s.weighted = next.End, next.Last, s.weighted || next.weighted
	return true
}

// Divide returns a curve's spans, which are valid until the next call.
func (d *Divider) Divide(c md.Curve) []Span {
	d.spans = d.spans[:0]
	for i, piece := range c.Segments() {
		s := d.classify(piece)
		s.Last = i
		if i == 0 || !d.absorbs(&d.spans[len(d.spans)-1], &s) {
			d.spans = append(d.spans, s)
		}
	}
	return d.foldEllipses(c)
}

// foldEllipses makes one spline of each smooth run of ellipses and free-form curve that is better so.
// Several programs ignore a spline's weights, which is worth a few more entities, but not many, and
// none if the spline needs weights anyway.
func (d *Divider) foldEllipses(c md.Curve) []Span {
	const mostEllipses = 2
	continues := func(s, next *Span) bool {
		return s.Family >= Elliptic && next.Family >= Elliptic && c.Shared != nil && c.Shared[s.Last] > 0
	}
	kept := d.spans[:0]
	for rest := d.spans; len(rest) > 0; {
		n, ellipses, weighted := 0, 0, false
		for ; n == 0 || n < len(rest) && continues(&rest[n-1], &rest[n]); n++ {
			weighted = weighted || rest[n].weighted
			if rest[n].Family == Elliptic {
				ellipses++
			}
		}
		for i := range rest[:n] {
			if weighted || ellipses > mostEllipses {
				rest[i].Family = FreeForm
			}
			if len(kept) == 0 || rest[i].Family != FreeForm || !d.absorbs(&kept[len(kept)-1], &rest[i]) {
				kept = append(kept, rest[i])
			}
		}
		rest = rest[n:]
	}
	return kept
}

// Cut returns the part of a curve that each of its spans stands for.
func Cut(c md.Curve, spans []Span) []md.Curve {
	ends := make([]bool, len(c.Degrees))
	for _, s := range spans {
		ends[s.Last] = true
	}
	return c.Cut(func(joint int) bool { return ends[joint] })
}

// SmoothParts cuts an open curve at each joint where its B-spline is not C1. CAD kernels offset and
// integrate badly across such a joint.
func SmoothParts(c md.Curve) []md.Curve {
	return c.Cut(func(joint int) bool {
		sharesEdge := c.Shared != nil && c.Shared[joint] > 0
		isPlain := c.Conics == nil || c.Conics[joint] == 1 && c.Conics[joint+1] == 1
		return !sharesEdge || !isPlain
	})
}
