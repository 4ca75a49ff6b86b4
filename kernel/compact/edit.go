package compact

// part is a segment that an edit proposes.
type part struct {
	shape
	end  float64 // where it ends, counted in the segments that it replaces
	line int32
}

// edit replaces some consecutive segments by others. It gives their structure only; the fit finds
// the numbers.
type edit struct {
	at, count int
	before    int // edges shared with the segment before
	parts     []part
	tied      [2]bool
	even      bool // spread the parts evenly, whatever their ends
	balance   bool // make a smooth ring's ratios multiply to 1
}

// begin sets e to leave count segments from at as they are.
func (e *edit) begin(chain []segment, at, count int) {
	m := len(chain)
	*e = edit{at: at, count: count, before: chain[(at+m-1)%m].shared, parts: e.parts[:0]}
	for j := range count {
		s := &chain[(at+j)%m]
		e.parts = append(e.parts, part{s.shape, float64(j + 1), s.line})
	}
	e.tied = [2]bool{chain[at].tied[0], chain[(at+count-1)%m].tied[1]}
}

func (e *edit) start(j int) float64 {
	if j == 0 {
		return 0
	}
	return e.parts[j-1].end
}

// sharedBefore returns the share of the joint before part j, to read or change.
func (e *edit) sharedBefore(j int) *int {
	if j == 0 {
		return &e.before
	}
	return &e.parts[j-1].shared
}

// become changes part j's degree and kind, unless it is a line that must stay.
func (e *edit) become(j, degree int, k kind) bool {
	e.parts[j].degree, e.parts[j].kind = degree, k
	return e.parts[j].line == 0 || degree == 1
}

// fuse makes parts j and j+1 one segment.
func (e *edit) fuse(j, degree int, k kind) bool {
	a, b := e.parts[j], e.parts[j+1]
	e.parts = append(e.parts[:j], e.parts[j+1:]...)
	e.parts[j].line = max(a.line, b.line)
	return min(a.line, b.line) == 0 && e.become(j, degree, k)
}

// drop lets the neighbours of an inner part meet half way along it.
func (e *edit) drop(j, shared int) bool {
	dropped, previous := e.parts[j], &e.parts[j-1]
	previous.end, previous.shared = (previous.end+dropped.end)/2, shared
	e.parts = append(e.parts[:j], e.parts[j+1:]...)
	return dropped.line == 0
}

// split cuts part j in two at a fraction of it.
func (e *edit) split(j int, fraction float64, shared int) bool {
	e.parts = append(e.parts[:j+1], e.parts[j:]...)
	e.parts[j].end, e.parts[j].shared = e.start(j)+(e.parts[j].end-e.start(j))*fraction, shared
	return e.parts[j].line == 0
}

// smoothen raises the shares on both sides of part j to at least the given number.
func (e *edit) smoothen(j, shared int) bool {
	before := e.sharedBefore(j)
	*before, e.parts[j].shared = max(*before, shared), max(e.parts[j].shared, shared)
	return true
}

// tie makes an end of the edit follow the arc there. A kept line has its own direction.
func (e *edit) tie(side int) bool {
	e.tied[side] = true
	return e.parts[0].line == 0
}

// settle lowers the shares to what the degrees allow, and returns how much the edit saves.
func (r *run) settle(e *edit, chain []segment) (gain float64, ok bool) {
	m, last := len(chain), &e.parts[len(e.parts)-1]
	e.tied[0] = e.tied[0] && e.at == 0 && r.ends[0].arc
	e.tied[1] = e.tied[1] && e.at+e.count == m && r.ends[1].arc
	for _, p := range e.parts {
		if !r.permits(p.degree, p.kind) {
			return 0, false
		}
		gain -= r.segmentCost(p.shape)
	}
	for j := range e.parts[1:] {
		p := &e.parts[j]
		p.shared = min(p.shared, r.mostShared(p.shape, e.parts[j+1].shape))
		gain -= r.jointCost(p.shape, e.parts[j+1].shape)
	}
	for j := range e.count {
		s := &chain[(e.at+j)%m]
		if gain += r.segmentCost(s.shape); r.ring || e.at+j < m-1 {
			gain += r.jointCost(s.shape, chain[(e.at+j+1)%m].shape)
		}
	}
	next, previous := chain[(e.at+e.count)%m].shape, chain[(e.at+m-1)%m].shape
	if r.ring && e.count == m {
		next, last.shared = e.parts[0].shape, max(last.shared, e.before)
	}
	if r.ring || e.at+e.count < m {
		last.shared = min(last.shared, r.mostShared(last.shape, next))
		gain -= r.jointCost(last.shape, next)
	} else {
		last.shared = 0
		gain += r.tieGain(1, chain[m-1].shape, last.shape, chain[m-1].tied[1], e.tied[1])
	}
	switch {
	case r.ring && e.count == m:
		e.before = last.shared
	case r.ring || e.at > 0:
		gain += r.jointCost(previous, chain[e.at].shape)
		e.before = min(e.before, r.mostShared(previous, e.parts[0].shape))
		previous.shared = e.before
		gain -= r.jointCost(previous, e.parts[0].shape)
	default:
		e.before = 0
		gain += r.tieGain(0, chain[0].shape, e.parts[0].shape, chain[0].tied[0], e.tied[0])
	}
	return gain, true
}

// tieGain is the saving at an end of the run that meets a kept arc.
func (r *run) tieGain(side int, was, now shape, wasTied, tied bool) float64 {
	if !r.ends[side].arc {
		return 0
	}
	cost := func(s shape, tied bool) float64 {
		if s.shared = 0; tied {
			s.shared = 1
		}
		return r.jointCost(s, shape{degree: 2, kind: circular})
	}
	return cost(was, wasTied) - cost(now, tied)
}
