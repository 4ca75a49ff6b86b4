package index

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Hit is a place on one of a tree's curves, and its distance from a query point.
type Hit struct {
	Index       int
	T, Distance float64
}

// query is a search for the nearest place to a point, or for any that is close enough.
type query struct {
	*Tree
	point  geom.Point
	enough float64
	except int // a curve that does not count, or −1
	best   Hit
}

// Nearest starts with the curves beside a likely one, since two drawings often have the same order.
func (t *Tree) Nearest(p geom.Point, likely int, enough float64) Hit {
	q := query{Tree: t, point: p, enough: enough, except: -1, best: Hit{Distance: math.Inf(1)}}
	for _, step := range [...]int{0, 1, 2, -1, 3} {
		if i := likely + step; i >= 0 && i < len(t.curves) {
			q.try(i, enough)
		}
	}
	q.search(0, t.order)
	return q.best
}

// NearestOther returns the nearest place on any curve but one.
func (t *Tree) NearestOther(p geom.Point, except int) Hit {
	q := query{Tree: t, point: p, except: except, best: Hit{Distance: math.Inf(1)}}
	q.search(0, t.order)
	return q.best
}

func (q *query) try(i int, within float64) {
	c := q.curves[i]
	if i == q.except || q.best.Distance <= q.enough || geom.BoxOf(c.Points...).Dist(q.point) > within {
		return
	}
	if t, d := c.Closest(q.point); d < q.best.Distance {
		q.best = Hit{i, t, d}
	}
}

func (q *query) search(node int, leaves []leaf) {
	if len(leaves) <= leafSize {
		for _, l := range leaves {
			q.try(int(l.index), q.best.Distance)
		}
		return
	}
	halves := [2][]leaf{leaves[:len(leaves)/2], leaves[len(leaves)/2:]}
	distances, nearer := [2]float64{q.nodes[2*node+1].dist(q.point), q.nodes[2*node+2].dist(q.point)}, 0
	if distances[1] < distances[0] {
		nearer = 1
	}
	for _, h := range [2]int{nearer, 1 - nearer} {
		if distances[h] < q.best.Distance && q.best.Distance > q.enough {
			q.search(2*node+1+h, halves[h])
		}
	}
}

// region is what lies within reach of a curve, or without one in a box.
type region struct {
	curve bezier.Curve
	box   geom.Box
	small smallBox
	reach float64
}

// Near visits each curve that may come within reach of c, seen from above, until visit returns false.
func (t *Tree) Near(c bezier.Curve, reach float64, visit func(index int) bool) {
	box := geom.BoxOf(c.Points...).Padded(reach)
	t.near(0, t.order, &region{c, box, t.frame.small(box), reach}, visit)
}

// NearBox visits each curve whose box may overlap a box, seen from above, until visit returns false.
func (t *Tree) NearBox(box geom.Box, visit func(index int) bool) {
	t.near(0, t.order, &region{box: box, small: t.frame.small(box)}, visit)
}

// NearPoint is Near for a point.
func (t *Tree) NearPoint(p geom.Point, reach float64, visit func(index int) bool) {
	points := [2]geom.Point{p, p}
	t.Near(bezier.Curve{Points: points[:]}, reach, visit)
}

// Overlap reports whether two boxes come within reach of each other along both axes, seen from above.
func Overlap(a, b geom.Box, reach float64) bool {
	return a.Padded(reach).Overlaps(b)
}

func overlap(a, b *geom.Box) bool {
	return a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y
}

func (t *Tree) near(node int, leaves []leaf, r *region, visit func(int) bool) bool {
	b := &t.nodes[node]
	if !overlap(&b.box, &r.box) || b.band != nil && r.curve.Points != nil && b.band.clears(r.curve, r.reach) {
		return true
	}
	if half := len(leaves) / 2; len(leaves) > leafSize {
		return t.near(2*node+1, leaves[:half], r, visit) && t.near(2*node+2, leaves[half:], r, visit)
	}
	for i := range leaves {
		if l := &leaves[i]; l.box.overlaps(&r.small) && !visit(int(l.index)) {
			return false
		}
	}
	return true
}
