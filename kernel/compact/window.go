package compact

import (
	"math"

	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

// window is one trial of an edit: the edited segments and their neighbours, which may move, between
// segments that stay as they are. It reuses its memory from trial to trial.
type window struct {
	*run
	matcher distance.Matcher

	first, count int       // the chain's segments that move
	list         []segment // as edited, with the ones beside them that shape their supports
	low          int       // where the moving ones start in list
	fits         []fit     // one for each of those
	whole        bool      // they are an entire ring
	points       []controlPoint

	old          []stroke  // the moving segments before the edit
	breaks       []float64 // their parameters, at about constant speed across corners
	samples      []observation
	system       system
	rows         rows
	perTolerance float64
	ratios       []int   // the fits whose ratio is a variable
	hold         bool    // the product of those ratios is given
	product      float64 // its logarithm
}

// controlPoint is a point and the directions in which it may move.
type controlPoint struct {
	at       geom.Point
	freedom  int
	axes     [3]geom.Point
	variable int // the first of freedom variables, or −1 before they are numbered
}

// extent returns how many neighbours must move on one side of an edit so that margin of its outer
// points are free, and how many more shape their supports. Both are limited to most.
func extent(chain []segment, from, step, shared, margin, most int) (moving, shaping int) {
	m := len(chain)
	beyond := func(k int) (degree, shared int) {
		i := ((from+step*k)%m + m) % m
		if step < 0 {
			return chain[i].degree, chain[(i+m-1)%m].shared
		}
		return chain[i].degree, chain[i].shared
	}
	for clear := -shared; moving < most && (moving == 0 || clear < margin); moving++ {
		var degree int
		degree, shared = beyond(moving)
		clear += degree - shared
	}
	for edges := shared; moving+shaping < most && (shaping == 0 || edges > 0) && shaping <= mostReach; shaping++ {
		degree, further := beyond(moving + shaping)
		edges -= degree - further
	}
	return moving, shaping
}

// open prepares the trial of an edit. Only segments from low up to high may move.
func (w *window) open(chain []segment, e *edit, margin, low, high int) bool {
	m, end := len(chain), e.at+e.count
	room := [2]int{e.at, m - end}
	if w.ring && high-low == m {
		room, low, high = [2]int{m, m}, -m, 3*m
	}
	left, before := extent(chain, e.at-1, -1, max(e.before, chain[(e.at+m-1)%m].shared), margin, room[0])
	right, after := extent(chain, end, 1, max(e.parts[len(e.parts)-1].shared, chain[(end-1)%m].shared), margin, room[1])
	if e.at-left < low || end+right > high {
		return false
	}
	if w.whole = low < 0 && before+left+e.count+right+after > m; w.whole {
		before, after, left = 0, 0, (m-e.count)/2
		right = m - e.count - left
	}
	w.first, w.count, w.low = e.at-left, left+e.count+right, before
	if !w.remember(chain) {
		return false
	}
	w.list, w.fits = w.list[:0], w.fits[:0]
	for i := w.first - before; i < end+right+after; i++ {
		if i == e.at {
			w.addParts(e, left)
			i = end - 1
			continue
		}
		w.list = append(w.list, chain[(i+m)%m])
		if k := i - w.first; k >= 0 && k < w.count {
			if i == e.at-1 {
				w.list[len(w.list)-1].shared = e.before
			}
			w.list[len(w.list)-1].from, w.list[len(w.list)-1].to = w.old[k].from, w.old[k].to
			w.addFit(w.breaks[k], w.breaks[k+1], false)
		}
	}
	if !w.whole {
		w.list[len(w.list)-1].shared = 0
	}
	w.guessRatios()
	return w.placePoints(chain) && w.number() && w.holdProduct(chain, e)
}

func (w *window) segment(i int) *segment { return &w.list[w.low+i] }

func (w *window) addFit(from, to float64, edited bool) {
	if n := len(w.fits); n < cap(w.fits) {
		w.fits = w.fits[:n+1] // a fit is large, and sets what it uses
	} else {
		w.fits = append(w.fits, fit{})
	}
	f := &w.fits[len(w.fits)-1]
	f.oldFrom, f.oldTo, f.edited = from, to, edited
}

// remember records the moving segments as they are, with their places unwrapped.
func (w *window) remember(chain []segment) bool {
	m, lap := len(chain), float64(len(w.pieces))
	w.old, w.breaks = w.old[:0], append(w.breaks[:0], 0)
	interval := 1.0
	for k := range w.count {
		i := (w.first + k + m) % m
		w.old = append(w.old, stroke{})
		st := &w.old[k]
		if !strokeOf(st, chain, i) {
			return false
		}
		shift := -lap * math.Floor(st.from/lap)
		if k > 0 {
			previous := &w.old[k-1]
			shift = lap * math.Round((previous.to-st.from)/lap)
			if joint := &chain[(i+m-1)%m]; joint.shared > 0 {
				interval *= joint.ratio * float64(st.degree) / float64(previous.degree)
			} else {
				interval *= st.speed(0) / previous.speed(previous.degree-1)
			}
		}
		if w.ring {
			st.from, st.to = st.from+shift, st.to+shift
		}
		w.breaks = append(w.breaks, w.breaks[k]+interval)
	}
	return w.breaks[w.count] < math.MaxFloat64 && interval > 0
}

// speed returns the stroke's speed along one leg, kept near its mean.
func (s *stroke) speed(leg int) float64 {
	mean := polygonLength(s.points[:s.degree+1])
	return max(float64(s.degree)*s.points[leg].Dist(s.points[leg+1]), mean/3)
}

// oldAt returns the old segment at a parameter, and the fraction of it.
func (w *window) oldAt(t float64) (st *stroke, fraction float64) {
	k := 0
	for k < w.count-1 && t > w.breaks[k+1] {
		k++
	}
	return &w.old[k], min((t-w.breaks[k])/(w.breaks[k+1]-w.breaks[k]), 1)
}

func (w *window) oldPoint(t float64) (at, velocity geom.Point) {
	st, fraction := w.oldAt(t)
	c := st.curve()
	return evaluate(&c, fraction)
}

func (w *window) addParts(e *edit, left int) {
	start, stop := w.breaks[left], w.breaks[left+e.count]
	from, place := start, w.old[left].from
	for j, p := range e.parts {
		k := min(int(p.end), e.count-1)
		to := w.breaks[left+k] + (w.breaks[left+k+1]-w.breaks[left+k])*(p.end-float64(k))
		if e.even {
			to = start + (stop-start)*float64(j+1)/float64(len(e.parts))
		}
		s := segment{shape: p.shape, line: p.line, weight: 1, ratio: 1, from: place, to: w.old[left+e.count-1].to}
		if j < len(e.parts)-1 {
			st, fraction := w.oldAt(to)
			s.to = max(place, w.between(st.from, st.to, fraction))
		} else {
			to, s.tied[1] = stop, e.tied[1]
		}
		if s.tied[0] = j == 0 && e.tied[0]; p.kind != polynomial {
			s.weight = w.guessWeight(from, to, p.kind)
		}
		w.list = append(w.list, s)
		w.addFit(from, to, true)
		from, place = to, s.to
	}
}

// guessWeight keeps a conic's weight, and otherwise supposes a circle.
func (w *window) guessWeight(from, to float64, k kind) float64 {
	st, early := w.oldAt(from + (to-from)*1e-6)
	if other, late := w.oldAt(to - (to-from)*1e-6); st == other && st.kind == k && late-early > 0.7 {
		return st.weights[1]
	}
	_, start := w.oldPoint(from + (to-from)*1e-3)
	_, end := w.oldPoint(to - (to-from)*1e-3)
	return max(math.Cos(start.Angle(end)/2), 0.3)
}

// next returns the fit after fit i, or −1.
func (w *window) next(i int) int {
	if i+1 < len(w.fits) {
		return i + 1
	}
	if w.whole {
		return 0
	}
	return -1
}

// guessRatios gives the joints beside edited segments the ratios of the old parameter.
func (w *window) guessRatios() {
	for i := range w.fits {
		if j := w.next(i); j >= 0 && (w.fits[i].edited || w.fits[j].edited) {
			a, b := &w.fits[i], &w.fits[j]
			w.segment(i).ratio = (b.oldTo - b.oldFrom) / (a.oldTo - a.oldFrom) * float64(w.segment(i).degree) / float64(w.segment(j).degree)
		}
	}
}

func (w *window) point(f *fit, j int) *controlPoint {
	if j += f.first; j >= len(w.points) {
		j %= len(w.points)
	}
	return &w.points[j]
}

// placePoints gives the control points rough positions, and their constraints.
func (w *window) placePoints(chain []segment) bool {
	count, last := 0, len(w.fits)-1
	for i := range w.fits {
		w.fits[i].first = count
		count += w.segment(i).degree - w.segment(i).shared
	}
	if w.count == len(chain) && count < w.fewest || w.whole && count < 3 {
		return false
	}
	if !w.whole {
		count += w.segment(last).shared + 1
	}
	free := controlPoint{freedom: 2, axes: [3]geom.Point{{X: 1}, {Y: 1}, {Z: 1}}, variable: -1}
	if w.spatial {
		free.freedom = 3
	}
	w.points = w.points[:0]
	for range count {
		w.points = append(w.points, free)
	}
	for i := range w.fits {
		f, s := &w.fits[i], w.segment(i)
		for j := range s.degree + 1 {
			if w.point(f, j).at = s.points[j]; f.edited {
				w.point(f, j).at, _ = w.oldPoint(f.oldFrom + (f.oldTo-f.oldFrom)*float64(j)/float64(s.degree))
			}
		}
	}
	if !w.whole {
		m := len(chain)
		head, tail := &chain[(w.first+m)%m], &chain[(w.first+w.count-1)%m]
		for j := range chain[(w.first+m-1)%m].shared + 1 {
			w.points[j].at, w.points[j].freedom = head.points[j], 0
		}
		for j := range tail.shared + 1 {
			w.points[count-1-j].at, w.points[count-1-j].freedom = tail.points[tail.degree-j], 0
		}
	}
	ok := true
	for i := range w.fits {
		f, s := &w.fits[i], w.segment(i)
		if s.line > 0 {
			line := w.pieces[s.line-1]
			direction := line.End().Sub(line.Start()).Unit()
			ok = ok && w.confine(w.point(f, 0), line.Start(), direction) && w.confine(w.point(f, 1), line.End(), direction)
		}
		if s.tied[0] {
			ok = ok && w.confine(w.point(f, 1), w.pieces[0].Start(), w.ends[0].direction)
		}
		if s.tied[1] {
			ok = ok && w.confine(w.point(f, s.degree-1), w.pieces[len(w.pieces)-1].End(), w.ends[1].direction)
		}
	}
	return ok
}

// confine holds a point to a line as well, and reports whether that is possible.
func (w *window) confine(p *controlPoint, through, direction geom.Point) bool {
	if p.freedom > 1 {
		p.at, p.freedom, p.axes[0] = through.AddScaled(direction, p.at.Sub(through).Dot(direction)), 1, direction
		return true
	}
	if normal := p.axes[0].Cross(direction); p.freedom == 1 && normal.Len() > 1e-9 {
		p.at, p.freedom = p.at.AddScaled(p.axes[0], through.Sub(p.at).Cross(direction).Dot(normal)/normal.Dot(normal)), 0
	}
	return p.at.Sub(through).Cross(direction).Len() <= 1e-7*w.Tolerance+1e-14*p.at.MaxAbs()
}

// number gives the free points, weights and ratios their variables, in order along the window so
// that the system is banded.
func (w *window) number() bool {
	n, last := 0, len(w.fits)-1
	low, high := 0, len(w.points)
	if !w.whole { // edges outside these are shared with segments that stay
		low, high = w.list[(w.low+len(w.list)-1)%len(w.list)].shared, len(w.points)-1-w.segment(last).shared
	}
	w.ratios = w.ratios[:0]
	for i := range w.fits {
		f, s := &w.fits[i], w.segment(i)
		for j := range s.degree + 1 {
			if p := w.point(f, j); p.variable < 0 {
				p.variable, n = n, n+p.freedom
			}
		}
		if f.weightVariable, f.ratioVariable = -1, -1; s.kind != polynomial {
			f.weightVariable, n = n, n+1
		}
		if s.shared > 0 && (w.whole || i < last && w.fits[i+1].first >= low && f.first+s.degree <= high) {
			f.ratioVariable, n, w.ratios = n, n+1, append(w.ratios, i)
		}
	}
	w.system.resize(n)
	for i := range w.fits {
		if !w.connect(i) {
			return false
		}
	}
	return true
}

// holdProduct decides whether the window must keep a smooth ring balanced, or make it so.
func (w *window) holdProduct(chain []segment, e *edit) bool {
	m := len(chain)
	if w.hold = false; !w.ring || w.Target != Points || m > blockSize && !e.balance {
		return true
	}
	for i := range w.fits {
		if w.segment(i).shared == 0 {
			return true
		}
	}
	for i := w.first + w.count; i < w.first+m; i++ {
		if chain[(i+m)%m].shared == 0 {
			return true
		}
	}
	if sum, smooth := imbalance(chain); smooth && math.Abs(sum) > balanced && !e.balance {
		return true
	}
	w.hold, w.product = true, 0
	for i := w.first + w.count; i < w.first+m; i++ {
		w.product -= math.Log(chain[(i+m)%m].ratio)
	}
	for i := range w.fits {
		if w.fits[i].ratioVariable < 0 {
			w.product -= math.Log(w.segment(i).ratio)
		}
	}
	w.restoreProduct()
	return len(w.ratios) > 0
}

func (w *window) restoreProduct() {
	excess := -w.product
	for _, i := range w.ratios {
		excess += math.Log(w.segment(i).ratio)
	}
	factor := math.Exp(-excess / float64(len(w.ratios)))
	for _, i := range w.ratios {
		w.segment(i).ratio *= factor
	}
}
