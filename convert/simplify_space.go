package convert

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// space is one of a document's while it is simplified. It has coordinates of its own.
type space struct {
	edit.Space
	index  int
	hull   geom.Box // of its control points
	scale  float64  // the most that a length in it grows on the way to the drawing
	states []itemState
	// bundles holds, under its first, each set of items that have passed curves among them. Those change together or not at all.
	bundles map[int][]int
	doubles map[int][]network.Double // that were taken from an item
	rooms   map[*md.Curve]float64    // how far from other appearances of any space a curve is, where that is near
}

type itemState struct {
	before itemCounts
	moved  float64 // by chaining
	leader int32   // towards the first of its bundle
	forced bool    // the form that was asked for rules it out as it is
}

// itemCounts is an item's curves, segments and points.
type itemCounts [3]int32

func countsOf(curves []md.Curve, can formats.Capabilities) itemCounts {
	c := count(&formats.Drawing{Shapes: []formats.Shape{{Curves: curves}}}, can)
	return itemCounts{int32(c.Curves), int32(c.Segments), int32(c.Points)}
}

func (c *Counts) add(item itemCounts, times int) {
	c.Shapes, c.Curves = c.Shapes+times*min(int(item[0]), 1), c.Curves+times*int(item[0])
	c.Segments, c.Points = c.Segments+times*int(item[1]), c.Points+times*int(item[2])
}

// prepare checks the curves, and levels them if their z differs only by rounding.
func (s *space) prepare(p *plan) error {
	s.hull, s.states, s.bundles = geom.EmptyBox(), make([]itemState, len(s.Items)), map[int][]int{}
	limits := compact.Options{Form: p.to.can.Form, MaxDegree: p.to.can.MaxDegree}
	limited := p.options.Form != compact.AnyForm || p.options.MaxDegree > 0
	for i := range s.Items {
		item, state := &s.Items[i], &s.states[i]
		state.leader, state.forced = int32(i), limits.Form == compact.LinesAndArcs && item.Traits.Has(edit.FreeForm)
		for _, c := range item.Curves {
			if err := checkComputable(c); err != nil {
				return fmt.Errorf("the outline at %s: %w", place(c.Points[0]), err)
			}
			s.hull = s.hull.Union(geom.BoxOf(c.Points...))
			state.forced = state.forced || limited && !allowsAll(limits, c)
		}
	}
	if thickness := s.hull.Size().Z; thickness > 0 && thickness <= 1e-13*s.hull.Reach() {
		for c := range s.curves(everyItem) {
			for k := range c.Points {
				c.Points[k].Z = s.hull.Min.Z
			}
		}
		s.hull.Max.Z = s.hull.Min.Z
	}
	return nil
}

func allowsAll(limits compact.Options, c md.Curve) bool {
	for _, piece := range c.Segments() {
		if !limits.Allows(piece) {
			return false
		}
	}
	return true
}

// curves yields those of the items that pass a test, each with its item's index.
func (s *space) curves(takes func(*edit.Item) bool) func(func(*md.Curve, int) bool) {
	return func(yield func(*md.Curve, int) bool) {
		for i := range s.Items {
			for k := 0; k < len(s.Items[i].Curves) && takes(&s.Items[i]); k++ {
				if !yield(&s.Items[i].Curves[k], i) {
					return
				}
			}
		}
	}
}

func isChosen(item *edit.Item) bool { return !item.Traits.Has(edit.Unchosen) }

func (s *space) count(total *Counts, can formats.Capabilities) {
	for i := range s.Items {
		if isChosen(&s.Items[i]) {
			s.states[i].before = countsOf(s.Items[i].Curves, can)
			total.add(s.states[i].before, 1)
		}
	}
}

// stretchUnder bounds how much a transform lengthens a vector of the space: by the root of the Gram matrix's
// largest eigenvalue, which is exact for a level space.
func (s *space) stretchUnder(t *geom.Transform) float64 {
	xx, yy, xy := t.X.Dot(t.X), t.Y.Dot(t.Y), t.X.Dot(t.Y)
	largest := (xx + yy + math.Hypot(xx-yy, 2*xy)) / 2
	if s.hull.Size().Z > 0 {
		largest = max(largest, t.Z.Dot(t.Z)) + math.Hypot(t.X.Dot(t.Z), t.Y.Dot(t.Z))
	}
	return math.Sqrt(largest)
}

