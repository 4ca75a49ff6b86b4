// Package join has the step that chains open curves whose ends meet, and those that warn of the gaps that are left.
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
	d.OfEntities = d.Drawing.Loose
	d.Drawing.Loose = false
	return nil
}

// ForCuts returns how to chain the lines that are to be cut, which are loose pieces whatever their file says.
func ForCuts(b *budget.Budget) Method { return methodFor(b, 1) }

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
