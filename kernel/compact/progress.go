package compact

import "sync"

// meter passes on the progress of a section, as shares of the whole curve.
type meter struct {
	report func(share float64) // may be nil
	share  float64

	mutex sync.Mutex
	done  float64
}

// add reports a further part of the section as done, up to all of it.
func (m *meter) add(part float64) {
	if m.report == nil {
		return
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	part = min(part, 1-m.done)
	m.done += part
	m.report(part * m.share)
}

// allowance hands out parts of the progress that has not been reported yet.
type allowance struct {
	report func(share float64) // may be nil
	left   float64
}

// take returns a function for a step to report its own shares to, or nil if nobody listens.
func (a *allowance) take(part float64) func(share float64) {
	if a.report == nil {
		return nil
	}
	taken := part * a.left
	a.left -= taken
	return func(share float64) { a.report(taken * share) }
}

// spend reports a part as done.
func (a *allowance) spend(part float64) {
	if report := a.take(part); report != nil {
		report(1)
	}
}
