// Package budget settles the tolerance, and shares it out among the steps.
//
// Flattening takes its part first, at right angles to the rest. The writer's slack comes off what that leaves. Each
// shape then pays for how far the steps before compaction have moved it, and is compacted within the remainder.
package budget

import (
	"cmp"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Shares of a drawing's diagonal.
const (
	defaultTolerance = 1e-4
	exactTolerance   = 1e-6 // for what the destination of an exact conversion cannot hold
	exactGap         = 1e-7 // between ends that an exact conversion chains: the rounding of single precision
	roundingGap      = 1e-5 // between ends that any other conversion chains: the rounding of five digits
)

const (
	coarsestDefault = 0.05 // mm
	// digitsMargin times the finest tolerance that can be proved is the finest that is allowed. A DXF's writer gets
	// a fiftieth of the tolerance for its digits, and that share must still be one that can be proved.
	digitsMargin = 50
	// touchingParts divides the tolerance into the distance at which the promises take two curves to touch.
	touchingParts = 20
)

// Request is what the user and the destination ask of a budget.
type Request struct {
	Tolerance    formats.Length  // 0 for the default
	Join         *formats.Length // nil if no gap was asked for
	InputUnit    formats.Unit    // which a bare number in those two is in
	Resized      float64         // the factor by which the drawing, and so such a number, has been scaled; 0 for none
	Exact        bool            // nothing is to be compacted
	Refits       bool            // even MD-splines are, though no tolerance is given
	WritersShare float64         // of the tolerance, for rounding digits
}

// Budget is the tolerance and its shares, in the unit of the output.
type Budget struct {
	Diagonal float64   // of the drawing
	Finest   float64   // the least tolerance that its coordinates allow
	Nominal  float64   // the tolerance that was given, or the default
	Given    bool      // whether one was
	GapAsked bool      // whether a gap to join was given
	Gaps     []float64 // at which ends are joined, in the order of trial

	Compacting bool    // false for an exact conversion, and for an operation alone
	Exact      bool    // nothing is meant to move
	Promised   float64 // the tolerance that applies, or 0 if none does
	Slack      float64 // the part of it that is the writer's

	unit, inputUnit formats.Unit
	resized         float64
}

// New returns the budget for a drawing with some bounds.
func New(r Request, d *formats.Drawing, box geom.Box) Budget {
	b := Budget{Diagonal: box.Diagonal(), Finest: FinestFor(box), Given: r.Tolerance.Value > 0}
	b.inputUnit = r.InputUnit
	b.unit = d.Units
	b.resized = cmp.Or(r.Resized, 1)
	b.Nominal = max(defaultFor(d, b.Diagonal), b.Finest)
	if b.Given {
		b.Nominal = b.Resolve(r.Tolerance)
	}
	b.Exact = r.Exact || d.Native && !b.Given && !r.Refits || b.Diagonal == 0
	b.Compacting = !b.Exact
	if b.Compacting {
		b.Promised = b.Nominal
		// Digits far coarser than the drawing would collapse it, however large the tolerance.
		b.Slack = r.WritersShare * min(b.Nominal, max(b.Diagonal/10, b.Finest))
	}
	b.Gaps = []float64{b.RoundingGap()}
	if r.Join != nil {
		b.GapAsked = true
		b.Gaps = b.GapsUpTo(b.Resolve(*r.Join))
	}
	return b
}

// Resolve returns a length that the user gave in the unit of the output. A bare number is in the input's.
func (b *Budget) Resolve(l formats.Length) float64 {
	if l.Unit == formats.Unitless && !l.Percent {
		l.Unit = cmp.Or(b.inputUnit, formats.Millimetre)
		l.Value *= b.resized
	}
	return l.In(b.unit, b.Diagonal)
}

// FinestFor returns the least tolerance that is allowed for coordinates in a box.
func FinestFor(box geom.Box) float64 { return digitsMargin * compact.FinestTolerance(box) }

func defaultFor(d *formats.Drawing, diagonal float64) float64 {
	if d.Resolution > 0 {
		return d.Resolution
	}
	if d.Page != nil { // Something left lying off the page must not coarsen what is on it.
		diagonal = min(diagonal, d.Page.Diagonal())
	}
	if d.Units.Physical() {
		return min(defaultTolerance*diagonal, coarsestDefault/d.Units.Millimetres())
	}
	return defaultTolerance * diagonal
}

// Check fails if the tolerance cannot be kept.
func (b *Budget) Check() error {
	if b.Compacting && b.Promised < b.Finest {
		return fmt.Errorf("the tolerance %g is finer than the coordinates can hold; the limit here is %.3g",
			b.Promised, wording.RoundedUp(b.Finest))
	}
	return nil
}

// Noise returns a distance that only the rounding of arithmetic explains: half of the least that can be proved.
func (b *Budget) Noise() float64 { return b.Finest / (2 * digitsMargin) }

// RoundingGap returns the greatest distance between two ends that were meant to meet.
func (b *Budget) RoundingGap() float64 {
	if b.Compacting {
		return max(min(roundingGap*b.Diagonal, b.Nominal/touchingParts), b.Noise())
	}
	return max(exactGap*b.Diagonal, b.Noise())
}

// Touching returns the distance within which two curves lie on each other.
func (b *Budget) Touching() float64 { return max(b.Nominal/touchingParts, b.Finest/10) }

// GapsUpTo returns gaps that widen in steps, so that near ends find each other before far ones do.
func (b *Budget) GapsUpTo(widest float64) []float64 {
	rounding := b.RoundingGap()
	switch {
	case widest > rounding:
		return []float64{rounding, max(rounding, widest/8), widest}
	case widest > 0:
		return []float64{widest}
	}
	return nil
}

// ExactTolerance returns the tolerance for what the destination of an exact conversion cannot hold.
func (b *Budget) ExactTolerance() float64 {
	const withDigits = 1.1 // The writer's rounding must fit in the millionth too.
	return max(exactTolerance*b.Diagonal/withDigits, b.Finest, math.SmallestNonzeroFloat64)
}

// Planar returns what is left of the tolerance after flattening has moved points by some distance in z.
func (b *Budget) Planar(flattened float64) float64 {
	if flattened == 0 {
		return b.Promised
	}
	return math.Sqrt(b.Promised-flattened) * math.Sqrt(b.Promised+flattened)
}

// Left returns the tolerance for a curve that has moved already. A tenth stays, however wide the gaps that were closed in it.
func Left(available, moved float64) float64 { return max(available-moved, available/10) }
