package fit

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
)

// outlook tells early that a refit will fail, as most do. Its limits were found by trial. Each gives up a few edits
// that would have succeeded, for many that would not.
type outlook struct {
	limits  [4]float64 // of the forecast, in goals, for the first stages and then all others
	pace    int        // steps to a stage
	best    float64    // the least greatest distance so far, in goals
	unsound int        // steps that were near enough, but had a loop or a vanishing handle
}

func (w *Window) newOutlook() outlook {
	o := outlook{limits: [...]float64{1.1, 0.92, 0.88, 0.7}, pace: w.pace, best: math.Inf(1)}
	if w.rules.Target == rules.Points {
		// Smooth joints and conics bring more ratios and weights, whose effect the linear model foresees poorly.
		o.limits = [...]float64{2, 0.92, 0.88, 0.85}
	}
	return o
}

// patience returns how many times the goal the forecast of a step may be.
func (o *outlook) patience(iteration int) float64 {
	const nearlyThere = 1.15 // Lawson's weights often take several steps to gain the last of the way.
	stage := min(iteration/o.pace, len(o.limits)-1)
	if o.best <= nearlyThere {
		stage = min(stage, len(o.limits)-2)
	}
	return o.limits[stage]
}

// breaksPromiseForGood reports whether a fit breaks a promise that further steps will not restore.
// The steps lessen distances, so they have little effect on the directions of a fit that is near enough already.
func (w *Window) breaksPromiseForGood(o *outlook, iteration int, isNear bool) bool {
	const (
		mostUnsound = 3
		mostTurn    = 3 // times what is allowed
	)
	if isNear && !w.allSound() {
		o.unsound++
	}
	// The first step may pull an end back. Lines and arcs must be tangent to the last digits, which no step makes them.
	isSettled := isNear && iteration > 0 && o.pace == 1 || w.rules.Form == rules.LinesAndArcs
	return o.unsound >= mostUnsound || isSettled && w.turnsBeyond(mostTurn)
}
