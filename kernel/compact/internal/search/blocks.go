package search

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/fit"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
)

// blockSize is the number of segments that one goroutine improves at a time.
const blockSize = fit.LongestRing

// improveBlocks improves a long chain on all cores. Blocks are independent, since the segments at
// their ends stay. The second round has its ends in the middles of the first one's blocks, and finds
// the work elsewhere marked as tried.
func improveBlocks(ctx context.Context, r *run.Run, c chain.Chain, plan Plan, progress func(float64)) chain.Chain {
	for round := 0; round < 2 && len(c) > blockSize; round++ {
		bounds := blockBounds(len(c), round, r.Source.Ring)
		blocks := make([]chain.Chain, len(bounds)-1)
		parallel.For(len(blocks), func(k int) {
			blocks[k] = improveBlock(ctx, r, c, bounds[k], bounds[k+1], plan)
			if round == 0 {
				progress(float64(bounds[k+1]-bounds[k]) / float64(len(c)))
			}
		})
		c, plan.Explore = slices.Concat(blocks...), false
	}
	return c
}

// blockBounds divides m segments. In the second round, a ring's last block goes on past its seam.
func blockBounds(m, round int, ring bool) []int {
	count := (m + blockSize - 1) / blockSize
	bounds := []int{0}
	for k := 1 - round; k < count; k++ {
		bounds = append(bounds, (2*k+round)*m/(2*count))
	}
	if ring && round == 1 {
		return append(bounds[1:], bounds[1]+m)
	}
	return append(bounds, m)
}

// improveBlock returns what becomes of the segments between two indices. It works on a copy, with
// enough of their neighbours to shape them.
func improveBlock(ctx context.Context, r *run.Run, c chain.Chain, from, to int, plan Plan) chain.Chain {
	const neighbours = 2 * chain.MostReach
	low, high := from-neighbours, to+neighbours
	if !r.Source.Ring {
		low, high = max(low, 0), min(high, len(c))
	}
	block := make(chain.Chain, 0, high-low)
	for i := low; i < high; i++ {
		block = append(block, *c.At(i))
	}
	s := newSearch(r, block, plan)
	defer s.window.Release()
	s.before, s.after = from-low, high-to
	s.improve(ctx)
	return s.chain[s.before:s.end()]
}
