package convert

import (
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Shares of a drawing's diagonal.
const (
	defaultTolerance = 1e-4
	exactTolerance   = 1e-6 // for what an exact conversion's target cannot hold
	exactGap         = 1e-7 // between ends that an exact conversion chains: single precision
	roundingGap      = 1e-5 // and that any other does: five digits
)

const (
	coarsestDefault = 0.05 // mm
	digitsRoom      = 50   // times what can be proved, which leaves room for the digits of a file
)

// budget is the tolerance and its shares, in the unit of the output. Flattening takes its part first,
// at right angles to the rest. The writer's slack comes off that, then the gaps that were closed, and
// each curve is compacted within what is left.
type budget struct {
	diagonal float64
	finest   float64   // the least tolerance that these coordinates allow
	nominal  float64   // the tolerance given, or the default
	given    bool      // whether it was
	gaps     []float64 // at which ends are joined, in the order of trial

	compacting bool    // false for an exact conversion or an operation
	exact      bool    // as reported: nothing is meant to move
	promised   float64 // as reported: the tolerance that applies, or 0
	slack      float64 // the part of it that is the writer's
}

// newBudget takes the share of the tolerance that the writer asks for. A bare number is in inputUnits.
func newBudget(o *Options, d *formats.Drawing, box geom.Box, inputUnits formats.Unit, writersShare float64) budget {
	b := budget{diagonal: box.Diagonal(), finest: digitsRoom * compact.FinestTolerance(box), given: o.Tolerance.Value > 0}
	length := func(l formats.Length) float64 {
		if l.Unit == formats.Unitless && !l.Percent && o.ToUnits != formats.Unitless {
			return l.Value * inputUnits.Millimetres() / d.Units.Millimetres()
		}
		return l.In(d.Units, b.diagonal)
	}
	b.nominal = max(defaultFor(d, b.diagonal), b.finest)
	if b.given {
		b.nominal = length(o.Tolerance)
	}
	b.exact = o.Exact || d.Native && !b.given || o.Operation != nil || b.diagonal == 0
	b.compacting = !b.exact
	if b.compacting {
		// Digits far coarser than the drawing would collapse it, however large the tolerance.
		b.promised, b.slack = b.nominal, writersShare*min(b.nominal, max(b.diagonal/10, b.finest))
	}
	b.gaps = []float64{b.rounding()}
	if o.Join != nil {
		b.gaps = gapsUpTo(length(*o.Join), b.rounding())
	}
	return b
}

func defaultFor(d *formats.Drawing, diagonal float64) float64 {
	if d.Page != nil { // something left lying off the page must not coarsen what is on it
		diagonal = min(diagonal, d.Page.Diagonal())
	}
	if d.Units.Physical() {
		return min(defaultTolerance*diagonal, coarsestDefault/d.Units.Millimetres())
	}
	return defaultTolerance * diagonal
}

// rounding returns the distance between two ends that were meant to meet.
func (b *budget) rounding() float64 {
	if b.compacting {
		return max(min(roundingGap*b.diagonal, b.nominal/20), b.finest/100)
	}
	return max(exactGap*b.diagonal, b.finest/100)
}

// gapsUpTo widens the gap in steps, so that near ends find each other before far ones do.
func gapsUpTo(widest, rounding float64) []float64 {
	switch {
	case widest > rounding:
		return []float64{rounding, max(rounding, widest/8), widest}
	case widest > 0:
		return []float64{widest}
	}
	return nil
}

func (b *budget) check() error {
	if b.compacting && b.promised < b.finest {
		return fmt.Errorf("the tolerance %g is finer than the coordinates can hold; the limit here is %.3g",
			b.promised, roundedUp(b.finest))
	}
	return nil
}

// exactly returns the tolerance of what an exact conversion's target cannot hold.
func (b *budget) exactly() float64 {
	const roomForDigits = 1.1
	return max(exactTolerance*b.diagonal/roomForDigits, b.finest, math.SmallestNonzeroFloat64)
}

// planar returns what is left of the tolerance after flattening.
func (b *budget) planar(flattened float64) float64 {
	if flattened == 0 {
		return b.promised
	}
	return math.Sqrt(b.promised-flattened) * math.Sqrt(b.promised+flattened)
}

// leastShare of what is available stays for a curve, however wide the gaps that were closed in it.
const leastShare = 10

// left returns the tolerance for a curve that has moved already.
func left(available, moved float64) float64 { return max(available-moved, available/leastShare) }
