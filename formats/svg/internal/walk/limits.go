package walk

import (
	"errors"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
)

// The cost to the budget of an element and of a control point in a probe. The unit is the time of looking at one edge.
const (
	elementWork = 100
	PointWork   = 10
)

var errTooMuchWork = errors.New("a clip, a mask or a bounding box takes too much work")

// Probe makes a side walk with another visitor, to examine a clip, a mask or a bounding box. Run is given its walker,
// which spends the document's budget and keeps its notes to itself. The walk is whole if it skipped nothing.
func (w *Walker) Probe(visitor Visitor, run func(probe *Walker) error) (isWhole bool) {
	const deepest = 16 // A clip may be clipped by itself.
	if w.probes == deepest {
		return false
	}
	probe := w.NewWalker(w.ctx, visitor)
	probe.Log = report.NewTrialLog()
	probe.allowance = w.Budget
	probe.probes = w.probes + 1
	probe.steps = w.steps
	return run(probe) == nil && !probe.Log.HasSkipped()
}

// step accounts for one element, and now and then checks whether the context has ended.
func (w *Walker) step() error {
	w.allowance.Spend(elementWork)
	if w.allowance.Spent() {
		return errTooMuchWork
	}
	w.steps++
	if w.steps%1024 == 0 {
		return w.ctx.Err()
	}
	return nil
}

// CountPoints accounts for control points that the element n draws, and fails once there are too many.
func (w *Walker) CountPoints(n int32, count int) (err error) {
	const pointsPerReserve = 1 << 16
	before := w.points
	w.points += count
	w.allowance.Spend(PointWork * count)
	if w.points > formats.MaxPoints {
		err = formats.ErrTooManyPoints
	} else if w.Reserve != nil && w.points/pointsPerReserve > before/pointsPerReserve {
		err = w.Reserve(w.points)
	}
	if err != nil {
		return w.Tree.Errorf(n, "%w", err)
	}
	return nil
}
