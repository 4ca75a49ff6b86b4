package compact

import (
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/geom"
)

// chainCache keeps the chains of a stretch's runs from one fit to the next, in which only some narrows are new.
type chainCache struct {
	runs []cachedChain
}

type cachedChain struct {
	task  task
	chain chain.Chain
}

// task is what must be the same in two runs for a chain of one to be proved for the other.
type task struct {
	from, to, pieces int
	limit            float64
	ends             [2]run.End
	start, end       geom.Point
}

func taskOf(s run.Section, r *run.Run) task {
	return task{s.From, s.To, len(r.Source.Pieces), r.Limit, r.Ends, r.Source.At(0), r.Source.At(r.Source.Lap())}
}

// recall returns a copy of the chain for a task, or nil.
func (cache *chainCache) recall(t task) chain.Chain {
	if cache == nil {
		return nil
	}
	k, found := slices.BinarySearchFunc(cache.runs, t.from, func(r cachedChain, from int) int { return r.task.from - from })
	if !found || cache.runs[k].task != t {
		return nil
	}
	c := slices.Clone(cache.runs[k].chain)
	for i := range c {
		c[i].Held = false
	}
	return c
}

// keep replaces the cached chains by those of a new fit.
func (cache *chainCache) keep(parts []fitted) {
	cache.runs = nil
	for _, part := range parts {
		if part.cached != nil {
			cache.runs = append(cache.runs, *part.cached)
		}
	}
}
