package pathwriter

import (
	"math"

	"github.com/mdspline/mdspline/formats/internal/conics"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Circle returns the centre and the radius for a circle element, if the pieces form a circle that runs in the same
// direction as that element does. With keepStart it must also start where the element does, at its rightmost point.
func (e *Encoder) Circle(pieces []bezier.Curve, keepStart bool) (center geom.Point, radius float64, ok bool) {
	list := make([]conics.Conic, len(pieces))
	for i, piece := range pieces {
		list[i] = conics.Of(piece)
		for j, p := range piece.Points {
			list[i].Points[j] = e.inUserSpace(p)
		}
	}
	arc, count := conics.Gather(list, e.allowed()/4)
	if count < len(list) || !conics.IsWhole(arc) {
		return center, 0, false
	}
	ring, off := conics.Ring(list, arc, e.allowed()/4)
	e.Decimals = digits.Within(max(e.Slack/4, e.Noise))
	center = e.round(ring.Center)
	radius = digits.Round(ring.U.X, e.Decimals)
	if e.isDrawn(ring.U.X) {
		e.Decimals += drawnDecimals
		radius = ring.U.X
	}
	off += center.Dist(ring.Center) + math.Abs(radius-ring.U.X)
	startsRight := !keepStart || ring.At(0).Dist(list[0].Points[0]) <= e.allowed()
	if ring.U.Y != 0 || ring.V != geom.Pt(0, ring.U.X) || !(off <= e.allowed()) || radius <= 0 || !startsRight {
		return center, 0, false
	}
	e.Deviation = max(e.Deviation, off)
	return center, radius, true
}

// AppendPoints appends the points attribute of a polyline or a polygon. No separator is left out.
func (e *Encoder) AppendPoints(data []byte, c md.Curve) []byte {
	e.Decimals = digits.Within(e.Noise)
	if e.Slack > 0 {
		e.Decimals = min(e.decimalsFor(c), e.Decimals)
	}
	add := func(p geom.Point) {
		p = e.placed(e.inUserSpace(p))
		data, _ = digits.AppendBare(data, p.X, e.Decimals)
		data, _ = digits.AppendBare(append(data, ','), p.Y, e.Decimals)
		data = append(data, ' ')
	}
	for i, piece := range c.Segments() {
		add(piece.Start())
		if i == len(c.Degrees)-1 && !c.Closed {
			add(piece.End())
		}
	}
	e.Deviation = e.curve.deviation
	return data[:len(data)-1]
}
