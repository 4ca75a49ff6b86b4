// Package apart checks that compaction has left a drawing's curves lying to each other as they did.
// It takes the network of the source and a result for each stretch, and returns the places at which
// the results must be nearer to their sources.
//
// Every contact among the results is found by proof. It is allowed if the sources have one nearby:
// for parts of one curve a true touch, and for different curves any approach within a twentieth of the
// tolerance. Curves that touch without sharing a border may do so anywhere, but may cross only
// where their sources do, or if those cross elsewhere.
// Without a contact, a curve can still have jumped over a small one, or turned inside out,
// so those are checked by winding numbers and areas.
//
// The work must not grow with the number of crossings. So exact results are not compared with each other, and
// polylines that plainly cross are compared only at the joints where their sources touch.
package apart

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Distances, in tolerances.
const (
	// Clearance is what results keep between them, so that rounding each by half of it leaves them apart.
	Clearance = 0.02
	// Touching is the distance at which parts of one curve count as touching.
	Touching = 0.001

	crossing      = 1e-6 // nearer than this, two parts count as passing through each other
	promisedApart = 0.05
	drift         = 0.3 // between two copies of a border whose relative coordinates were rounded each by itself
	sweep         = 2   // two results can meet only where their sources are this near
)

// Conflict is a place at which a result must be nearer to its source.
type Conflict struct {
	At geom.Point
	// Clearance is how far it may stray there, in tolerances, if the other curve strays as far. It is 1 if that is not known.
	Clearance float64
	Touch     bool // the sources touch there, and leave no clearance at all
	Throng    bool // so many curves are near that the result, which saves next to nothing, is not worth checking
}

// rank puts the conflicts that ask most first.
func (c Conflict) rank() float64 {
	if c.Touch {
		return math.Inf(-1)
	}
	return c.Clearance
}

// Checker holds a network, and the latest results.
type Checker struct {
	network   *network.Network
	closed    func(curve int) bool
	tolerance float64
	stretches []stretch
	layers    []*layer
	divided   []int // the stretches whose sources have changed since the last check

	mutex     sync.Mutex
	conflicts map[int][]Conflict
	relations sync.Map    // of two curves, by their indices
	crossings sync.Map    // whether they cross, likewise
	pairs     sync.Map    // the contacts of the sources of two stretches, by their indices
	crowded   atomic.Bool // curves touch, or one passes nearer to itself than Clearance, in the source too
}

type stretch struct {
	owners      []int // the curves that run along it, rising
	result      *path
	exact       bool   // the result is the source, or as near as it can be
	changed     bool   // since the last check
	layer       *layer // that has its result
	isPolyline  bool   // of its source
	savesLittle bool
	givenUp     bool // it is in a throng, and is about to be made exact

	once   sync.Once
	source *path
}

// New returns a checker. Set must be called for each stretch before Check.
func New(n *network.Network, closed func(curve int) bool, tolerance float64) *Checker {
	c := &Checker{network: n, closed: closed, tolerance: tolerance, stretches: make([]stretch, len(n.Stretches))}
	for curve, route := range n.Routes {
		for _, leg := range route.Legs {
			if s := &c.stretches[leg.Stretch]; len(s.owners) == 0 || s.owners[len(s.owners)-1] != curve {
				s.owners = append(s.owners, curve)
			}
		}
	}
	return c
}

// Owners returns the curves that run along a stretch.
func (c *Checker) Owners(i int) []int { return c.stretches[i].owners }

// Divided takes note that the network has some parts in the place of a stretch. The first has its number, and the
// others are new. Each must be set before the next check.
func (c *Checker) Divided(parts []int) {
	owners := c.Owners(parts[0])
	c.stretches[parts[0]] = stretch{owners: owners}
	for range parts[1:] {
		c.stretches = append(c.stretches, stretch{owners: owners})
	}
	c.divided = append(c.divided, parts[0])
}

// Set gives a stretch a new result. Several goroutines may set different stretches.
// One that saves little is given up in a throng.
func (c *Checker) Set(i int, result md.Curve, exact, savesLittle bool) {
	s := &c.stretches[i]
	source := &c.network.Stretches[i].Curve
	s.result = newPath(result, source)
	s.exact = exact
	s.changed = true
	s.givenUp = false
	s.layer = nil
	s.isPolyline = source.Degree() == 1
	s.savesLittle = savesLittle
}

func (c *Checker) source(i int) *path {
	s := &c.stretches[i]
	s.once.Do(func() { s.source = newPath(c.network.Stretches[i].Curve, &c.network.Stretches[i].Curve) })
	return s.source
}

