package pathdata

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// Vertex is a place for a marker, with the unit tangents with which the path arrives and leaves. Either tangent may be
// zero.
type Vertex struct {
	At, in, out geom.Point
}

// Angle returns the direction, in radians, that bisects the two tangents.
func (v Vertex) Angle() float64 {
	if v.in == (geom.Point{}) && v.out == (geom.Point{}) {
		return 0
	}
	along := v.in.Add(v.out)
	if along.Len() < 1e-9 { // The path turns back, and this is the side that Chromium takes.
		along = v.out.Left()
	}
	return math.Atan2(along.Y, along.X)
}

// Vertices records the end of each command that a Pen draws. An arc has one vertex however it is divided, and a segment
// of zero length has one too. A nil *Vertices records nothing.
type Vertices struct {
	List  []Vertex
	first int // the vertex at which the subpath starts
}

func (v *Vertices) moveTo(to geom.Point) {
	if v != nil {
		v.first = len(v.List)
		v.List = append(v.List, Vertex{At: to})
	}
}

// segmentTo adds a segment, given its tangents at the start and at the end. A segment of zero length has none, and
// points along the x axis, as in Chromium.
func (v *Vertices) segmentTo(to, leaving, arriving geom.Point) {
	if v == nil {
		return
	}
	last := &v.List[len(v.List)-1]
	if leaving == (geom.Point{}) {
		leaving = geom.Pt(1, 0)
		arriving = leaving
	}
	last.out = leaving
	v.List = append(v.List, Vertex{At: to, in: arriving})
}

// close joins the subpath's ends: its first vertex gets the last one's arriving tangent, and the last gets the first
// one's leaving tangent. If no line was needed to get there, the closing still has a vertex, which points as the first.
func (v *Vertices) close(hasLine bool) {
	if v == nil {
		return
	}
	if start := v.List[v.first]; !hasLine {
		v.segmentTo(start.At, start.out, start.out)
	}
	first := &v.List[v.first]
	last := &v.List[len(v.List)-1]
	first.in = last.in
	last.out = first.out
}
