package convert

import (
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Shares of the tolerance, when no gap is asked for.
const (
	closingShare = 0.5 // a gap is closed up to this, where that closes an outline
	weldingShare = 0.6 // and is bridged by a line if bringing its ends together would move an arc farther
)

// join chains loose pieces.
func join(d *draft, p *plan) {
	asked, gaps := p.options.Join != nil, p.budget.gaps
	if !asked && !d.drawing.Loose {
		return
	}
	if n := len(gaps); n > 0 && p.budget.compacting && gaps[n-1] > p.budget.promised {
		const note = "the gap to join, %s, exceeds the tolerance; the certified deviation includes the gaps that were closed"
		d.notes.Add(formats.Warning, fmt.Sprintf(note, withUnit(gaps[n-1], d.drawing.Units)), 1)
	}
	closing, limit := 0.0, math.Inf(1)
	if !asked && p.budget.compacting {
		closing, limit = closingShare*p.budget.promised, weldingShare*p.budget.promised
	}
	weld := func(chain []md.Curve, closed bool) (md.Curve, float64, error) {
		chain, moved := network.Weld(chain, closed, limit)
		return joined(chain, closed), moved, nil
	}
	d.moved, _ = chainCurves(d.drawing, gaps, closing, asked, weld) // welding cannot fail
	d.drawing.Loose = false
}
