package region

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Remainder is what is left of a curve that is cut as a line, and not as an area.
type Remainder struct {
	Whole     bool   // nothing was taken from it, and there are no parts
	Parts     []Part // in order
	Deviation float64
}

// Part is an open stretch of a curve.
type Part struct {
	Curve md.Curve
	Start float64 // the length of the source before it
}

// Side is the inside of a region with its outlines, or the rest of the plane.
type Side int

// The sides.
const (
	Inside Side = iota
	Outside
)

// ClipCurves returns what lies of each curve on one side of a window.
func ClipCurves(ctx context.Context, tolerance float64, curves []md.Curve, window Region, keep Side) ([]Remainder, error) {
	c := cutting{tolerance: tolerance, curves: curves, regions: []Region{window}}
	c.keeps = func(_ int, left, right int32) bool { return (max(left, right) >= 0) == (keep == Inside) }
	if err := c.start(); err != nil {
		return nil, err
	}
	inWindow := newLocator(ctx, window)
	for i := 0; i < len(curves) && ctx.Err() == nil; i++ {
		box := contour.HullOf(curves[i])
		if inWindow.mayBorder(box, tolerance) {
			c.add(i, []int{0})
		} else {
			c.remainders[i].Whole = inWindow.contains(box.Center()) == (keep == Inside)
		}
	}
	return c.finish(ctx)
}

// Uncovered returns what is not hidden of each curve, where curve i lies under the covers from firstAbove[i] on. A stretch
// along the edge of what covers it is not hidden.
func Uncovered(ctx context.Context, tolerance float64, curves []md.Curve, firstAbove []int, covers []Region) ([]Remainder, error) {
	if len(firstAbove) != len(curves) {
		return nil, fmt.Errorf("there are %d curves, but %d places in the stack", len(curves), len(firstAbove))
	}
	c := cutting{tolerance: tolerance, curves: curves, regions: covers}
	c.keeps = func(curve int, left, right int32) bool { return int(min(left, right)) < max(firstAbove[curve], 0) }
	if err := c.start(); err != nil {
		return nil, err
	}
	if len(curves) == 0 {
		return c.finish(ctx)
	}
	var isBuried []bool
	isBuried, c.regions = findBuriedLines(ctx, tolerance, curves, firstAbove, covers)
	var boxes []geom.Box
	var numbers []int // of the covers that have those boxes
	for k, cover := range c.regions {
		if len(cover.Outlines) > 0 {
			boxes = append(boxes, contour.HullOf(cover.Outlines...))
			numbers = append(numbers, k)
		}
	}
	tree := index.OfBoxes(ctx, boxes)
	var above []int
	for i := 0; i < len(curves) && ctx.Err() == nil; i++ {
		if isBuried[i] {
			continue
		}
		above = above[:0]
		tree.NearBox(contour.HullOf(curves[i]), func(k int) bool {
			if numbers[k] >= firstAbove[i] {
				above = append(above, numbers[k])
			}
			return true
		})
		c.remainders[i].Whole = len(above) == 0
		if len(above) > 0 {
			c.add(i, above)
		}
	}
	return c.finish(ctx)
}

// cutting is the cutting of curves by regions, in batches.
type cutting struct {
	tolerance float64
	curves    []md.Curve
	regions   []Region
	// keeps is given the last region on either side of an edge of a curve, or −1 where there is none.
	keeps func(curve int, left, right int32) bool

	remainders []Remainder
	batches    []*curveBatch
}

// curveBatch is some curves, and the regions that may cut them.
type curveBatch struct {
	curves                []int
	regions               map[int]bool
	curveSize, regionSize int // in segments, and in chords
}

func (c *cutting) start() error {
	c.remainders = make([]Remainder, len(c.curves))
	return cmp.Or(validateCurves(c.curves), validate(c.regions...))
}

func (c *cutting) add(curve int, regions []int) {
	last := len(c.batches) - 1
	if last < 0 || c.batches[last].curveSize >= max(leastBatch, c.batches[last].regionSize) {
		c.batches = append(c.batches, &curveBatch{regions: map[int]bool{}})
		last++
	}
	b := c.batches[last]
	b.curves = append(b.curves, curve)
	b.curveSize += contour.SegmentsOf(c.curves[curve])
	for _, k := range regions {
		if !b.regions[k] {
			b.regions[k] = true
			b.regionSize += c.costOf(c.regions[k])
		}
	}
}

// costOf estimates the chords that a region is flattened into, which each batch pays for anew.
func (c *cutting) costOf(r Region) int {
	cost := contour.SegmentsOf(r.Outlines...)
	for _, outline := range r.Outlines {
		if slices.ContainsFunc(outline.Degrees, func(degree int) bool { return degree > 1 }) {
			cost += int(math.Sqrt(contour.HullOf(outline).Diagonal() / c.tolerance))
		}
	}
	return cost
}

func (c *cutting) finish(ctx context.Context) ([]Remainder, error) {
	err := parallel.Each(ctx, len(c.batches), func(k int) error { return c.cut(ctx, c.batches[k]) })
	return c.remainders, err
}

func (c *cutting) cut(ctx context.Context, b *curveBatch) error {
	var op operation
	for _, i := range b.curves {
		op.AddContour(lineOf(c.curves[i], c.tolerance), overlay.NoOperand)
	}
	regions := slices.Sorted(maps.Keys(b.regions))
	for _, k := range regions {
		op.addRegion(c.regions[k])
	}
	o, err := op.overlay(ctx, c.tolerance)
	if err != nil {
		return err
	}
	labels, err := o.Label(ctx, op.Rules, overlay.Topmost)
	if err != nil {
		return err
	}
	regionOn := func(h overlay.HalfEdge) int32 {
		if top := labels.Top(h); top >= 0 {
			return int32(regions[top])
		}
		return -1
	}
	for path, i := range b.curves {
		keeps := func(h overlay.HalfEdge) bool { return c.keeps(i, regionOn(h), regionOn(h.Twin())) }
		stretches, whole, deviation := o.Stretches(int32(path), keeps)
		r := Remainder{Whole: whole, Deviation: deviation}
		if contour.IsSpeck(c.curves[i], c.tolerance) {
			r = Remainder{Whole: whole || stretches != nil}
		} else {
			for part, start := range o.Parts(int32(path), stretches) {
				r.Parts = append(r.Parts, Part{part, start})
			}
		}
		c.remainders[i] = r
	}
	return nil
}

// lineOf returns the contour to overlay for a curve. A short line stands for a speck, which might leave no edge.
func lineOf(c md.Curve, tolerance float64) contour.Contour {
	if !contour.IsSpeck(c, tolerance) {
		return contour.Of(c)
	}
	at := geom.Pt(c.Points[0].X, c.Points[0].Y)
	half := geom.Pt(tolerance/3, 0)
	return contour.Contour{Pieces: []bezier.Curve{bezier.New(at.Sub(half), at.Add(half))}}
}
