package convert

import (
	"context"
	"fmt"
	"sync"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/md"
)

// item is a curve of the drawing.
type item struct {
	shape, index int // its own, in that shape
	curve        md.Curve
	style        *formats.Style
	moved        float64 // already
}

func (d *draft) item(shape, index int) item {
	s := &d.drawing.Shapes[shape]
	it := item{shape: shape, index: index, curve: s.Curves[index], style: s.Style}
	if d.moved != nil {
		it.moved = d.moved[shape]
	}
	return it
}

// curveChange returns what replaces a curve, and how much farther it moves.
type curveChange func(item) (md.Curve, float64, error)

// finding is something about one curve of a drawing.
type finding struct {
	shape, curve int
	distance     float64
	err          error
}

func (f finding) precedes(g finding) bool {
	return f.shape < g.shape || f.shape == g.shape && f.curve < g.curve
}

// findings keeps the first failure and the greatest distance, whatever order they come in.
type findings struct {
	mutex          sync.Mutex
	failure, worst finding
}

func (all *findings) add(f finding) {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	if f.err != nil && (all.failure.err == nil || f.precedes(all.failure)) {
		all.failure = f
	}
	if f.distance > all.worst.distance || f.distance == all.worst.distance && f.precedes(all.worst) {
		all.worst = f
	}
}

// eachCurve replaces every curve but the dots, on all cores, and adds the greatest distance to the deviation.
func (d *draft) eachCurve(ctx context.Context, change curveChange) error {
	const mostBatches = 1024 // so that each is worth a goroutine's attention
	var all findings
	one := func(i, k int) {
		if f := d.changeCurve(i, k, change); f.err != nil || f.distance > 0 {
			all.add(f)
		}
	}
	shapes := d.drawing.Shapes
	size := 1 + len(shapes)/mostBatches
	parallel.For((len(shapes)+size-1)/size, func(batch int) {
		for i := batch * size; i < min((batch+1)*size, len(shapes)) && ctx.Err() == nil; i++ {
			if curves := shapes[i].Curves; len(curves) == 1 {
				one(i, 0)
			} else {
				parallel.For(len(curves), func(k int) { one(i, k) })
			}
		}
	})
	d.worst, d.moved, d.deviation = all.worst, nil, d.deviation+all.worst.distance
	if ctx.Err() != nil || all.failure.err == nil {
		return ctx.Err()
	}
	return fmt.Errorf("shape %d, curve %d: %w", all.failure.shape, all.failure.curve, all.failure.err)
}

func (d *draft) changeCurve(i, k int, change curveChange) finding {
	it := d.item(i, k)
	c, f := it.curve, finding{shape: i, curve: k, distance: it.moved}
	if !formats.IsDot(c) {
		var further float64
		c, further, f.err = change(it)
		f.distance += further
	}
	if f.err == nil {
		f.err = checkSound(c, f.distance)
	}
	if f.err == nil {
		d.drawing.Shapes[i].Curves[k] = c
	}
	return f
}
