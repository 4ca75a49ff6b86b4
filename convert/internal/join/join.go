// Package join has the step that chains open curves whose ends meet, and the one that warns of the gaps that are left.
package join

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/budget"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/units"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Shares of the tolerance, when no gap is asked for.
const (
	closingShare = 0.5 // A gap up to this is closed, where that closes an outline.
	bridgeShare  = 0.6 // A line bridges it, if bringing its ends together would move an arc farther than this.
)

// Pieces chains the curves that the file has as loose pieces or, if a gap was asked for, any that are alike.
func Pieces(_ context.Context, d *draft.Draft) error {
	b := &d.Budget
	if len(b.Gaps) > 0 && b.Compacting && slices.Max(b.Gaps) > b.Promised {
		const text = "the gap to join, %s, exceeds the tolerance; the certified deviation includes the gaps that were closed"
		gap := wording.Length(slices.Max(b.Gaps), d.Drawing.Units)
		d.Notes.Put(formats.Info.Note("wide-join", fmt.Sprintf(text, gap)), 1)
	}
	for _, s := range d.Spaces {
		if err := methodFor(b, 1/s.Scale).Chain(s); err != nil {
			return err
		}
	}
	d.Drawing.Loose = false
	return nil
}

// methodFor returns how to chain curves whose lengths are some multiple of the drawing's.
func methodFor(b *budget.Budget, scale float64) Method {
	m := Method{Purpose: draft.ToChainLoose, Gaps: units.Scaled(b.Gaps, scale)}
	limit := math.Inf(1)
	if b.GapAsked {
		m.Purpose = draft.ToChain
	} else if b.Compacting {
		m.Closing = closingShare * b.Promised * scale
		limit = bridgeShare * b.Promised * scale
	}
	m.Fuse = func(chain []md.Curve, closed bool) (md.Curve, float64, error) {
		chain, moved := network.Weld(chain, closed, limit)
		return Concatenated(chain, closed), moved, nil
	}
	return m
}

// Method is a way to chain curves.
type Method struct {
	Purpose draft.Purpose
	Gaps    []float64 // as in network.Chains, like Closing
	Closing float64
	// Fuse makes one curve of a chain, and says how far that moved it. It may change the chain's curves.
	Fuse func(chain []md.Curve, closed bool) (md.Curve, float64, error)
}

// Chain replaces each chain of open curves by one curve, which takes the place and the direction of its earliest.
func (m Method) Chain(s *draft.Space) error {
	open := s.List(m.Purpose, draft.IsOpen)
	if len(open.Curves) == 0 {
		return nil
	}
	moved := make([]float64, s.Len())
	copy(moved, s.Moved)
	var chain []md.Curve
	for legs, closed := range network.Chains(open.Curves, open.Family, m.Gaps, m.Closing) {
		chain = takeCurves(chain[:0], open, legs)
		whole, distance, err := m.Fuse(chain, closed)
		if err != nil {
			return err
		}
		earliest := slices.MinFunc(legs, func(a, b network.Leg) int { return a.Stretch - b.Stretch }).Stretch
		*open.Curves[earliest] = whole
		into := int(open.Shapes[earliest])
		for _, leg := range legs {
			from := int(open.Shapes[leg.Stretch])
			moved[into] = max(moved[into], s.MovedBy(from)+distance)
			s.Chained(into, from)
		}
	}
	s.Moved = s.Prune(moved)
	return nil
}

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
