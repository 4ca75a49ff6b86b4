package join

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Method is a way to chain curves.
type Method struct {
	Purpose draft.Purpose
	Gaps    []float64 // as in network.Chains, like Closing
	Closing float64
	// Fuse makes one curve of a chain, and says how far that moved it. It may change the chain's curves.
	Fuse func(chain []md.Curve, closed bool) (md.Curve, float64, error)
}

// Chain replaces each chain of open curves by one curve, which takes the place and the direction of its earliest.
// Curves that may not become one only have their ends brought together.
func (m Method) Chain(s *draft.Space) error {
	c := chaining{Method: m, space: s, open: s.List(m.Purpose, draft.IsOpen)}
	if len(c.open.Curves) == 0 {
		return nil
	}
	c.moved = make([]float64, s.Len())
	copy(c.moved, s.Moved)
	var chain []md.Curve
	for legs, closed := range network.Chains(c.open.Curves, c.open.Family, m.Gaps, m.Closing) {
		if breaks := c.findBreaks(legs, closed); breaks != nil {
			c.bringTogether(legs, closed, breaks)
			continue
		}
		chain = takeCurves(chain[:0], c.open, legs)
		whole, distance, err := m.Fuse(chain, closed)
		if err != nil {
			return err
		}
		c.replace(legs, whole, distance)
	}
	s.Moved = s.Prune(c.moved)
	return nil
}

// chaining is a method at work on one space.
type chaining struct {
	Method
	space *draft.Space
	open  *draft.List
	moved []float64 // for each shape, in all
}

func (c *chaining) shapeOf(leg network.Leg) int { return int(c.open.Shapes[leg.Stretch]) }

// findBreaks returns the legs that may not become one curve with the leg before them.
func (c *chaining) findBreaks(legs []network.Leg, closed bool) (breaks []int) {
	if c.Purpose != draft.ToChain || len(legs) == 1 { // For any other purpose, a family is what may be fused.
		return nil
	}
	for k, leg := range legs {
		before := legs[(k+len(legs)-1)%len(legs)]
		if (k > 0 || closed) && !c.space.MayFuse(c.shapeOf(before), c.shapeOf(leg)) {
			breaks = append(breaks, k)
		}
	}
	return breaks
}

// replace gives the earliest of some legs the curve that they make, which runs their way and is some distance from them.
func (c *chaining) replace(legs []network.Leg, whole md.Curve, distance float64) {
	earliest := slices.MinFunc(legs, func(a, b network.Leg) int { return a.Stretch - b.Stretch })
	if earliest.Reversed {
		whole = whole.Reverse()
	}
	*c.open.Curves[earliest.Stretch] = whole
	into := c.shapeOf(earliest)
	for _, leg := range legs {
		c.moved[into] = max(c.moved[into], c.space.MovedBy(c.shapeOf(leg))+distance)
		c.space.Chained(into, c.shapeOf(leg))
	}
}

// bringTogether closes a chain's gaps, and makes one curve of each run between its breaks.
func (c *chaining) bringTogether(legs []network.Leg, closed bool, breaks []int) {
	first := 0
	if closed { // A run may go over the seam, so the chain is made to start at a break.
		first = breaks[0]
		breaks = breaks[1:]
	}
	legs = slices.Concat(legs[first:], legs[:first])
	sources := make([]md.Curve, len(legs))
	for k, leg := range legs {
		sources[k] = *c.open.Curves[leg.Stretch]
		*c.open.Curves[leg.Stretch] = sources[k].Clone()
	}
	chain, distance := network.Weld(takeCurves(nil, c.open, legs), closed, math.Inf(1))
	from := 0
	for _, to := range append(slices.Clone(breaks), first+len(legs)) {
		to -= first
		if to == from+1 && hasSameEnds(chain[from], sources[from], legs[from].Reversed) {
			*c.open.Curves[legs[from].Stretch] = sources[from]
		} else {
			c.replace(legs[from:to], Concatenated(chain[from:to], false), distance)
		}
		from = to
	}
}

func hasSameEnds(c, source md.Curve, reversed bool) bool {
	side := 0
	if reversed {
		side = 1
	}
	return endOf(&c, side) == endOf(&source, 0) && endOf(&c, 1-side) == endOf(&source, 1)
}

// endOf returns where an open curve starts, for side 0, or ends.
func endOf(c *md.Curve, side int) geom.Point { return c.Points[side*(len(c.Points)-1)] }

// takeCurves appends the curves along some legs to a chain, and leaves them empty in their shapes.
func takeCurves(chain []md.Curve, open *draft.List, legs []network.Leg) []md.Curve {
	for _, leg := range legs {
		c := *open.Curves[leg.Stretch]
		if leg.Reversed {
			c = c.Reverse()
		}
		chain = append(chain, c)
		*open.Curves[leg.Stretch] = md.Curve{}
	}
	return chain
}

// Concatenated returns curves that follow each other without a gap as one.
func Concatenated(chain []md.Curve, closed bool) md.Curve {
	var b md.Builder
	for _, c := range chain {
		b.Append(c)
	}
	return b.Curve(closed)
}

// Closed returns a curve as a closed one if it ends within a distance of where it starts, as a path without Z may, and how
// far that moves its end. Any other curve is returned as it is.
func Closed(c md.Curve, widestGap float64) (_ md.Curve, moved float64) {
	gap := endOf(&c, 0).Dist(endOf(&c, 1))
	if c.Closed || gap > widestGap || len(c.Points) < 3 {
		return c, 0
	}
	return Concatenated([]md.Curve{c}, true), gap
}
