package mdpack

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// plan is a curve as it will be read back, and how it is to be coded. For reading it is empty.
type plan struct {
	curve  md.Curve
	parts  []part
	center geom.Point
	radius float64 // if it is a whole circle, which has no parts
}

// curve codes one, and sets c to it: first how its segments are made, and then its points.
func (s *stream) curve(c *md.Curve, p *plan) {
	o := &s.odds
	if s.Bit(&o.circle, p.radius != 0) {
		if s.admits(0, 6) {
			center := s.point(p.center, start, 2)
			*c = circle(center, s.radius(p.radius, oneArc))
		}
		return
	}
	c.Closed = s.Bit(&o.closed, p.curve.Closed)
	axes := 2 + index(s.Bit(&o.spatial, isSpatial(p.curve.Points)))
	weighted := s.Bit(&o.weighted, p.curve.Weights != nil)
	s.smooth = s.Bit(&o.smooth, p.curve.Shared != nil || p.curve.Intervals != nil)
	count := 1 + s.Count(&o.segments, len(p.curve.Degrees)-1)
	if count > cap(s.history)-len(s.history) {
		s.fail("there are more segments than the file announces")
		return
	}
	c.Degrees = make([]int, count)
	base := len(s.history)
	points := s.structure(c, p) + index(!c.Closed)
	if points == 0 {
		s.fail("every edge is shared, which leaves no points")
	}
	if !s.admits(0, points) {
		return
	}
	c.Points = make([]geom.Point, points)
	s.points(&layout{curve: c, history: s.history, base: base}, p, axes)
	if weighted {
		c.Weights = make([]float64, points)
		for k := range c.Weights {
			c.Weights[k] = s.factor(&o.weight, entry(p.curve.Weights, k, 1), entry(c.Weights, k-1, 1))
		}
	}
}

func isSpatial(points []geom.Point) bool {
	for _, p := range points {
		if p.Z != 0 {
			return true
		}
	}
	return false
}

// structure codes the parts of a curve, adds its segments to the history, and returns the edges that they have.
func (s *stream) structure(c *md.Curve, p *plan) (edges int) {
	s.parts = s.parts[:0]
	var coded, wanted part
	coded.from = -1
	for i, n, m := 0, 0, len(c.Degrees); i < m && s.ok(); n++ {
		if n < len(p.parts) {
			wanted = p.parts[n]
		}
		wasPlain := i > 0 && coded.isPlain()
		if s.Bit(&s.odds.copy[index(coded.from >= 0)], wanted.from >= 0) {
			coded = s.copyPart(&wanted, entry(c.Shared, i-1, 0))
		} else {
			s.literalPart(c, i, &coded, &wanted, &p.curve)
		}
		if coded.count > m-i {
			s.fail("a part has more segments than its curve")
		}
		for k := 0; k < coded.count && s.err == nil; k, i = k+1, i+1 {
			s.history = append(s.history, segment{curve: c, index: int32(i), first: int32(edges)})
			edges += s.finishSegment(c, i, &coded, k, &p.curve)
		}
		if wasPlain && coded.isPlain() { // they are all alike to s.points
			s.parts[len(s.parts)-1].count++
		} else {
			s.parts = append(s.parts, coded)
		}
	}
	return edges
}

// literalPart codes one, and puts it in place of the part before.
func (s *stream) literalPart(c *md.Curve, i int, coded, wanted *part, curve *md.Curve) {
	o, joined, wasArc := &s.odds, index(entry(c.Shared, i-1, 0) > 0), coded.form != noArc
	coded.count, coded.from, coded.form = 1, -1, noArc
	c.Degrees[i] = 1 + s.Count(&o.degree[min(entry(c.Degrees, i-1, 0), 3)][joined], entry(curve.Degrees, i, 1)-1)
	if c.Degrees[i] == 2 && joined == 0 {
		coded.form = arcForm(min(s.Count(&o.form[index(wasArc)], int(wanted.form)), math.MaxUint8))
	}
	switch {
	case c.Degrees[i] > bezier.MaxDegree || coded.form > halfPair:
		s.fail("a segment is of an unknown degree or form")
	case coded.form != noArc:
		coded.count, coded.radius = 1+index(coded.form != oneArc), s.radius(wanted.radius, coded.form)
	case c.Degrees[i] == 2:
		setEntry(&c.Conics, len(c.Degrees), i, s.factor(&o.conic, entry(curve.Conics, i, 1), 1), 1)
	}
}

