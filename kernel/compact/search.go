package compact

import (
	"math"
	"slices"
	"sync"

	"github.com/mdspline/mdspline/internal/parallel"
)

// schedule is how hard an effort tries.
type schedule struct {
	sketch     float64   // the share of the limit that the sketch may use
	levels     []float64 // the shares that the sweeps may use: cheap edits go first
	margin     int       // points beyond an edit's own that may move
	iterations int
}

var schedules = map[Effort]*schedule{
	Fast:   {sketch: 1},
	Normal: {sketch: 1, levels: []float64{1}, margin: 1, iterations: 10},
	Best:   {sketch: 1, levels: []float64{1}, margin: 2, iterations: 20},
}

// blockSize is the number of segments that one goroutine improves at a time.
const blockSize = 192

// improve edits a chain until no move saves anything.
func (r *run) improve(chain []segment) []segment {
	plan := schedules[r.Effort]
	if len(plan.levels) == 0 {
		return chain
	}
	if len(chain) > blockSize {
		// Blocks are independent, since the segments at their ends stay. The second round has its
		// ends elsewhere, and finds the work inside the first round's blocks marked as done.
		for round := range 2 {
			chain = r.improveBlocks(chain, plan, round)
		}
		if len(chain) > blockSize {
			s := r.newSearch(chain, plan)
			defer s.release()
			s.balance()
			return s.chain
		}
	}
	s := r.newSearch(chain, plan)
	defer s.release()
	s.improve()
	return s.chain
}

func (r *run) improveBlocks(chain []segment, plan *schedule, round int) []segment {
	const context = 2 * mostReach
	m := len(chain)
	count := (m + blockSize - 1) / blockSize
	bounds := []int{0}
	for k := 1 - round; k < count; k++ {
		bounds = append(bounds, (2*k+round)*m/(2*count))
	}
	if bounds = append(bounds, m); r.ring && round == 1 {
		bounds = append(bounds[1:count+1], bounds[1]+m)
	}
	blocks := make([][]segment, len(bounds)-1)
	parallel.For(len(blocks), func(k int) {
		from, to := bounds[k]-context, bounds[k+1]+context
		if !r.ring {
			from, to = max(from, 0), min(to, m)
		}
		block := make([]segment, 0, to-from)
		for i := from; i < to; i++ {
			block = append(block, chain[(i+m)%m])
		}
		s := r.newSearch(block, plan)
		defer s.release()
		s.before, s.after = bounds[k]-from, to-bounds[k+1]
		s.improve()
		blocks[k] = s.chain[s.before : len(s.chain)-s.after]
	})
	return slices.Concat(blocks...)
}

// search improves a chain, or a block of one.
type search struct {
	*window
	plan          *schedule
	chain         []segment
	before, after int // segments at the block's ends that belong to its neighbours
	edit          edit
}

var windows = sync.Pool{New: func() any { return new(window) }}

func (r *run) newSearch(chain []segment, plan *schedule) *search {
	w := windows.Get().(*window)
	w.run, w.perTolerance, w.matcher.Source, w.matcher.Limit = r, 1/r.Tolerance, r.pieces, r.limit
	return &search{window: w, plan: plan, chain: chain}
}

func (s *search) release() {
	s.run, s.matcher.Source = nil, nil
	windows.Put(s.window)
}

func (s *search) improve() {
	for _, level := range s.plan.levels {
		s.balance()
		for sweep := 0; sweep < 8 && s.sweep(level); {
			sweep++
		}
	}
	s.balance()
}

// sweep tries the moves at every segment, and reports whether any was made.
func (s *search) sweep(level float64) (changed bool) {
	for i := s.before; i < len(s.chain)-s.after && s.ctx.Err() == nil; i++ {
		for k := range moves {
			if moves[k].make != nil && s.try(k, i, level) {
				changed = true
				break
			}
		}
	}
	return changed
}

var moveStats [moveCount][3]int

func (s *search) try(k, i int, level float64) bool {
	const never = math.MaxUint8
	hopeless, e, m := &s.chain[i].hopeless[k], &s.edit, len(s.chain)
	if float64(*hopeless) > 32*level || moves[k].segments > m || i+moves[k].segments > m && (!s.ring || s.after > 0) || disabled[k] {
		return false
	}
	round := circular
	if s.conics {
		round = conic
	}
	if e.begin(s.chain, i, moves[k].segments); !moves[k].make(e, round) {
		return false
	}
	if gain, ok := s.settle(e, s.chain); !ok || gain < 1e-6 {
		return false
	}
	if !s.open(s.chain, e, s.plan.margin, s.before, m-s.after) {
		return false
	}
	before := stats[0]
	estimate, ok := s.refit(level, s.plan.iterations)
	moveStats[k][0]++
	moveStats[k][2] += stats[0] - before
	if !ok {
		*hopeless = uint8(min(32*estimate+1, never))
		return false
	}
	moveStats[k][1]++
	s.accept()
	return true
}

var disabled [moveCount]bool

// accept puts the window into the chain, and reopens the moves that it may have made possible.
func (s *search) accept() {
	var first int
	s.chain, first = s.commit(s.chain)
	for i := range s.fits {
		near := s.fits[i].edited || s.fits[min(i+1, len(s.fits)-1)].edited || s.fits[max(i-1, 0)].edited
		hopeless := &s.chain[first+i].hopeless
		for k, h := range hopeless {
			if near || float64(h) < tune[16] {
				hopeless[k] = 0
			}
		}
	}
}

// balance makes the ratios of a ring without corners multiply to 1, which spares opening a joint.
func (s *search) balance() {
	if !s.ring || s.after > 0 || s.Target != Points {
		return
	}
	for try := range min(4, len(s.chain)) {
		if sum, smooth := imbalance(s.chain); !smooth || math.Abs(sum) <= balanced {
			return
		}
		s.edit.begin(s.chain, try*len(s.chain)/4, 1)
		s.edit.balance = true
		if s.open(s.chain, &s.edit, 4+2*try, 0, len(s.chain)) {
			if _, ok := s.refit(1, 2*s.plan.iterations); ok {
				s.accept()
			}
		}
	}
}
