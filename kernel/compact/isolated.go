package compact

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/compact/internal/congruent"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// sparingIsolatedCopies is together, but keeps out of the network the copies that no other curve comes near.
// They can only touch themselves, which the check of their original settles for all.
func sparingIsolatedCopies(ctx context.Context, d Drawing, hull geom.Box) (DrawingResult, error) {
	families := isolatedFamilies(ctx, d)
	if families == nil {
		return together(ctx, d, hull)
	}
	spared := make([]bool, len(d.Curves))
	tolerances := map[int]float64{} // of the originals
	for _, f := range families {
		tolerances[f.Original] = familyTolerance(f, d.Options)
		for _, c := range f.Copies {
			spared[c.Index] = true
		}
	}
	all := DrawingResult{Results: make([]Result, len(d.Curves)), Rounding: d.Rounding}
	if err := all.add(ctx, d, hull, tolerances, func(i int) bool { return !spared[i] }); err != nil {
		return DrawingResult{}, err
	}
	err := parallel.Each(ctx, len(families), func(k int) error {
		f := families[k]
		original := newOriginal(d.Curves[f.Original], all.Results[f.Original], tolerances[f.Original])
		for i, c := range f.Copies {
			if copied, ok := original.resultFor(&f.Copies[i], d.Curves[c.Index], d.Options(c.Index)); ok {
				all.Results[c.Index] = copied
			}
		}
		return nil
	})
	if err == nil {
		d.Progress = nil
		err = all.add(ctx, d, hull, nil, func(i int) bool { return all.Results[i].Curve.Degrees == nil })
	}
	return all, err
}

// add compacts some of a drawing's curves together, a few of them to tolerances of their own.
func (all *DrawingResult) add(ctx context.Context, d Drawing, hull geom.Box, tolerances map[int]float64, takes func(int) bool) error {
	var indices []int
	part := d
	part.Curves = nil
	for i, c := range d.Curves {
		if takes(i) {
			indices = append(indices, i)
			part.Curves = append(part.Curves, c)
		}
	}
	if indices == nil {
		return nil
	}
	part.Options = func(k int) Options {
		o := d.Options(indices[k])
		if tolerance, ok := tolerances[indices[k]]; ok {
			o.Tolerance = tolerance
		}
		return o
	}
	result, err := together(ctx, part, hull)
	for k, r := range result.Results {
		all.Results[indices[k]] = r
	}
	all.Rounding = min(all.Rounding, result.Rounding)
	return err
}

// isolatedFamilies returns the families of congruent curves that are all far from any other.
func isolatedFamilies(ctx context.Context, d Drawing) (isolated []congruent.Family) {
	families := findCopies(d.Curves, d.Options, d.Tolerance)
	if families == nil {
		return nil
	}
	// Two curves may each move by the tolerance and the rounding, and are then still a tolerance apart.
	isIsolated := isolationTest(ctx, d.Curves, 2*(d.Tolerance+d.Rounding)+d.Tolerance)
	for _, f := range families {
		// If one is crowded, all are fitted in the network, so that they stay congruent where they can.
		isCrowded := func(c congruent.Copy) bool { return !isIsolated(c.Index) }
		if isIsolated(f.Original) && !slices.ContainsFunc(f.Copies, isCrowded) {
			isolated = append(isolated, f)
		}
	}
	return isolated
}

// isolationTest returns a test for a curve being farther than a distance from all others.
// It judges by boxes round a few pieces at a time.
func isolationTest(ctx context.Context, curves []md.Curve, distance float64) func(curve int) bool {
	const boxesPerCurve = 32
	var boxes []geom.Box
	firsts := []int{0}
	for _, c := range curves {
		box := geom.EmptyBox()
		size := 1 + len(c.Degrees)/boxesPerCurve
		for i, piece := range c.Segments() {
			for _, p := range piece.Points {
				box.Include(p)
			}
			if (i+1)%size == 0 || i == len(c.Degrees)-1 {
				boxes = append(boxes, box)
				box = geom.EmptyBox()
			}
		}
		firsts = append(firsts, len(boxes))
	}
	tree := index.OfBoxes(ctx, boxes)
	return func(curve int) bool {
		isolated := true
		for k := firsts[curve]; k < firsts[curve+1] && isolated; k++ {
			tree.Near(tree.Curve(k), distance, func(other int) bool {
				isolated = other >= firsts[curve] && other < firsts[curve+1]
				return isolated
			})
		}
		return isolated
	}
}
