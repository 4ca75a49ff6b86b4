package md

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Continuity is the smoothness that Merge gives a joint.
type Continuity int

// The choices of Continuity.
const (
	C0 Continuity = iota // the curves meet, half way between their ends
	C1                   // they also share an edge, and so a tangent
)

// Merge joins a chain of open curves into one without raising any degree (the paper's section 5.1).
// It solves all joints at once. With closed, the last also joins the first.
// It returns the certified distance from the inputs.
func Merge(curves []Curve, continuity Continuity, closed bool) (Curve, float64, error) {
	return MergeContext(context.Background(), curves, continuity, closed)
}

// MergeContext is Merge that stops when the context ends.
func MergeContext(ctx context.Context, curves []Curve, continuity Continuity, closed bool) (Curve, float64, error) {
	if len(curves) == 0 {
		return Curve{}, 0, errors.New("there are no curves to merge")
	}
	var source []bezier.Curve
	chain := make([]Curve, len(curves))
	for i, c := range curves {
		if err := ctx.Err(); err != nil {
			return Curve{}, 0, err
		}
		if err := c.Validate(); err != nil {
			return Curve{}, 0, fmt.Errorf("curve %d: %w", i, err)
		}
		if c.Closed {
			return Curve{}, 0, fmt.Errorf("curve %d is closed, and has no end to merge", i)
		}
		source, chain[i] = append(source, c.Bezier().Pieces...), c.Clone()
	}
	var b Builder
	var joints []int
	for i, c := range chain {
		if i+1 < len(chain) || closed {
			end, start := &c.Points[len(c.Points)-1], &chain[(i+1)%len(chain)].Points[0]
			*end = end.Lerp(*start, 0.5)
			*start = *end
		}
	}
	for _, c := range chain {
		b.Append(c)
		joints = append(joints, len(b.degrees)-1)
	}
	merged := b.Curve(closed)
	if !closed {
		joints = joints[:len(joints)-1]
	}
	if continuity == C0 || len(joints) == 0 {
		return merged.certified(ctx, source)
	}
	if len(merged.Points)-len(joints) < 2 {
		return Curve{}, 0, errors.New("too few points are left for a smooth joint")
	}
	merged = merged.explicit()
	merged.matchSpeeds(func(joint int, in, out geom.Point) bool {
		_, found := slices.BinarySearch(joints, joint)
		return found && in.Len() > 0 && out.Len() > 0 // a handle of no length has no speed to match
	})
	merged, _, err := merged.coarsened(joints...)
	if err != nil {
		return Curve{}, 0, err
	}
	return merged.certified(ctx, source)
}
