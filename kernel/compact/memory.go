package compact

import (
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/geom"
)

// memory keeps the chains of a stretch's runs from one fit to the next, in which only some narrows are new.
type memory struct {
	runs []remembered
}

type remembered struct {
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
func (m *memory) recall(t task) chain.Chain {
	if m == nil {
		return nil
	}
	k, found := slices.BinarySearchFunc(m.runs, t.from, func(r remembered, from int) int { return r.task.from - from })
	if !found || m.runs[k].task != t {
		return nil
	}
	c := slices.Clone(m.runs[k].chain)
	for i := range c {
		c[i].Held = false
	}
	return c
}

func (m *memory) keep(parts []fitted) {
	m.runs = nil
	for _, part := range parts {
		if part.memory != nil {
			m.runs = append(m.runs, *part.memory)
		}
	}
}
