package draft

import (
	"cmp"
	"context"
	"fmt"
	"sync"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/md"
)

// Change returns what replaces a curve, and how much farther that moves it.
type Change func(at Location, c md.Curve) (md.Curve, float64, error)

// ChangeCurves replaces each curve of a space but the dots, on all cores, and records how far the shapes move.
// Its error is about the first curve that failed, in whatever order they were changed.
func (d *Draft) ChangeCurves(ctx context.Context, s *Space, change Change) error {
	const mostBatches = 1024 // so that each is worth a goroutine's attention
	p := pass{space: s, change: change, further: make([]float64, s.Len())}
	parallel.Batches(ctx, s.Len(), 1+s.Len()/mostBatches, func(from, to int) {
		for shape := from; shape < to && ctx.Err() == nil; shape++ {
			count := len(*s.Curves(shape))
			if count == 1 { // Most shapes have one curve, and a loop of their own would cost more than it.
				p.changeCurve(Location{shape, 0})
			} else {
				parallel.For(count, func(k int) { p.changeCurve(Location{shape, k}) })
			}
		}
	})
	s.AddMoves(p.further)
	d.Worst = p.worst
	if ctx.Err() != nil || p.failure == nil {
		return ctx.Err()
	}
	return fmt.Errorf("%s: %w", s.Describe(p.failed), p.failure)
}

// pass is one change of all curves while it is under way.
type pass struct {
	space  *Space
	change Change

	mutex    sync.Mutex
	further  []float64 // for each shape
	worst    Location
	farthest float64 // that the worst curve has moved in all
	failed   Location
	failure  error
}

func (p *pass) changeCurve(at Location) {
	c := *p.space.At(at)
	var further float64
	var err error
	if !formats.IsDot(c) {
		c, further, err = p.change(at, c)
	}
	total := p.space.MovedBy(at.Shape) + further
	if err == nil {
		err = CheckSound(c, total)
	}
	if err == nil {
		*p.space.At(at) = c
	}
	if err != nil || total > 0 {
		p.record(at, further, total, err)
	}
}

func (p *pass) record(at Location, further, total float64, err error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.further[at.Shape] = max(p.further[at.Shape], further)
	if err != nil && (p.failure == nil || at.Compare(p.failed) < 0) {
		p.failure = err
		p.failed = at
	}
	if total > p.farthest || total == p.farthest && at.Compare(p.worst) < 0 {
		p.farthest = total
		p.worst = at
	}
}

// Compare orders locations as the curves are drawn.
func (a Location) Compare(b Location) int {
	return cmp.Or(cmp.Compare(a.Shape, b.Shape), cmp.Compare(a.Curve, b.Curve))
}
