package convert

import (
	"fmt"

	"github.com/mdspline/mdspline/formats"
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
	d.moved, _ = chainCurves(d.drawing, gaps, asked, weld) // welding cannot fail
	d.drawing.Loose = false
}