// radius codes which way an arc turns, and its radius if it needs one.
func (s *stream) radius(radius float64, form arcForm) float64 {
	o := &s.odds
	o.lastRight = s.Bit(&o.turnsRight[index(o.lastRight)], radius < 0)
	sign := float64(1 - 2*index(o.lastRight))
	if form == halfPair {
		return sign
	}
	return sign * s.factor(&o.radius, math.Abs(radius), 1)
}

func (s *stream) copyPart(wanted *part, sharedBefore int) (coded part) {
	o := &s.odds
	coded.count = 1 + s.Count(&o.copyCount, wanted.count-1)
	coded.from = len(s.history) - 1 - s.Count(&o.copyDistance, len(s.history)-1-wanted.from)
	coded.reversed = s.Bit(&o.reversed, wanted.reversed)
	if m := &coded.motion; s.Bit(&o.moved, wanted.motion.moved) {
		*m = motion{moved: true, rung: noRung}
		m.cos, m.sin = s.signed(&o.cos, &o.turn, wanted.motion.cos), s.signed(&o.sin, &o.turn, wanted.motion.sin)
		m.mirrored = s.Bit(&o.mirrored, wanted.motion.mirrored)
		if s.Bit(&o.rounded, wanted.motion.rung != noRung) {
			m.rung = s.rung(s.top + s.Signed(&o.copyRung, wanted.motion.rung-s.top))
		}
	}
	if coded.from < 0 || coded.source(coded.count-1) < 0 || sharedBefore > 0 {
		s.fail("a copy reaches back before the first segment, or starts at a smooth joint")
	}
	return coded
}

// finishSegment codes what is left of segment i, which is segment k of a part. It returns the edges that it does not share with the next.
func (s *stream) finishSegment(c *md.Curve, i int, p *part, k int, wanted *md.Curve) int {
	o, m, joined := &s.odds, len(c.Degrees), index(entry(c.Shared, i-1, 0) > 0)
	interval, shared := 1.0, 0
	c.Degrees[i] = c.Degrees[i-k]
	if p.from >= 0 {
		source := &s.history[p.source(k)]
		c.Degrees[i], interval, shared = source.degree(), source.interval(), source.sharedAfter(p.reversed)
	}
	if !s.smooth {
		return c.Degrees[i]
	}
	if p.from < 0 {
		interval = s.factor(&o.interval[joined], entry(wanted.Intervals, i, 1), entry(c.Intervals, i-1, 1))
	}
	setEntry(&c.Intervals, m, i, interval, 1)
	if joints := m - index(!c.Closed); i == joints || p.form != noArc {
		shared = 0
	} else {
		if k == p.count-1 {
			shared = s.Count(&o.shared[min(c.Degrees[i], 3)][joined], entry(wanted.Shared, i, 0))
		}
		setEntry(&c.Shared, joints, i, shared, 0)
	}
	if shared > c.Degrees[i] {
		s.fail("a joint shares more edges than its segment has")
		return 0
	}
	return c.Degrees[i] - shared
}

// points fills in those of a curve, part by part.
func (s *stream) points(l *layout, p *plan, axes int) {
	c, o := l.curve, &s.odds.point
	literal := func(k int, r role) geom.Point {
		if k >= len(c.Points) {
			return c.Points[k%len(c.Points)]
		}
		return s.point(entry(p.curve.Points, k, geom.Point{}), r, axes)
	}
	c.Points[0], l.filled = literal(0, start), 1
	for i, n := 0, 0; n < len(s.parts) && s.ok(); i, n = i+s.parts[n].count, n+1 {
		switch part, g := &s.parts[n], l.segment(i); {
		case part.from >= 0:
			for k := range part.count {
				l.putCopy(i, k, part)
			}
			last := c.Points[l.filled-1]
			o.at = [3]float64{last.X, last.Y, last.Z}
		case part.form != noArc:
			l.putArcs(i, part, literal(int(g.first)+2*part.count, corner))
		default:
			for k := i; k < i+part.count; k++ {
				end := int(l.segment(k).first) + c.Degrees[k]
				for ; l.filled <= end && l.filled < len(c.Points); l.filled++ {
					c.Points[l.filled] = literal(l.filled, control-role(index(l.filled == end && entry(c.Shared, k, 0) == 0)))
				}
			}
		}
	}
}
