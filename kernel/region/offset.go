package region

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region/internal/contour"
	"github.com/mdspline/mdspline/kernel/region/internal/overlay"
	"github.com/mdspline/mdspline/kernel/region/internal/restore"
	"github.com/mdspline/mdspline/kernel/region/internal/sweep"
)

// Join is the shape that an offset or a stroke takes on the outer side of a corner.
type Join int

// The joins.
const (
	RoundJoin = Join(sweep.Round)
	MiterJoin = Join(sweep.Miter)
	BevelJoin = Join(sweep.Bevel)
)

// Cap is the shape of a stroke's ends.
type Cap int

// The caps.
const (
	ButtCap   = Cap(sweep.Butt)
	RoundCap  = Cap(sweep.RoundCap)
	SquareCap = Cap(sweep.Square)
)

// Pen is what draws a stroke.
type Pen struct {
	Width float64
	Cap   Cap
	Join  Join
	// MiterLimit is the most that a mitre's length may be, in widths. A longer one is bevelled. With 0 it is 4, as in SVG.
	MiterLimit float64
}

// The shares of the tolerance for the early stages. Small, they leave nearly all to the last, which removes the slivers.
const (
	sweepShare = 1.0 / 32 // the offset of a free-form piece
	fineShare  = 1.0 / 8  // each overlay before the last
)

// Stroke returns the area that a pen paints along some curves. A curve of no length gets its two caps, along x.
func Stroke(ctx context.Context, tolerance float64, curves []md.Curve, pen Pen) (Result, error) {
	const usualMiterLimit = 4
	if err := validateCurves(curves); err != nil {
		return Result{}, err
	}
	p := sweep.Pen{
		Reach: pen.Width / 2, Cap: sweep.Cap(pen.Cap), Join: sweep.Join(pen.Join),
		MiterLimit: cmp.Or(pen.MiterLimit, usualMiterLimit), Blunt: sweep.Bevel, Accuracy: sweepShare * tolerance,
	}
	if err := checkPen(p, tolerance, hullOf(curves...)); err != nil {
		return Result{}, err
	}
	var raw rawOutlines
	for i := 0; i < len(curves) && ctx.Err() == nil; i++ {
		raw.add(p.Stroke(contour.Of(curves[i])), i)
	}
	result, _, err := raw.resolve(ctx, tolerance)
	return result, err
}

func checkPen(p sweep.Pen, tolerance float64, hull geom.Box) error {
	switch {
	case !(p.Reach >= 0 && p.Reach <= geom.MaxCoordinate) || !(p.MiterLimit >= 0):
		return errors.New("a width, a distance or a miter limit is out of range")
	case p.Join < sweep.Round || p.Join > sweep.Bevel || p.Cap < sweep.Butt || p.Cap > sweep.Square:
		return fmt.Errorf("the join %d or the cap %d is unknown", p.Join, p.Cap)
	}
	_, err := contour.NewScale(fineShare*tolerance, hull.Padded(p.Reach))
	return err
}

// OffsetResult is a region after an offset, and what became of its outlines.
type OffsetResult struct {
	Result
	Sources  []int        // for each outline, the one of the source that the most of it comes from
	Vanished []geom.Point // one in or at each hole that has closed, or each part that has shrunk to nothing
}

// OffsetMiterLimit is how far the tip of an offset's mitre may be from its corner, in distances. A sharper corner, of
// less than 11.5°, is rounded.
const OffsetMiterLimit = 10

