package inplace

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// items is one of a document's spaces as draft.Shapes, in which each item is a shape.
type items struct {
	edit.Space
	to    *destination
	space *draft.Space
	index int // among the document's spaces

	hull         geom.Box                 // of the control points
	largestScale float64                  // at which the space appears, or 0 if it does not
	states       []state                  // for each item
	bundles      [][]int                  // the members of each, in order; empty for one that has joined another
	duplicates   map[int][]network.Double // that were taken from an item
	verdicts     []*verdict               // for the first item of each bundle, and each item in none
}

// state is what is known of an item beside the document's account. There may be millions.
type state struct {
	before size
	bundle int32 // from 1, or 0 for none
	asked  bool  // it, or a member of its bundle, is changed by a join or a removal that the user asked for
	forced bool  // the form that was asked for rules it out as it is, or a member of its bundle
}

// size is an item's part in draft.Counts.
type size struct{ curves, segments, points int32 }

func (s *items) sizeOf(curves []md.Curve) size {
	var c draft.Counts
	c.AddCurves(curves, &s.to.draft.Output.Capabilities)
	return size{int32(c.Curves), int32(c.Segments), int32(c.Points)}
}

func (z size) addTo(c *draft.Counts, times int) {
	c.Shapes += times * min(int(z.curves), 1)
	c.Curves += times * int(z.curves)
	c.Segments += times * int(z.segments)
	c.Points += times * int(z.points)
}

// prepare bounds the items, counts those that are chosen, and marks those that the output's form rules out.
func (s *items) prepare(total *draft.Counts) {
	out := &s.to.draft.Output
	limits := compact.Options{Form: out.Form, MaxDegree: out.MaxDegree}
	s.hull = geom.EmptyBox()
	s.dropRaisedDots()
	s.states = make([]state, len(s.Items))
	s.verdicts = make([]*verdict, len(s.Items))
	for i := range s.Items {
		item := &s.Items[i]
		forced := limits.Form == compact.LinesAndArcs && item.Traits.Has(edit.FreeForm)
		for _, c := range item.Curves {
			s.hull = s.hull.Union(geom.BoxOf(c.Points...))
			forced = forced || out.Limited && !allowsAll(limits, c)
		}
		s.states[i].forced = forced
		if s.isChosen(i) {
			s.states[i].before = s.sizeOf(item.Curves)
			s.states[i].before.addTo(total, 1)
		}
	}
	s.level()
}

func allowsAll(limits compact.Options, c md.Curve) bool {
	for _, piece := range c.Segments() {
		if !limits.Allows(piece) {
			return false
		}
	}
	return true
}

// dropRaisedDots forgets the dots that are not level with the other curves. They can lie on none of those, and would
// only keep the space from counting as flat.
func (s *items) dropRaisedDots() {
	for _, c := range s.space.All {
		if formats.IsDot(*c) {
			continue
		}
		isRaised := func(dot md.Curve) bool { return formats.IsDot(dot) && dot.Points[0].Z != c.Points[0].Z }
		for i := range s.Items {
			if item := &s.Items[i]; len(item.Curves) == 1 && isRaised(item.Curves[0]) {
				item.Curves = nil
			}
		}
		return
	}
}

// level gives all points one z if theirs differ only by rounding, since topology is kept only in a level space.
func (s *items) level() {
	const rounding = 1e-13 // of a coordinate: some hundred units in its last place, as turning an entity's plane leaves
	thickness := s.hull.Size().Z
	if !(thickness > 0 && thickness <= rounding*s.hull.Reach()) {
		return
	}
	for _, c := range s.space.All {
		for k := range c.Points {
			c.Points[k].Z = s.hull.Min.Z
		}
	}
	s.hull.Max.Z = s.hull.Min.Z
}

// grow returns a box that also holds the chosen curves at a placement, of the items that pass a test.
func (s *items) grow(box geom.Box, p edit.Placement, takes func(item int) bool) geom.Box {
	isOutside := func(q geom.Point) bool { return box.Empty() || box.Dist(p.Transform.Apply(q)) > 0 }
	for at, c := range s.space.All {
		if s.isChosen(at.Shape) && slices.ContainsFunc(c.Points, isOutside) && takes(at.Shape) {
			box = c.Transform(p.Transform).Grow(box)
		}
	}
	return box
}

