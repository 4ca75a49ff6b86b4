package outline

import "math"

// widths finds the range of a polyline's widths. Those at a vertex belong to the segment after it,
// so an open polyline's last ones do not count.
type widths struct {
	least, most float64
	waiting     [2]float64
	vertices    int
	negative    bool // some width was below 0, and counts as none
}

// add takes the widths at the next vertex, and so counts those of the segment that ends there. It returns them, with none below 0.
func (w *widths) add(start, end float64) [2]float64 {
	if w.vertices == 1 {
		w.least = math.Inf(1)
	}
	if w.vertices > 0 {
		w.least = min(w.least, w.waiting[0], w.waiting[1])
		w.most = max(w.most, w.waiting[0], w.waiting[1])
	}
	w.waiting = [2]float64{max(start, 0), max(end, 0)}
	w.negative = w.negative || min(start, end) < 0
	w.vertices++
	return w.waiting
}

// finish gives a shape its width if that is constant, and otherwise a note.
func (w *widths) finish(s *Shape, closed bool) {
	if closed {
		w.add(0, 0)
	}
	if w.negative {
		s.Lost = append(s.Lost, negativeWidthNote)
	}
	if w.most-w.least <= 1e-9*w.most {
		s.Width = w.most
	} else {
		s.Lost = append(s.Lost, VaryingNote)
	}
}
