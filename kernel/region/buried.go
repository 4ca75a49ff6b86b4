package region

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/cover"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// withoutBuried returns a stack without outlines that later opaque sheets plainly hide, with all that those enclose.
//
// The crossings in a pile grow with the square of its depth, though only its top is seen. So this goes down from the top,
// and keeps a coarse map of what is covered so far. To leave out an outline changes winding numbers only inside it, where
// the sheets above decide what is seen.
func withoutBuried(ctx context.Context, tolerance float64, sheets []Sheet) []Sheet {
	covered := mapOfPiles(ctx, tolerance, sheets)
	if covered == nil {
		return sheets
	}
	sheets = slices.Clone(sheets)
	for i := len(sheets) - 1; i >= 0 && ctx.Err() == nil; i-- {
		var kept []md.Curve
		var contours []contour.Contour
		for _, c := range sheets[i].Outlines {
			if around := contour.Around(c); !covered.HoldsArea(around) {
				kept = append(kept, c)
				contours = append(contours, around)
			}
		}
		sheets[i].Outlines = kept
		if sheets[i].Opaque {
			covered.AddArea(contours, overlay.Rule(sheets[i].Rule))
		}
	}
	return sheets
}

// mapOfPiles returns an empty map of where sheets lie deep on each other, or nil if too few do for it to pay.
func mapOfPiles(ctx context.Context, tolerance float64, sheets []Sheet) *cover.Map {
	const (
		leastPiledShare = 1.0 / 16
		cellsPerSheet   = 64 // along its diagonal
		cellsPerSegment = 512
	)
	piled := piledBoxes(ctx, sheets)
	if len(piled) == 0 || float64(len(piled)) < leastPiledShare*float64(len(sheets)) {
		return nil
	}
	whole := geom.EmptyBox()
	meanDiagonal := 0.0
	for _, box := range piled {
		whole = whole.Union(box)
		meanDiagonal += box.Diagonal() / float64(len(piled))
	}
	if _, err := contour.NewScale(tolerance, whole); err != nil { // The overlay will say so.
		return nil
	}
	segments := 0
	for _, s := range sheets {
		segments += contour.SegmentsOf(s.Outlines...)
	}
	return cover.New(whole, max(meanDiagonal/cellsPerSheet, cover.CellFor(whole, cellsPerSegment*segments), tolerance/cover.Clearance))
}

// piledBoxes returns the boxes of the sheets whose middles lie in those of many opaque ones.
func piledBoxes(ctx context.Context, sheets []Sheet) (piled []geom.Box) {
	const deep = 8
	var all, opaque []geom.Box
	for _, s := range sheets {
		if len(s.Outlines) == 0 {
			continue
		}
		all = append(all, contour.HullOf(s.Outlines...))
		if s.Opaque {
			opaque = append(opaque, all[len(all)-1])
		}
	}
	if len(opaque) < deep {
		return nil
	}
	tree := index.OfBoxes(ctx, opaque)
	for i := 0; i < len(all) && ctx.Err() == nil; i++ {
		depth := 0
		tree.NearPoint(all[i].Center(), 0, func(int) bool {
			depth++
			return depth < deep
		})
		if depth == deep {
			piled = append(piled, all[i])
		}
	}
	return piled
}

// findBuriedLines is withoutBuried for curves among covers, where curve i lies under those from firstAbove[i] on.
// It returns the covers that are left, in their places.
func findBuriedLines(ctx context.Context, tolerance float64, curves []md.Curve, firstAbove []int, covers []Region) (isBuried []bool, left []Region) {
	justUnder := make([][]int, len(covers))
	for i, k := range firstAbove {
		k = max(k, 0)
		if k < len(covers) {
			justUnder[k] = append(justUnder[k], i)
		}
	}
	var sheets []Sheet
	for k, r := range covers {
		for _, i := range justUnder[k] {
			sheets = append(sheets, Sheet{Region: Region{Outlines: curves[i : i+1]}})
		}
		sheets = append(sheets, Sheet{Region: r, Opaque: true})
	}
	sheets = withoutBuried(ctx, tolerance, sheets)
	isBuried = make([]bool, len(curves))
	for _, own := range justUnder {
		for k, i := range own {
			isBuried[i] = len(sheets[k].Outlines) == 0
		}
		left = append(left, sheets[len(own)].Region)
		sheets = sheets[len(own)+1:]
	}
	return isBuried, left
}