func (s *items) has(item int, traits edit.Traits) bool { return s.Items[item].Traits.Has(traits) }
func (s *items) isChosen(item int) bool                { return !s.has(item, edit.Unchosen) }

// mayChange reports whether an item can take part in chaining and in the removal of duplicates.
func (s *items) mayChange(item int) bool { return !s.has(item, edit.Kept|edit.Unchosen|edit.Reluctant) }

// stays reports whether an item is sure to keep its text.
func (s *items) stays(item int) bool {
	if s.has(item, edit.Kept|edit.Unchosen) {
		return !s.states[item].asked // It is then Removable, and is to go.
	}
	isUntouched := s.states[item].bundle == 0 && !s.states[item].asked
	return !s.states[item].forced && (s.has(item, edit.Reluctant) || s.has(item, edit.Least) && isUntouched)
}

func (s *items) Len() int                    { return len(s.Items) }
func (s *items) Curves(item int) *[]md.Curve { return &s.Items[item].Curves }

func (s *items) Describe(at draft.Location) string {
	return "the outline at " + wording.Place(s.space.At(at).Points[0])
}

// IsFixed also picks, in an exact conversion, every item whose form need not change.
func (s *items) IsFixed(item int) bool {
	return s.stays(item) || !s.to.draft.Budget.Compacting && !s.states[item].forced
}

// Families lets every item be the copy that stays, even one that cannot change.
func (s *items) Families(purpose draft.Purpose) func(item int) int32 {
	return func(item int) int32 {
		switch {
		case purpose == draft.ToFindDuplicates, purpose == draft.ToChain && s.mayChange(item):
			return s.Items[item].Family
		case s.mayChange(item) && s.has(item, edit.Loose) && s.Items[item].Chain > 0:
			return s.Items[item].Chain
		}
		return draft.NoFamily
	}
}

func (s *items) Looks(at edit.Placement) func(item int) int32 {
	return func(item int) int32 { return cmp.Or(s.to.document.Look(item, at), draft.NoFamily) }
}

func (s *items) IsFilled(item int) bool { return s.has(item, edit.Filled) }

func (s *items) MayFuse(a, b int) bool {
	return s.Items[a].Chain > 0 && s.Items[a].Chain == s.Items[b].Chain
}

func (s *items) Obstacle(item int) string {
	switch {
	case !s.isChosen(item):
		return draft.NotChosen
	case !s.mayChange(item):
		return draft.MustStay
	case s.has(item, edit.Pinned):
		return draft.IsPinned
	case s.IsFilled(item):
		return draft.IsAFill
	}
	return ""
}

func (s *items) Trim(item int, duplicates []network.Double, whole bool) bool {
	mayVanish := whole && s.isChosen(item) && s.has(item, edit.Removable)
	if s.has(item, edit.Pinned) || !s.mayChange(item) && !mayVanish {
		return false
	}
	if s.duplicates == nil {
		s.duplicates = map[int][]network.Double{}
	}
	s.duplicates[item] = append(s.duplicates[item], duplicates...)
	s.states[item].asked = true
	return true
}

// Prune keeps an item that has no curve left, whose text is to be removed.
func (s *items) Prune(moved []float64) []float64 {
	for i := range s.Items {
		s.Items[i].Curves = slices.DeleteFunc(s.Items[i].Curves, draft.IsEmptied)
	}
	s.settleBundles()
	return moved
}

func (s *items) Narrow(item int, c md.Curve, options compact.Options) compact.Options {
	options.Tolerance = max(options.Tolerance, compact.FinestTolerance(s.hull), math.SmallestNonzeroFloat64)
	s.to.narrowing.Lock()
	defer s.to.narrowing.Unlock()
	return s.to.document.Narrow(edit.Ref{Space: s.index, Item: item}, s.states[item].bundle != 0, c, options)
}

// KeepsStart holds for every item, since a dash, an animation or a cutter's entry that the file does not show may go by it.
func (s *items) KeepsStart(int) bool { return true }
