package compaction

import (
	"sync"

	"github.com/mdspline/mdspline/convert/internal/draft"
)

// meter sums the progress of several spaces, which weigh as much as they have segments.
type meter struct {
	report   func(done float64) // may be nil
	segments int

	mutex sync.Mutex
	done  float64
}

func newMeter(report func(done float64), spaces []*draft.Space) *meter {
	m := &meter{report: report}
	for i := 0; report != nil && i < len(spaces); i++ {
		m.segments += countSegments(spaces[i])
	}
	return m
}

func countSegments(s *draft.Space) (count int) {
	for _, c := range s.All {
		count += len(c.Degrees)
	}
	return count
}

// of returns a function that takes further shares of one space, from any goroutine. It returns nil if nobody listens.
func (m *meter) of(s *draft.Space) func(share float64) {
	if m.report == nil {
		return nil
	}
	weight := float64(countSegments(s)) / float64(max(m.segments, 1))
	return func(share float64) {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.done += weight * share
		m.report(min(m.done, 1))
	}
}
