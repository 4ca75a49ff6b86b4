package compaction

import (
	"context"
	"sync/atomic"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
)

var approximatedNote = formats.Info.Note("approximated",
	"curve that the output cannot hold exactly, approximated to a millionth of the diagonal")

// conform is the exact conversion: it approximates only the segments that the output cannot hold.
func (o Settings) conform(ctx context.Context, d *draft.Draft) error {
	b := &d.Budget
	common := o.options(&d.Output)
	tolerance := b.ExactTolerance()
	unspent := b.Planar(d.Flattened) - d.Moved() // by an operation that has promised a tolerance
	if b.Promised > 0 && unspent > 0 {
		tolerance = min(tolerance, max(unspent/2, b.Finest))
	}
	sharesEdges := common.Target == compact.Points && !d.Drawing.Native && !o.Reshaped
	var approximated atomic.Int64
	for _, s := range d.Spaces {
		common.Tolerance = tolerance / s.Scale
		err := d.ChangeCurves(ctx, s, func(at draft.Location, c md.Curve) (md.Curve, float64, error) {
			if s.IsFixed(at.Shape) {
				return c, 0, nil
			}
			result, err := compact.Conform(ctx, c, s.Narrow(at.Shape, c, common))
			if result.Deviation > 0 {
				approximated.Add(1)
			}
			if err == nil && sharesEdges {
				result.Curve = result.Curve.Simplify()
			}
			return result.Curve, result.Deviation, err
		})
		if err != nil {
			return err
		}
	}
	d.Notes.Put(approximatedNote, int(approximated.Load()))
	return nil
}
