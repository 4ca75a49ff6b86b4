package polyline

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// part is a stretch of a curve. Its capsule, all points within its width of its chord, holds it.
type part struct {
	hull  []geom.Homogeneous // its control points; nil for a line
	chord [2]geom.Point
	width float64
}

// arena is a stack of memory for the hulls of parts.
type arena []geom.Homogeneous

func (a *arena) partOf(c bezier.Curve) part {
	p := part{chord: [2]geom.Point{c.Start(), c.End()}}
	if c.Degree() > 1 {
		start := len(*a)
		*a = net.Lift(*a, c.Points, c.Weights, geom.Point{})
		p.hull = (*a)[start:]
		p.measure()
	}
	return p
}

func (p *part) measure() {
	for _, h := range p.hull[1 : len(p.hull)-1] {
		_, distance := h.Point().NearestOnSegment(p.chord[0], p.chord[1])
		p.width = max(p.width, distance)
	}
}

func (a *arena) halves(p *part) (first, second part) {
	start := len(*a)
	*a = append(append(*a, p.hull...), p.hull...)
	first.hull = (*a)[start : start+len(p.hull)]
	second.hull = (*a)[start+len(p.hull):]
	blossom.Split(first.hull, second.hull, 0.5)
	middle := second.hull[0].Point()
	first.chord = [2]geom.Point{p.chord[0], middle}
	second.chord = [2]geom.Point{middle, p.chord[1]}
	first.measure()
	second.measure()
	return first, second
}

// isClearOf reports whether two parts keep a distance from each other. Two that share an end need only leave it in
// different directions.
func (p *part) isClearOf(q *part, distance float64) bool {
	for i := range p.chord {
		for j := range q.chord {
			if p.chord[i] == q.chord[j] {
				return p.divergesFrom(q, i, j, distance)
			}
		}
	}
	return areApart(&p.chord, &q.chord, p.width+q.width+distance)
}

// areApart reports whether two chords keep a distance. Where the ends of the second lie along and across the first settles
// most pairs, in a fraction of the time that their gap takes.
func areApart(first, second *[2]geom.Point, distance float64) bool {
	dx, dy := first[1].X-first[0].X, first[1].Y-first[0].Y
	squared := dx*dx + dy*dy
	reach := distance * math.Sqrt(squared) // Like the coordinates below, it is scaled by the length of the first.
	var along, across [2]float64
	for k := range second {
		x, y := second[k].X-first[0].X, second[k].Y-first[0].Y
		along[k] = dx*x + dy*y
		across[k] = dx*y - dy*x
		if math.Abs(across[k]) < reach && along[k] >= 0 && along[k] <= squared {
			return false
		}
	}
	return areBeyond(across, -reach, reach) || areBeyond(along, -reach, squared+reach) || contact.Gap(*first, *second) > distance
}

// areBeyond reports whether two values are both on one side of a range.
func areBeyond(values [2]float64, low, high float64) bool {
	return values[0] < low && values[1] < low || values[0] > high && values[1] > high
}

// divergesFrom reports whether a line through the common end, which is end i of p and end j of q, separates two parts, and
// their other ends keep a distance.
func (p *part) divergesFrom(q *part, i, j int, distance float64) bool {
	joint := p.chord[i]
	_, fromQ := p.chord[1-i].NearestOnSegment(q.chord[0], q.chord[1])
	_, fromP := q.chord[1-j].NearestOnSegment(p.chord[0], p.chord[1])
	if fromQ <= q.width+distance || fromP <= p.width+distance {
		return false
	}
	towardsP := p.chord[1-i].Sub(joint).Unit().Sub(q.chord[1-j].Sub(joint).Unit())
	return p.liesTowards(towardsP, joint, distance) && q.liesTowards(towardsP.Scale(-1), joint, distance)
}

func (p *part) liesTowards(direction, from geom.Point, distance float64) bool {
	const noise = 1e-4 // of the distance: a handle of no length is at the joint only to within rounding
	for _, h := range p.hull {
		if h.Point().Sub(from).Dot(direction) < -noise*distance {
			return false
		}
	}
	return true
}

// isGentle reports whether a curve always heads within 60° of its chord. Its own parts then cannot come back to each other.
func isGentle(c bezier.Curve) bool {
	const leastCosine = 0.5
	along := c.End().Sub(c.Start()).Unit()
	for k, p := range c.Points[1:] {
		leg := p.Sub(c.Points[k])
		if leg.Dot(along) < leastCosine*leg.Len() {
			return false
		}
	}
	return true
}
