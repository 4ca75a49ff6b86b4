package convert

import (
	"context"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/operations"
	"github.com/mdspline/mdspline/kernel/md"
)

// Operation is one of the kernel's algorithms, applied to a whole drawing in place of compaction:
// Merge, Reduce, Elevate, Refine or Subdivide.
type Operation interface {
	apply(ctx context.Context, d *draft.Draft) error
}

// Merge makes one curve of each chain of open curves whose ends are within Options.Join, or else
// within the tolerance. It fails if a tolerance was given and the result is not within it.
type Merge struct {
	Continuity md.Continuity
	// AsBSpline makes each joint as smooth as the highest degree allows, in place of Continuity.
	AsBSpline bool
	// KeepCorners takes the place of both, and is the command's default. It makes smooth the joints
	// that turn by at most 5°, leaves the others as corners, and keeps to the tolerance, given or not.
	KeepCorners bool
}

func (m Merge) apply(ctx context.Context, d *draft.Draft) error {
	return operations.Merge(m).Apply(ctx, d)
}

// Reduce lowers every segment to at most Degree, or if that is 0, each curve by one degree, within
// the tolerance.
type Reduce struct{ Degree int }

func (r Reduce) apply(ctx context.Context, d *draft.Draft) error {
	return operations.Reduce(ctx, d, r.Degree)
}

// Elevate raises every segment to Degree, or if that is 0, each curve to By above its highest degree.
type Elevate struct{ Degree, By int }

func (e Elevate) apply(ctx context.Context, d *draft.Draft) error {
	return operations.Elevate(ctx, d, e.Degree, e.By)
}

// Refine inserts a knot in every curve at each of the given fractions of its parameter range.
type Refine struct{ At []float64 }

func (r Refine) apply(ctx context.Context, d *draft.Draft) error {
	return operations.Refine(ctx, d, r.At)
}

// Subdivide halves every segment, Levels times over.
type Subdivide struct{ Levels int }

func (s Subdivide) apply(ctx context.Context, d *draft.Draft) error {
	return operations.Subdivide(ctx, d, s.Levels)
}
