package mdpack

import (
	"slices"

	"github.com/mdspline/mdspline/formats/mdpack/internal/bits"
)

// mostRecent is how many values a list of version 2 remembers.
const mostRecent = 256

// recallOdds is the context of a value that may repeat a recent one.
type recallOdds struct {
	again bits.Odds
	rank  bits.Count
}

// recent is a list of values, of which the last one that was used is first.
type recent[T comparable] []T

// find returns the rank of a value that is to be written, or −1.
func (r *recent[T]) find(s *stream, x T) int {
	if s.Reading() {
		return -1
	}
	return slices.Index(*r, x)
}

// recall codes a value by its rank if it has one, or else by fresh, and puts it first.
func (r *recent[T]) recall(s *stream, o *recallOdds, rank int, fresh func() T) (x T) {
	if !s.Bit(&o.again, rank >= 0) {
		x = fresh()
	} else if rank = s.Count(&o.rank, rank); rank < len(*r) {
		x = (*r)[rank]
		*r = slices.Delete(*r, rank, rank+1)
	} else {
		s.fail("a value repeats one that is not there")
	}
	*r = slices.Insert((*r)[:min(len(*r), mostRecent-1)], 0, x)
	return x
}