// related reports whether two stretches are parts of one curve.
func (c *Checker) related(a, b int) bool {
	return slices.ContainsFunc(c.stretches[a].owners, func(curve int) bool {
		_, found := slices.BinarySearch(c.stretches[b].owners, curve)
		return found
	})
}

// checkPair compares two segments of the results of stretches a and b.
func (c *Checker) checkPair(ctx context.Context, a, b int, first, second segment) {
	exact, related := c.stretches[a].exact && c.stretches[b].exact, c.related(a, b)
	if exact && !related {
		return
	}
	reach, leeway := Clearance*c.tolerance, c.leeway(first, second)
	l, way := linksOf(first, second)
	if !exact {
		c.checkCrossings(ctx, a, b, first, second, &l)
	}
	if way == 0 && !related { // they leave one junction, where their sources meet too
		return
	}
	if way <= shortWay*reach {
		reach = c.touching(way)
	}
	if !related && !c.newlyMeet(ctx, a, b, first, second, reach) {
		return
	}
	meetings, nearness := contacts(first, second, &l, reach), Touching*c.tolerance
	if related && (meetings != nil || way == 0) {
		// Only a crossing explains a crossing, and at a needle's tip a wider reach would take it for part of the fold.
		if crossings := contacts(first, second, &l, crossing*c.tolerance); crossings != nil {
			meetings, nearness = append(meetings, crossings...), crossing*c.tolerance
		}
	}
	for _, found := range meetings {
		if related && c.sourceTouchesItself(ctx, a, b, found, leeway, nearness) {
			continue
		}
		if exact {
			c.crowded.Store(true)
			return
		}
		c.reportAlong(ctx, a, b, first, second, found.at)
	}
}

// reportAlong reports a contact of two segments, and the places at which they run side by side.
func (c *Checker) reportAlong(ctx context.Context, a, b int, first, second segment, at geom.Point) {
	for _, p := range append(c.alongside(first.curve(), second.curve()), at) {
		c.report(a, b, Conflict{At: p, Clearance: c.clearanceAt(ctx, a, b, p)})
	}
}

// touching returns the distance at which two parts of one curve touch, given the way along it between them.
// Across a short way they are near anyhow, as at the small hook that rounding leaves where a ring closes.
func (c *Checker) touching(way float64) float64 {
	const hookShare = 1e-3
	if way == 0 {
		return Touching * c.tolerance
	}
	return max(min(Touching*c.tolerance, hookShare*way), crossing*c.tolerance)
}

// newlyMeet reports whether segments of different curves have a contact that their sources do not explain.
func (c *Checker) newlyMeet(ctx context.Context, a, b int, first, second segment, reach float64) bool {
	x, y := c.stretches[a].owners, c.stretches[b].owners
	if known, _ := c.relations.Load([2]int{min(x[0], y[0]), max(x[0], y[0])}); known == touching && len(x)+len(y) == 2 {
		return false // which spares most pairs of overlapping shapes the search
	}
	at, meet := contact.Meet(first.curve(), second.curve(), reach)
	if !meet {
		return false
	}
	touch, neighbours := c.allTouch(ctx, a, b)
	if touch && !neighbours {
		return false
	}
	share := promisedApart
	if touch {
		share = drift
	}
	return !c.sourcesMeet(ctx, a, b, at, c.leeway(first, second), share) // the leeway spans the shorter segment
}

// leeway is how far a contact may have slid from the source's. A shallow crossing slides far.
func (c *Checker) leeway(first, second segment) float64 {
	length := func(s segment) float64 { return s.path.along[s.i+1] - s.path.along[s.i] }
	return 2*sweep*c.tolerance + min(length(first), length(second))
}

// alongside returns samples of the shorter of two segments that are near the other. Curves that
// cross twice have their worst place between the crossings.
func (c *Checker) alongside(first, second bezier.Curve) (places []geom.Point) {
	const samples, near = 6, 0.7 // tolerances
	if first.Start().Dist(first.End()) > second.Start().Dist(second.End()) {
		first, second = second, first
	}
	for k := range samples + 1 {
		p := first.At(float64(k) / samples)
		if _, d := second.Closest(p); d <= near*c.tolerance {
			places = append(places, p)
		}
	}
	return places
}

func (c *Checker) report(a, b int, conflict Conflict) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, i := range slices.Compact([]int{a, b}) {
		if !c.stretches[i].exact {
			c.conflicts[i] = append(c.conflicts[i], conflict)
		}
	}
}
