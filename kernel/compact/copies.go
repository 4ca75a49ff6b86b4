package compact

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/compact/internal/congruent"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// copyShare is the part of the tolerance by which a copy may differ from its original. The compactor
// moves a kept line or arc by 0.09 of it, and 0.1 is promised.
const copyShare = 0.009

// fitCopies fits each family of congruent curves once. A curve that gets no result is to be fitted by itself.
func fitCopies(ctx context.Context, curves []md.Curve, optionsOf func(int) Options, tolerance float64, results []Result) {
	families := findCopies(curves, optionsOf, tolerance)
	parallel.For(len(families), func(k int) { fitFamily(ctx, curves, families[k], optionsOf, results) })
}

// findCopies returns the families of congruent curves among those that have like options.
func findCopies(curves []md.Curve, optionsOf func(int) Options, tolerance float64) []congruent.Family {
	type class struct {
		form      Form
		maxDegree int
		fair      Continuity
		endTurn   float32
		narrowed  bool
		fixedEnds bool
	}
	classes := map[class]int{}
	classOf := func(i int) int {
		if len(curves[i].Points) <= 2 {
			return -1
		}
		o := optionsOf(i)
		// A curve that must be nearer to its source must not make its copies dearer.
		if o.Fixed || o.Tolerance < (1-copyShare)*tolerance || float32(o.endTurn[0]) != float32(o.endTurn[1]) {
			return -1
		}
		if o.seams != [2]rules.Seam{} { // It must meet its own neighbours.
			return -1
		}
		c := class{o.Form, o.MaxDegree, o.Continuity, float32(o.endTurn[0]), o.narrows != nil, o.fixedEnds}
		if _, known := classes[c]; !known {
			classes[c] = len(classes)
		}
		return classes[c]
	}
	// A curve that is on the grid already may stay as it is, and its copies with it.
	rank := func(i int) int { return optionsOf(i).Grid.misses(curves[i]) }
	return congruent.Find(curves, classOf, rank, copyShare*(1-copyShare)*tolerance)
}

// familyTolerance returns the tolerance for an original that leaves each copy within its own.
func familyTolerance(f congruent.Family, optionsOf func(int) Options) float64 {
	tolerance := optionsOf(f.Original).Tolerance
	for _, c := range f.Copies {
		tolerance = min(tolerance, (optionsOf(c.Index).Tolerance-c.Distance)/c.Scale)
	}
	return tolerance
}

func fitFamily(ctx context.Context, curves []md.Curve, f congruent.Family, optionsOf func(int) Options, results []Result) {
	options := optionsOf(f.Original)
	options.Tolerance = familyTolerance(f, optionsOf)
	options.Progress = nil
	result, err := Curve(ctx, curves[f.Original], options)
	if err != nil {
		return // It fails again by itself, and is reported then.
	}
	results[f.Original] = result
	original := newOriginal(curves[f.Original], result, options.Tolerance)
	for i := range f.Copies {
		if !covers(options.narrows, &f.Copies[i].Motion, optionsOf(f.Copies[i].Index).narrows) {
			continue
		}
		if copied, ok := original.resultFor(&f.Copies[i], curves[f.Copies[i].Index], options); ok {
			results[f.Copies[i].Index] = copied
		}
	}
}

// covers reports whether an original's narrows, once moved, are about as tight as each of a copy's.
func covers(narrows []rules.Narrow, motion *geom.Transform, wanted []rules.Narrow) bool {
	const looser = 1.1
	for _, w := range wanted {
		serves := func(n rules.Narrow) bool {
			return n.Share <= looser*w.Share && motion.Apply(n.Center).Dist(w.Center) <= w.Radius/2
		}
		if !slices.ContainsFunc(narrows, serves) {
			return false
		}
	}
	return true
}