// grow returns a box that also holds the chosen curves under a transform.
func (s *space) grow(box geom.Box, t *geom.Transform) geom.Box {
	for c := range s.curves(isChosen) {
		if slices.ContainsFunc(c.Points, func(p geom.Point) bool { return box.Empty() || box.Dist(t.Apply(p)) > 0 }) {
			box = c.Transform(*t).Grow(box)
		}
	}
	return box
}

// settleScale takes a space whose size is not known to be as large as the drawing, if it is smaller.
func (s *space) settleScale(b *budget) {
	if size := s.hull.Diagonal(); s.Unplaced || s.scale == 0 {
		if s.scale = max(s.scale, 1); size > 0 {
			s.scale = max(s.scale, b.diagonal/size)
		}
	}
	// Coordinates that cannot hold the tolerance leave the space as it is.
	if b.compacting && b.promised/s.scale < digitsRoom*compact.FinestTolerance(s.hull) {
		for i := range s.Items {
			s.Items[i].Traits |= edit.Kept
		}
	}
}

// mayChange reports whether an item can take part in joining and the removal of doubles.
func mayChange(item *edit.Item) bool {
	return !item.Traits.Has(edit.Kept | edit.Unchosen | edit.Reluctant)
}

// isFixed reports whether an item is sure to stay as it is.
func (s *space) isFixed(i int) bool {
	traits := s.Items[i].Traits
	isAlone := s.bundles[s.leaderOf(i)] == nil && s.doubles[i] == nil
	return traits.Has(edit.Kept|edit.Unchosen) || !s.states[i].forced && (traits.Has(edit.Reluctant) || traits.Has(edit.Least) && isAlone)
}

func (s *space) leaderOf(i int) int {
	for int(s.states[i].leader) != i {
		s.states[i].leader = s.states[s.states[i].leader].leader
		i = int(s.states[i].leader)
	}
	return i
}

func (s *space) list(takes func(*edit.Item, *md.Curve) bool, family func(*edit.Item) int32) *curveList {
	l := new(curveList)
	for c, i := range s.curves(mayChange) {
		if takes(&s.Items[i], c) {
			l.curves, l.shapes, l.families = append(l.curves, c), append(l.shapes, int32(i)), append(l.families, family(&s.Items[i]))
		}
	}
	return l
}

// join chains curves as a conversion does. Each chain goes to the item of its earliest.
func (s *space) join(p *plan) {
	how := p.joining(1 / s.scale)
	open := s.list(func(item *edit.Item, c *md.Curve) bool {
		return !c.Closed && item.Chain > 0 && (how.asked || item.Traits.Has(edit.Loose))
	}, func(item *edit.Item) int32 { return item.Chain })
	_ = open.fuseChains(how.gaps, how.closing, how.weld, func(legs []network.Leg, into int32, distance float64) { // welding cannot fail
		s.states[into].moved = max(s.states[into].moved, distance)
		for _, leg := range legs {
			a, b := s.leaderOf(int(into)), s.leaderOf(int(open.shapes[leg.Stretch]))
			s.states[max(a, b)].leader = int32(min(a, b))
		}
	})
	for i := range s.Items {
		s.Items[i].Curves = slices.DeleteFunc(s.Items[i].Curves, func(c md.Curve) bool { return c.Degrees == nil })
		if leader := s.leaderOf(i); leader != i {
			if s.bundles[leader] == nil {
				s.bundles[leader] = []int{leader}
			}
			s.bundles[leader] = append(s.bundles[leader], i)
			s.states[leader].forced = s.states[leader].forced || s.states[i].forced
		}
	}
}

// removeDuplicates takes out of each item what lies on top of something else of its family.
func (s *space) removeDuplicates(ctx context.Context, p *plan) error {
	if p.options.Duplicates != RemoveDuplicates {
		return nil
	}
	all := s.list(func(_ *edit.Item, c *md.Curve) bool { return everyCurve(c) }, func(item *edit.Item) int32 { return item.Family })
	byCurve, err := all.doubles(ctx, p.budget.together()/s.scale)
	s.doubles = map[int][]network.Double{}
	for i := range s.Items {
		item := &s.Items[i]
		rest, own := without(item.Curves, byCurve)
		if own != nil && (rest != nil && !item.Traits.Has(edit.Filled) || rest == nil && !item.Traits.Has(edit.Pinned)) {
			item.Curves, s.doubles[i] = rest, own
		}
	}
	return err
}
