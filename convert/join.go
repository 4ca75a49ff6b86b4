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

// joining is how pieces are chained.
type joining struct {
	asked          bool
	gaps           []float64 // as in network.Chains, like the next
	closing, limit float64
}

// joining returns that for curves whose lengths are some multiple of the drawing's.
func (p *plan) joining(scale float64) joining {
	how := joining{asked: p.options.Join != nil, gaps: scaled(p.budget.gaps, scale), limit: math.Inf(1)}
	if !how.asked && p.budget.compacting {
		how.closing, how.limit = closingShare*p.budget.promised*scale, weldingShare*p.budget.promised*scale
	}
	return how
}

func (how joining) weld(chain []md.Curve, closed bool) (md.Curve, float64, error) {
	chain, moved := network.Weld(chain, closed, how.limit)
	return joined(chain, closed), moved, nil
}

func (p *plan) warnOfWideGap(notes *formats.Notes, units formats.Unit) {
	if gaps := p.budget.gaps; len(gaps) > 0 && p.budget.compacting && gaps[len(gaps)-1] > p.budget.promised {
		const note = "the gap to join, %s, exceeds the tolerance; the certified deviation includes the gaps that were closed"
		notes.Add(formats.Warning, fmt.Sprintf(note, withUnit(gaps[len(gaps)-1], units)), 1)
	}
}

// join chains loose pieces.
func join(d *draft, p *plan) {
	how := p.joining(1)
	if !how.asked && !d.drawing.Loose {
		return
	}
	p.warnOfWideGap(d.notes, d.drawing.Units)
	d.moved, _ = chainCurves(d.drawing, how.gaps, how.closing, how.asked, how.weld) // welding cannot fail
	d.drawing.Loose = false
}
