package parallel

import (
	"cmp"
	"context"
)

// Batches divides the indices from 0 to n−1 into consecutive ranges of the given size, and calls step for
// each range, on all cores. It starts no further range once the context has ended.
func Batches(ctx context.Context, n, size int, step func(from, to int)) {
	For(batchCount(n, size), func(batch int) {
		if ctx.Err() == nil {
			step(batch*size, min((batch+1)*size, n))
		}
	})
}

func batchCount(n, size int) int { return (n + size - 1) / size }

// mostBatches is enough to balance uneven steps over any number of cores, and few enough that handing
// them out costs nothing beside millions of tiny steps.
const mostBatches = 4096

// Each calls step(i) for i from 0 to n−1, on all cores. It returns the context's error if that has ended, and
// otherwise the error of the earliest step that failed, so that the result does not depend on the cores.
func Each(ctx context.Context, n int, step func(i int) error) error {
	size := 1 + n/mostBatches
	failures := make([]error, batchCount(n, size))
	Batches(ctx, n, size, func(from, to int) {
		for i := from; i < to && ctx.Err() == nil; i++ {
			if err := step(i); err != nil {
				failures[from/size] = err
				return
			}
		}
	})
	return cmp.Or(ctx.Err(), cmp.Or(failures...))
}
