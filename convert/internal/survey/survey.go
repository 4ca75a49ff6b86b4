// Package survey finds what a cutting service wants to know of a drawing that is chained.
package survey

import (
	"cmp"
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/areas"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/duplicates"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/network"
	"github.com/mdspline/mdspline/kernel/region"
)

// mostCrossings is how many are counted. A hatch has quadratically many.
const mostCrossings = 10_000

// Findings is what lies wrongly among the curves of one layer and style.
type Findings struct {
	Length        float64          // of all curves
	Duplicates    []network.Double // longest first
	Ends          []network.End    // narrowest gap first
	Crossings     []geom.Point     // of a flat drawing
	MoreCrossings bool             // there are too many to count
	Unseen        areas.Unseen
	WideStrokes   []region.Stretch // with their widths as lengths
}

// Of surveys a draft that is to be written whole.
func Of(ctx context.Context, d *draft.Draft) (f Findings, err error) {
	all, found, err := duplicates.Find(ctx, d)
	if err != nil {
		return f, err
	}
	f.Duplicates = found
	slices.SortStableFunc(f.Duplicates, func(x, y network.Double) int { return cmp.Compare(y.Length, x.Length) })
	for _, c := range all.Curves {
		f.Length += c.Bezier().Length()
	}
	if f.Ends, err = network.OpenEnds(ctx, all.Curves, all.Family); err != nil {
		return f, err
	}
	slices.SortStableFunc(f.Ends, func(x, y network.End) int { return cmp.Compare(x.Gap, y.Gap) })
	if d.Drawing.Bounds().Size().Z > 0 {
		return f, nil
	}
	f.WideStrokes = areas.WideStrokes(d)
	if f.Unseen, err = areas.FindUnseen(ctx, d); err != nil {
		return f, err
	}
	slices.SortStableFunc(f.Unseen.Stretches, func(x, y region.Stretch) int { return cmp.Compare(y.Length, x.Length) })
	var complete bool
	f.Crossings, complete, err = network.Crossings(ctx, all.Curves, all.Family, d.Budget.Touching(), mostCrossings)
	f.MoreCrossings = !complete
	return f, err
}
