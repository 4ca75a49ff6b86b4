package order

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
)

// entrance is a place where the cut along a curve can start.
type entrance struct {
	at    geom.Point
	stop  int
	isEnd bool
}

// entrances is a k-d tree from which stops are taken one by one. The middle of each range is its root.
type entrances struct {
	all     []entrance
	boxes   []geom.Box // for each root, round what is left of its range
	isTaken []bool
	places  map[int][]int // for each stop, where its entrances are
}

func newEntrances(all []entrance) *entrances {
	e := &entrances{all: all, boxes: make([]geom.Box, len(all)), isTaken: make([]bool, len(all)), places: map[int][]int{}}
	e.build(0, len(all))
	for k, own := range all {
		e.places[own.stop] = append(e.places[own.stop], k)
	}
	return e
}

func (e *entrances) build(from, to int) {
	if from == to {
		return
	}
	box := geom.EmptyBox()
	for _, own := range e.all[from:to] {
		box.Include(own.at)
	}
	axis := geom.Pt(0, 1)
	if box.Size().X > box.Size().Y {
		axis = geom.Pt(1, 0)
	}
	slices.SortFunc(e.all[from:to], func(a, b entrance) int { return cmp.Compare(a.at.Dot(axis), b.at.Dot(axis)) })
	root := (from + to) / 2
	e.boxes[root] = box
	e.build(from, root)
	e.build(root+1, to)
}

func (e *entrances) boxOf(from, to int) geom.Box {
	if from == to {
		return geom.EmptyBox()
	}
	return e.boxes[(from+to)/2]
}

// takeNearest returns the entrance that is nearest to a point, and removes all those of its stop.
func (e *entrances) takeNearest(p geom.Point) entrance {
	best, _ := e.nearest(p, 0, len(e.all), -1, math.Inf(1))
	for _, k := range e.places[e.all[best].stop] {
		e.isTaken[k] = true
		e.shrink(0, len(e.all), k)
	}
	return e.all[best]
}

// nearest improves on the best entrance so far, which is some distance from p, within a range.
func (e *entrances) nearest(p geom.Point, from, to, best int, distance float64) (int, float64) {
	box := e.boxOf(from, to)
	if box.Empty() || best >= 0 && box.Dist(p) >= distance {
		return best, distance
	}
	root := (from + to) / 2
	if !e.isTaken[root] && (best < 0 || e.all[root].at.Dist(p) < distance) {
		best = root
		distance = e.all[root].at.Dist(p)
	}
	halves := [2][2]int{{from, root}, {root + 1, to}}
	if e.boxOf(root+1, to).Dist(p) < e.boxOf(from, root).Dist(p) {
		slices.Reverse(halves[:])
	}
	for _, half := range halves {
		best, distance = e.nearest(p, half[0], half[1], best, distance)
	}
	return best, distance
}

// shrink fits the boxes on the way to an entrance to what is left.
func (e *entrances) shrink(from, to, taken int) {
	root := (from + to) / 2
	if taken < root {
		e.shrink(from, root, taken)
	} else if taken > root {
		e.shrink(root+1, to, taken)
	}
	e.boxes[root] = e.boxOf(from, root).Union(e.boxOf(root+1, to))
	if !e.isTaken[root] {
		e.boxes[root].Include(e.all[root].at)
	}
}
