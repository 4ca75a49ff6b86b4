package svg

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// vertex is a place for a marker, with the unit directions in which the path comes and goes. Either may be zero.
type vertex struct {
	at, in, out geom.Point
}

// angle returns that of the line that halves the turn.
func (v vertex) angle() float64 {
	along := v.in.Add(v.out)
	if along.Len() < 1e-9 { // The path turns back.
		along = v.in.Left()
	}
	return math.Atan2(along.Y, along.X)
}

// vertices follows a pen, and lists the end of each command: one for an arc however it is divided, and one for a segment of
// no length too. A nil *vertices lists nothing.
type vertices struct {
	list  []vertex
	first int // the vertex at which the subpath starts
}

func (v *vertices) moveTo(to geom.Point) {
	if v != nil {
		v.first = len(v.list)
		v.list = append(v.list, vertex{at: to})
	}
}

// segmentTo takes the directions at a segment's start and end. One that has none goes on as the one before it did.
func (v *vertices) segmentTo(to, leaving, arriving geom.Point) {
	if v == nil {
		return
	}
	last := &v.list[len(v.list)-1]
	if leaving == (geom.Point{}) {
		leaving = last.in
		arriving = last.in
	}
	last.out = leaving
	v.list = append(v.list, vertex{at: to, in: arriving})
}

// close makes the subpath's first and last vertices each see the other's segment.
func (v *vertices) close() {
	if v == nil {
		return
	}
	first := &v.list[v.first]
	last := &v.list[len(v.list)-1]
	first.in = last.in
	last.out = first.out
}