// Offset returns a region grown by a distance, or shrunk by a negative one.
func Offset(ctx context.Context, tolerance float64, r Region, distance float64, corners Join) (OffsetResult, error) {
	op, err := operationOn(r)
	if err != nil {
		return OffsetResult{}, err
	}
	p := sweep.Pen{
		Reach: math.Abs(distance), Join: sweep.Join(corners),
		MiterLimit: OffsetMiterLimit, Blunt: sweep.Round, Accuracy: sweepShare * tolerance,
	}
	if err := checkPen(p, tolerance, hullOf(r.Outlines...)); err != nil {
		return OffsetResult{}, err
	}
	clean, err := op.boundary(ctx, fineShare*tolerance, isInAny)
	if err != nil {
		return OffsetResult{}, err
	}
	var raw rawOutlines
	for i := 0; i < len(clean) && ctx.Err() == nil; i++ {
		swept := offsetOf(clean[i].Contour, p, distance < 0)
		swept.Deviation += clean[i].Deviation
		raw.add(swept, i)
	}
	var result OffsetResult
	var sources [][]int
	if result.Result, sources, err = raw.resolve(ctx, tolerance); err != nil {
		return OffsetResult{}, err
	}
	survives := make([]bool, len(clean))
	for _, own := range sources {
		result.Sources = append(result.Sources, int(clean[own[0]].Sources[0]))
		for _, source := range own {
			survives[source] = true
		}
	}
	for i, outline := range clean {
		if !survives[i] && (bezier.Path{Pieces: outline.Pieces}.SignedArea() > 0) == (distance < 0) {
			result.Vanished = append(result.Vanished, bezier.Path{Pieces: outline.Pieces}.Bounds().Center())
		}
	}
	return result, nil
}

// offsetOf returns the raw offset of an outline. To shrink a region is to grow what lies outside it.
func offsetOf(c contour.Contour, p sweep.Pen, shrinks bool) sweep.Swept {
	if !shrinks {
		return p.Offset(c)
	}
	swept := p.Offset(c.Reversed())
	for k := range swept.Contours {
		swept.Contours[k] = swept.Contours[k].Reversed()
	}
	return swept
}

// rawOutlines is swept contours, as the one operand of an operation.
type rawOutlines struct {
	operation
	sources   []int // for each contour, what was swept
	deviation float64
}

func (r *rawOutlines) add(swept sweep.Swept, source int) {
	for _, c := range swept.Contours {
		r.addContour(c, 0, nil)
		r.sources = append(r.sources, source)
	}
	r.deviation = max(r.deviation, swept.Deviation)
}

// resolve keeps what has a positive winding number, with what the sweep has left of a tolerance. It also returns, for each
// outline, the sources that it comes from, of which the first gave the most.
//
// The inside of a raw offset can be dense with edges, which attraction would crumple into holes as wide as its own reach. So
// a first overlay is far finer than the tolerance, and a second removes the slivers from what that leaves.
func (r *rawOutlines) resolve(ctx context.Context, tolerance float64) (result Result, sources [][]int, err error) {
	const sliverShare = 1.0 / 8
	r.rules = []overlay.Rule{overlay.Positive}
	fine, err := r.boundary(ctx, fineShare*tolerance, isInAny)
	if err != nil {
		return Result{}, nil, err
	}
	fine = slices.DeleteFunc(fine, func(o restore.Outline) bool { return o.MeanWidth < sliverShare*tolerance })
	second := operation{rules: r.rules}
	deviation := r.deviation
	for _, outline := range fine {
		second.addContour(outline.Contour, 0, nil)
		deviation = max(deviation, r.deviation+outline.Deviation)
	}
	outlines, err := second.boundary(ctx, tolerance-deviation, isInAny)
	if err != nil {
		return Result{}, nil, err
	}
	result = second.result(outlines, anyOperand, len(fine))
	result.Unchanged = false
	result.Deviation += deviation
	sources = make([][]int, len(outlines))
	for i, outline := range outlines {
		seen := map[int32]bool{}
		for _, k := range outline.Sources {
			for j := 0; j < len(fine[k].Sources) && !seen[k]; j++ {
				sources[i] = append(sources[i], r.sources[fine[k].Sources[j]])
			}
			seen[k] = true
		}
	}
	return result, sources, nil
}
