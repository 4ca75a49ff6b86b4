package region

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/restore"
	"github.com/mdspline/mdspline/internal/kernel/regions/sweep"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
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
	sweepShare = 1.0 / 16 // the offset of a free-form piece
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
	if err := checkPen(p, tolerance, contour.HullOf(curves...)); err != nil {
		return Result{}, err
	}
	raw := newRawOutlines(tolerance)
	for i := 0; i < len(curves) && ctx.Err() == nil; i++ {
		raw.add(p.Stroke(contour.Of(curves[i])), i)
	}
	result, _, err := raw.resolve(ctx)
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

// offsetMiterLimit is how far the tip of an offset's mitre may be from its corner, in distances.
const offsetMiterLimit = 10

// Offset returns a region grown by a distance, or shrunk by a negative one. A corner of less than 11.5° is never mitred, but rounded.
func Offset(ctx context.Context, tolerance float64, r Region, distance float64, corners Join) (OffsetResult, error) {
	op, err := operationOn(r)
	if err != nil {
		return OffsetResult{}, err
	}
	p := sweep.Pen{
		Reach: math.Abs(distance), Join: sweep.Join(corners),
		MiterLimit: offsetMiterLimit, Blunt: sweep.Round, Accuracy: sweepShare * tolerance,
	}
	if err := checkPen(p, tolerance, contour.HullOf(r.Outlines...)); err != nil {
		return OffsetResult{}, err
	}
	clean, err := op.boundary(ctx, fineShare*tolerance, isInAny)
	if err != nil {
		return OffsetResult{}, err
	}
	raw := newRawOutlines(tolerance)
	if corners != BevelJoin { // A bevel cuts into the disc round its corner.
		raw.core = newCore(ctx, clean, p.Reach, tolerance)
	}
	for i := 0; i < len(clean) && ctx.Err() == nil; i++ {
		size := clean[i].Hull().Size()
		if min(size.X, size.Y) <= 2*p.Reach && isClosingIn(clean[i], distance) { // All of its raw offset would be hidden.
			continue
		}
		swept := offsetOf(clean[i].Contour, p, distance < 0)
		swept.Deviation += clean[i].Deviation
		raw.add(swept, i)
	}
	var result OffsetResult
	var sources [][]int
	if result.Result, sources, err = raw.resolve(ctx); err != nil {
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
		if !survives[i] && isClosingIn(outline, distance) {
			result.Vanished = append(result.Vanished, bezier.Path{Pieces: outline.Pieces}.Bounds().Center())
		}
	}
	return result, nil
}

// isClosingIn reports whether an offset makes an outline smaller: a hole as the region grows, or a part as it shrinks.
func isClosingIn(outline restore.Outline, distance float64) bool {
	return (bezier.Path{Pieces: outline.Pieces}.SignedArea() > 0) == (distance < 0)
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
