package compact

import (
	"math"
	"slices"
	"sync"

	"github.com/mdspline/mdspline/internal/parallel"
)

// blockSize is the number of segments that one goroutine improves at a time.
const blockSize = 192

// improve edits a chain until no move saves anything.
func (r *run) improve(chain []segment) []segment {
	if r.Effort == Fast {
		return chain
	}
	blocks := len(chain) > blockSize
	// Blocks are independent, since the segments at their ends stay. The second round has its ends
	// elsewhere, and finds the work inside the first round's blocks marked as tried.
	for round := 0; blocks && round < 2; round++ {
		chain = r.improveBlocks(chain, round)
	}
	s := r.newSearch(chain)
	defer s.release()
	if len(chain) <= blockSize {
		s.improve(!blocks)
	}
	s.balance()
	return s.chain
}

func (r *run) improveBlocks(chain []segment, round int) []segment {
	const context = 2 * mostReach
	m := len(chain)
	count := (m + blockSize - 1) / blockSize
	if count < 2 {
		return chain
	}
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
		s := r.newSearch(block)
		defer s.release()
		s.before, s.after = bounds[k]-from, to-bounds[k+1]
		s.improve(round == 0)
		if blocks[k] = s.chain[s.before : len(s.chain)-s.after]; round == 0 {
			r.advance(0.9 * float64(bounds[k+1]-bounds[k]) / float64(m))
		}
	})
	return slices.Concat(blocks...)
}

// search improves a chain, or a block of one.
type search struct {
	*window
	chain         []segment
	before, after int // segments at the block's ends that belong to its neighbours
	edit          edit
	iterations    int     // of one refit
	saving        float64 // by the edits made
}

var windows = sync.Pool{New: func() any { return new(window) }}

func (r *run) newSearch(chain []segment) *search {
	w := windows.Get().(*window)
	w.run, w.perTolerance, w.matcher.Source, w.matcher.Limit = r, 1/r.Tolerance, r.pieces, r.limit
	if r.Effort == Best {
		return &search{window: w, chain: chain, iterations: 24}
	}
	return &search{window: w, chain: chain, iterations: 14}
}

func (s *search) release() {
	s.run, s.matcher.Source = nil, nil
	windows.Put(s.window)
}

func (s *search) improve(explore bool) {
	s.balance()
	if s.sweep(); explore && s.Effort == Best {
		s.balance()
		s.explore()
	}
}

// sweep tries the moves at every segment, and again while that changes anything.
func (s *search) sweep() {
	const mostSweeps = 24
	for sweeps, changed := 0, true; changed && sweeps < mostSweeps; sweeps++ {
		changed = false
		for i := s.before; i < len(s.chain)-s.after && s.ctx.Err() == nil; i++ {
			for k := 0; k < len(moves) && s.chain[i].tried != 1<<len(moves)-1; k++ {
				if s.try(k, i) {
					changed = true
					break
				}
			}
		}
	}
}

// isRing reports whether the search has a whole ring, not a block of one.
func (s *search) isRing() bool { return s.ring && s.after == 0 }

// negligible is a saving that is only the rounding of costs.
const negligible = 1e-6

func (s *search) try(k, i int) bool {
	tried, e, m, move := &s.chain[i].tried, &s.edit, len(s.chain), &moves[k]
	if *tried>>k&1 != 0 {
		return false
	}
	if *tried |= 1 << k; move.segments > m || i+move.segments > m && !s.isRing() {
		return false
	}
	if e.begin(s.chain, i, move.segments); !move.make(e, s.roundKind()) {
		return false
	}
	gain, ok := s.settle(e, s.chain)
	if !ok || gain < negligible {
		return false
	}
	if !s.open(s.chain, e, 0, s.before, m-s.after) {
		*tried &^= 1 << k // it may fit once the block's ends are elsewhere
		return false
	}
	if !s.refit(s.iterations) {
		return false
	}
	s.saving += gain
	s.accept()
	return true
}

// accept puts the window into the chain, and reopens the moves that reach its edited segments.
func (s *search) accept() {
	var first int
	s.chain, first = s.commit(s.chain)
	for i := range s.fits {
		for k := max(i-1, 0); k < min(i+3, len(s.fits)); k++ {
			if s.fits[k].edited {
				s.chain[first+i].tried = 0
			}
		}
	}
}

// balance makes the ratios of a ring without corners multiply to 1, which spares opening a joint.
func (s *search) balance() {
	for try := 0; try < min(4, len(s.chain)) && s.isRing() && s.Target == Points; try++ {
		if sum, smooth := imbalance(s.chain); !smooth || math.Abs(sum) <= balanced {
			return
		}
		s.edit.begin(s.chain, try*len(s.chain)/4, 1)
		s.edit.balance = true
		if s.open(s.chain, &s.edit, 4+2*try, 0, len(s.chain)) && s.refit(2*s.iterations) {
			s.accept()
		}
	}
}
