package sketch

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/geom"
)

// heading is how a curve may pass through a place of the source.
type heading struct {
	arrive, leave geom.Point
	slack         float64 // how far a piece may turn from these without making a kink that is not allowed
}

// halfway returns the smooth heading between the two directions.
func (h heading) halfway() heading {
	h.arrive = h.arrive.Add(h.leave).Unit()
	h.leave = h.arrive
	return h
}

// softTurn is the most that a joint may turn and still be tried as smooth.
const softTurn = 6 * rules.Degree

// pastNoise is how far along the source, in tolerances, its noise has evened out.
const pastNoise = 4

func headingAt(r *run.Run, place float64) heading {
	h := directionsAt(r, place)
	i, t := r.Source.Locate(place)
	switch node := r.Source.Node(i); {
	case !r.Source.Ring && (place == 0 || place == r.Source.Lap()):
	case r.Rules.Degree == 1 || t == 0 && node.TurnsFreely():
		h.slack = math.Pi
	case t == 0:
		h.slack = max(h.slack, (float64(node.MostTurn)-h.arrive.Angle(h.leave))/2)
	}
	return h
}

// directionsAt returns a heading with the slack of a smooth joint.
func directionsAt(r *run.Run, place float64) heading {
	source := r.Source
	if !source.Ring && (place == 0 || place == source.Lap()) {
		return endHeading(r, place)
	}
	i, t := source.Locate(place)
	before, after := source.Index(i-1), source.Index(i)
	h := heading{slack: r.Rules.FreeTurn / 2}
	if t > 0 {
		h.leave, _ = source.Pieces[after].Slice(t, 1).Tangents()
		h.arrive = h.leave
		return h
	}
	_, h.arrive = source.Pieces[before].Tangents()
	h.leave, _ = source.Pieces[after].Tangents()
	straightBefore, straightAfter := source.Pieces[before].Degree() == 1, source.Pieces[after].Degree() == 1
	node := source.Nodes[after]
	switch soft := float64(node.Turn) <= softTurn || node.Turn <= rules.SharpTurn && node.MostTurn < node.Turn; {
	case straightBefore && straightAfter && !source.Nodes[before].Locked && !source.Nodes[after].Locked:
		return vertexHeading(r, place, h)
	case soft && straightAfter && !source.Nodes[before].Locked:
		h.arrive = h.leave
	case soft && straightBefore:
		h.leave = h.arrive
	case soft:
		return h.halfway()
	}
	return h
}

// endHeading is the source's direction at an end of the run, or that of an arc that it all but follows.
func endHeading(r *run.Run, place float64) heading {
	i, t := r.Source.Locate(place)
	side := int(t)
	start, stop := r.Source.Pieces[i].Tangents()
	end, direction := r.Ends[side], [2]geom.Point{start, stop}[side]
	if end.AtSeam || end.AtArc && direction.Angle(end.Direction) <= softTurn {
		direction = end.Direction
	}
	return heading{direction, direction, end.Slack}
}

// vertexHeading is the tangent of the circle through a polyline's vertex and its neighbours, looking
// far enough to each side to see past noise.
func vertexHeading(r *run.Run, place float64, h heading) heading {
	source, reach := r.Source, pastNoise*r.Rules.Tolerance
	here, p := source.LengthAt(place), source.At(place)
	in := p.Sub(source.At(min(place-1, math.Floor(source.PlaceAt(here-reach)))))
	out := source.At(max(place+1, math.Ceil(source.PlaceAt(here+reach)))).Sub(p)
	tangent := in.Unit().Scale(out.Len()).AddScaled(out.Unit(), in.Len()).Unit()
	if !(in.Angle(out) < rules.CornerTurn) || tangent == (geom.Point{}) {
		if node := source.Node(int(place)); node.MostTurn == 0 && !node.IsNoise() { // These are facets of a tight bend.
			return h.halfway()
		}
		return h
	}
	// A side may stay as it is. The tangent would make a kink with that, which only a kink of the source excuses.
	if !quick.Within(tangent, h.arrive, rules.SmoothTurn/2) && !isNearKink(r, place) {
		return h.halfway()
	}
	// Outside the angle of the vertex's own sides, it would make a wave unless there is noise.
	if outside := h.arrive.Cross(tangent).Dot(tangent.Cross(h.leave)) < 0; outside {
		if !r.MayTurn(place-1, place, h.arrive, tangent) {
			tangent = h.arrive
		} else if !r.MayTurn(place-1, place, tangent, h.leave) {
			tangent = h.leave
		}
	}
	h.arrive, h.leave = tangent, tangent
	return h
}

// isNearKink reports whether the source has a kink near enough to a joint to excuse one there.
func isNearKink(r *run.Run, place float64) bool {
	if r.Source.Node(int(place)).Turn > rules.SourceKink {
		return true
	}
	reach := rules.KinkReach * r.Rules.Tolerance
	_, distance := r.Source.NearestKink(r.Source.At(place), place, reach, 0)
	return distance <= reach
}
