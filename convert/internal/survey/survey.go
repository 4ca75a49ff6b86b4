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
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
	"github.com/mdspline/mdspline/kernel/region"
)

// mostCrossings is how many are counted. A hatch has quadratically many.
const mostCrossings = 10_000

// Findings is what lies wrongly among the curves of one layer and style.
type Findings struct {
	Length        float64          // of all curves
	Duplicates    []network.Double // longest first
	Borders       []network.Double // These lie on curves of other layers or styles. They too are longest first.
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
	if f.Borders, err = bordersAmong(ctx, d, all, found); err != nil {
		return f, err
	}
	longestFirst := func(x, y network.Double) int { return cmp.Compare(y.Length, x.Length) }
	slices.SortStableFunc(f.Duplicates, longestFirst)
	slices.SortStableFunc(f.Borders, longestFirst)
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

// bordersAmong returns what would still be cut twice if some duplicates were gone.
func bordersAmong(ctx context.Context, d *draft.Draft, all *draft.Drawn, duplicates []network.Double) ([]network.Double, error) {
	if len(all.Families) == 0 || slices.Min(all.Families) == slices.Max(all.Families) {
		return nil, nil
	}
	byCurve := map[int][]network.Double{}
	for _, duplicate := range duplicates {
		byCurve[duplicate.Curve] = append(byCurve[duplicate.Curve], duplicate)
	}
	var rest []*md.Curve
	for i, c := range all.Curves {
		if byCurve[i] == nil {
			rest = append(rest, c)
			continue
		}
		for _, part := range network.Without(*c, byCurve[i]) {
			rest = append(rest, &part)
		}
	}
	return network.Doubles(ctx, rest, func(int) int { return 0 }, d.Budget.Touching())
}
