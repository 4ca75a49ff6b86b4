package md

import (
	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/geom"
)

// supports holds, for each edge of each segment, how far its support reaches before the segment's
// start and beyond its end. Keeping distances, not positions, keeps a short segment's digits
// however long the curve.
type supports struct {
	curve         Curve
	first, offset []int // of each segment: its first point, and its first entry below
	before, after []float64
}

func newSupports(c Curve) *supports {
	m := len(c.Degrees)
	indices := make([]int, 2*(m+1))
	s := &supports{curve: c, first: indices[:m+1], offset: indices[m+1:]}
	for i, d := range c.Degrees {
		s.first[i+1], s.offset[i+1] = s.first[i]+d-c.share(i), s.offset[i]+d
	}
	reach := make([]float64, 2*s.offset[m])
	s.before, s.after = reach[:s.offset[m]], reach[s.offset[m]:]
	laps := 1
	if c.Closed && c.share(-1) > 0 { // each lap carries the supports once more around the ring
		laps += 1 + c.share(-1)/s.first[m]
	}
	for range laps {
		for i := range c.joints() {
			next, r := (i+1)%m, c.share(i)
			for k := range r {
				s.before[s.offset[next]+k] = s.before[s.offset[i+1]-r+k] + c.span(i)
			}
		}
		for i := c.joints() - 1; i >= 0; i-- {
			next, r := (i+1)%m, c.share(i)
			for k := r - 1; k >= 0; k-- {
				s.after[s.offset[i+1]-r+k] = s.after[s.offset[next]+k] + c.span(next)
			}
		}
	}
	return s
}

// knots writes segment i's local knots, for a segment that starts at start.
func (s *supports) knots(i int, start float64, begin, end []float64) {
	stop := start + s.curve.span(i)
	for k := range s.curve.Degrees[i] {
		begin[k], end[k] = start-s.before[s.offset[i]+k], stop+s.after[s.offset[i]+k]
	}
}

// load sets p to segment i, from 0 to its span, without its conic factor.
func (s *supports) load(p *blossom.Piece, i int) {
	c := &s.curve
	p.Degree = c.Degrees[i]
	s.knots(i, 0, p.Begin[:], p.End[:])
	for j := range p.Degree + 1 {
		p.Points[j] = net.At(c.Points, c.Weights, (s.first[i]+j)%len(c.Points))
	}
}

// bezier returns segment i's homogeneous Bézier points, in p's memory.
func (s *supports) bezier(p *blossom.Piece, i int) []geom.Homogeneous {
	s.load(p, i)
	p.ToBezier(0, s.curve.span(i))
	p.Points[1] = p.Points[1].Scale(s.curve.conic(i))
	return p.Points[:p.Degree+1]
}
