package apart

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
)

// layer is the segments of the results that one round has changed, either the exact ones or the others. Results that
// are replaced later stay in it and are skipped, so that a tree is seldom built twice.
type layer struct {
	exact   bool
	stretch []int32 // of each segment
	index   []int32 // of each, in its stretch
	tree    *index.Tree
}

func (c *Checker) addLayer(ctx context.Context, exact bool) {
	l := &layer{exact: exact}
	for i := range c.stretches {
		if s := &c.stretches[i]; s.changed && s.exact == exact {
			s.layer = l
		}
	}
	if count := c.countIn(l); count > 0 {
		c.fill(ctx, l, count)
		c.layers = append(c.layers, l)
	}
}

// countIn returns the number of a layer's segments that have not been replaced.
func (c *Checker) countIn(l *layer) (count int) {
	for i := range c.stretches {
		if s := &c.stretches[i]; s.layer == l {
			count += len(s.result.pieces)
		}
	}
	return count
}

func (c *Checker) fill(ctx context.Context, l *layer, count int) {
	pieces := make([]bezier.Curve, 0, count)
	l.stretch, l.index = make([]int32, 0, count), make([]int32, 0, count)
	for i := range c.stretches {
		for k := 0; c.stretches[i].layer == l && k < len(c.stretches[i].result.pieces); k++ {
			pieces = append(pieces, c.stretches[i].result.pieces[k])
			l.stretch = append(l.stretch, int32(i))
			l.index = append(l.index, int32(k))
		}
	}
	l.tree = index.New(ctx, pieces)
}

// shedReplaced builds anew the layers of which little is left.
func (c *Checker) shedReplaced(ctx context.Context) {
	const little = 4 // one part in so many
	c.layers = slices.DeleteFunc(c.layers, func(l *layer) bool {
		count := c.countIn(l)
		if count > 0 && little*count < len(l.stretch) {
			c.fill(ctx, l, count)
		}
		return count == 0
	})
}

func notExact(layers []*layer) []*layer {
	return slices.DeleteFunc(slices.Clone(layers), func(l *layer) bool { return l.exact })
}

// near visits each present segment of some layers that may be within reach of a piece, until visit returns false.
func (c *Checker) near(layers []*layer, piece bezier.Curve, reach float64, visit func(stretch, i int) bool) (complete bool) {
	complete = true
	for _, l := range layers {
		l.tree.Near(piece, reach, func(k int) bool {
			stretch := int(l.stretch[k])
			complete = c.stretches[stretch].layer != l || visit(stretch, int(l.index[k]))
			return complete
		})
		if !complete {
			break
		}
	}
	return complete
}

// chunk is some consecutive segments of a stretch's result, which are one task.
type chunk struct{ stretch, from, to int }

// eachChunk visits those of some stretches, on all cores.
func (c *Checker) eachChunk(ctx context.Context, takes func(s *stretch) bool, progress func(float64), visit func(chunk)) {
	const chunkSize = 64
	var chunks []chunk
	for i := range c.stretches {
		s := &c.stretches[i]
		for from := 0; from < len(s.result.pieces) && takes(s); from += chunkSize {
			chunks = append(chunks, chunk{i, from, min(from+chunkSize, len(s.result.pieces))})
		}
	}
	_ = parallel.Each(ctx, len(chunks), func(k int) error { // Callers ask the context themselves.
		visit(chunks[k])
		if progress != nil {
			progress(1 / float64(len(chunks)))
		}
		return nil
	})
}
