package sample

import (
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Tiling returns side × side closed polylines of about a size, like a map: each border wanders in some
// steps, and is the same in both its tiles.
func (r Rand) Tiling(side int, size float64, steps int) (tiles []md.Curve) {
	corners := make([]geom.Point, (side+1)*(side+1))
	for i := range corners {
		corners[i] = geom.Pt(float64(i%(side+1))+r.Between(-0.1, 0.1), float64(i/(side+1))+r.Between(-0.1, 0.1)).Scale(size)
	}
	borders := map[[2]int][]geom.Point{}
	border := func(from, to int) []geom.Point {
		key := [2]int{min(from, to), max(from, to)}
		if borders[key] == nil {
			borders[key] = r.wander(corners[key[0]], corners[key[1]], steps)
		}
		points := slices.Clone(borders[key])
		if from > to {
			slices.Reverse(points)
		}
		return points[:steps]
	}
	for i := range side * side {
		a := i + i/side
		b, c, d := a+1, a+side+2, a+side+1
		tiles = append(tiles, Polyline(true, slices.Concat(border(a, b), border(b, c), border(c, d), border(d, a))...))
	}
	return tiles
}

// wander keeps within 30° of the chord at its ends, so that borders do not cross.
func (r Rand) wander(from, to geom.Point, steps int) []geom.Point {
	across, phases := to.Sub(from).Cross(geom.Point{Z: 1}), r.Points(4, false)
	points := make([]geom.Point, steps+1)
	for i := range points {
		u, offset := float64(i)/float64(steps), r.Between(-0.03, 0.03)
		for k, p := range phases {
			offset += 0.25 * p.X / float64(k+1) * math.Sin(float64(5*k+3)*u+7*p.Y)
		}
		points[i] = from.Lerp(to, u).AddScaled(across, offset*u*(1-u))
	}
	points[steps] = to
	return points
}

// trace is a curve as a fine polyline.
type trace []geom.Point

func traceOf(c md.Curve, precision float64) trace {
	pieces := c.Bezier().Pieces
	points := []geom.Point{pieces[0].Start()}
	for _, piece := range pieces {
		points = piece.Flatten(points, precision)
	}
	return slices.Compact(points)
}

func (t trace) distanceTo(p geom.Point) float64 {
	nearest := t[0].Dist(p)
	for i := range t[1:] {
		_, d := p.NearestOnSegment(t[i], t[i+1])
		nearest = min(nearest, d)
	}
	return nearest
}

// crosses looks for two lines that properly cross. Those with a common end never do.
func (t trace) crosses(u trace) bool {
	parts := func(a, b, p, q geom.Point) bool { return b.Sub(a).Cross(p.Sub(a)).Z*b.Sub(a).Cross(q.Sub(a)).Z < 0 }
	for i := range t[1:] {
		for k := range u[1:] {
			if parts(t[i], t[i+1], u[k], u[k+1]) && parts(u[k], u[k+1], t[i], t[i+1]) {
				return true
			}
		}
	}
	return false
}

func (t trace) isApartFrom(u trace, clearance float64) bool {
	return !t.crosses(u) &&
		!slices.ContainsFunc(t, func(p geom.Point) bool { return u.distanceTo(p) < clearance }) &&
		!slices.ContainsFunc(u, func(p geom.Point) bool { return t.distanceTo(p) < clearance })
}

func (t trace) holds(p geom.Point) (inside bool) {
	for i, b := range t[1:] {
		if a := t[i]; (a.Y <= p.Y) != (b.Y <= p.Y) && p.X < a.X+(b.X-a.X)*(p.Y-a.Y)/(b.Y-a.Y) {
			inside = !inside
		}
	}
	return inside
}

// passesThrough reports whether a trace is on both sides of a ring, by more than some depth on each.
func (t trace) passesThrough(ring trace, depth float64) bool {
	reaches := func(inside bool) bool {
		return slices.ContainsFunc(t, func(p geom.Point) bool { return ring.holds(p) == inside && ring.distanceTo(p) > depth })
	}
	return reaches(true) && reaches(false)
}

// BrokenTopology checks, on fine polylines, the promises on how flat curves lie to each other. It follows
// their wording, and shares no code with the compactor.
func BrokenTopology(source, result []md.Curve, tolerance float64) (faults []string) {
	var before, after []trace
	for i := range source {
		before, after = append(before, traceOf(source[i], tolerance/2000)), append(after, traceOf(result[i], tolerance/2000))
		if after[i].crosses(after[i]) && !before[i].crosses(before[i]) {
			faults = append(faults, fmt.Sprintf("curve %d crosses itself", i))
		}
	}
	for i := range source {
		for k := range source {
			a, b := geom.BoxOf(before[i]...), geom.BoxOf(before[k]...)
			if i == k || a.Union(b).Size().X > a.Size().X+b.Size().X+2*tolerance || a.Union(b).Size().Y > a.Size().Y+b.Size().Y+2*tolerance {
				continue
			}
			switch {
			case !before[i].isApartFrom(before[k], tolerance/20):
				if parted(before[i], before[k], after[i], after[k], source[k].Closed, tolerance) {
					faults = append(faults, fmt.Sprintf("curve %d has parted from %d", k, i))
				}
				if source[i].Closed && !before[k].passesThrough(before[i], tolerance/1000) && after[k].passesThrough(after[i], tolerance/50) {
					faults = append(faults, fmt.Sprintf("curve %d touched %d, and now crosses it", k, i))
				}
			case after[i].crosses(after[k]):
				faults = append(faults, fmt.Sprintf("curves %d and %d cross", i, k))
			case source[i].Closed && before[i].holds(before[k][0]) != after[i].holds(after[k][0]):
				faults = append(faults, fmt.Sprintf("curve %d has changed sides of %d", k, i))
			}
		}
	}
	return faults
}

// parted looks at the ends of b that lay on a, and at the middles of its lines that lay along it.
func parted(a, b, newA, newB trace, closed bool, tolerance float64) bool {
	isOn := func(p geom.Point) bool { return a.distanceTo(p) < tolerance/1e6 }
	if !closed && (isOn(b[0]) && newA.distanceTo(newB[0]) > tolerance/20 ||
		isOn(b[len(b)-1]) && newA.distanceTo(newB[len(newB)-1]) > tolerance/20) {
		return true
	}
	if len(b) == 1 { // It is a dot.
		return isOn(b[0]) && newA.distanceTo(newB[0]) > tolerance/20
	}
	for i := range b[1:] {
		middle := b[i].Lerp(b[i+1], 0.5)
		if !isOn(b[i]) || !isOn(b[i+1]) || !isOn(middle) {
			continue
		}
		together := false
		for k := 0; k < len(newB)-1 && !together; k++ {
			t, d := middle.NearestOnSegment(newB[k], newB[k+1])
			together = d <= 1.01*tolerance && newA.distanceTo(newB[k].Lerp(newB[k+1], t)) <= tolerance/20
		}
		if !together {
			return true
		}
	}
	return false
}
