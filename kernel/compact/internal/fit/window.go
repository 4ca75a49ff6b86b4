// Package fit finds the numbers for an edit. It takes a chain and a change to its structure, and
// either fails, or gives new segments that keep the promises and are proved to be within the limit.
//
// Only a window of the chain takes part:
//
//	chain   … ─┬─ shaping ─┬─ moving ─┬─ edited ─┬─ moving ─┬─ shaping ─┬─ …
//	list       0          low                                          len(list)
//	movers                 0                            len(movers)
//
// The edited segments and their moving neighbours are refitted. The shaping segments stay as they
// are, but their spans are part of the others' basis. Control points that a moving segment shares
// with one that stays are fixed, as are the ratios that shape it, so nothing outside the window
// changes. A ring too small to leave any segment out is refitted whole.
//
// The variables are the control points, the logarithms of the ratios, and those of the conics'
// weights. They start where the curve is nearest to the old one. Gauss-Newton steps on the distances
// along the normals follow, under Lawson's weights, which lead to the least greatest distance.
package fit

import (
	"slices"
	"sync"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/lsq"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/distance"
)

// Window is one trial of an edit: call Open, Refit and, if both succeed, Commit. It reuses its
// memory from trial to trial, and serves one goroutine.
type Window struct {
	run          *run.Run
	rules        *rules.Rules     // the run's
	source       *outline.Outline // the run's
	perTolerance float64
	matcher      distance.Matcher

	first  int         // the chain's index of the first moving segment; in a ring it may be negative
	old    history     // the moving segments before the edit
	list   chain.Chain // as edited, with the shaping ones
	low    int         // where the moving ones start in list
	movers []mover     // one for each of those
	pace   int         // steps for each stage of the outlook's patience
	whole  bool        // they are an entire ring

	forecast float64 // the last of a refit, in goals

	points  []controlPoint
	product product
	samples []observation // in order along the source
	system  lsq.System
	rows    lsq.Rows
}

var windows = sync.Pool{New: func() any { return new(Window) }}

// Borrow returns a window for the chains of a run.
func Borrow(r *run.Run) *Window {
	w := windows.Get().(*Window)
	w.run, w.rules, w.source, w.perTolerance = r, r.Rules, r.Source, 1/r.Rules.Tolerance
	w.matcher.Source, w.matcher.Limit = r.Source.Pieces, r.Limit
	return w
}

// Release gives the window's memory back for other runs.
func (w *Window) Release() {
	w.run, w.rules, w.source, w.matcher.Source = nil, nil, nil, nil
	windows.Put(w)
}

// side is how many neighbours of an edit take part, on one side of it.
type side struct{ moving, shaping int }

// extent returns the neighbours, from an index on in steps of ±1, that must move for margin of the
// edit's outer points to be free. The edit shares some edges with the first. No more than most take part.
func extent(c chain.Chain, from, step, shared, margin, most int) (s side) {
	beyond := func(k int) (degree, sharedOutwards int) {
		i := from + step*k
		return c.At(i).Degree, c.At(i + min(step, 0)).Shared
	}
	for free := -shared; s.moving < most && (s.moving == 0 || free < margin); s.moving++ {
		var degree int
		degree, shared = beyond(s.moving)
		free += degree - shared
	}
	for edges := shared; s.moving+s.shaping < most && (s.shaping == 0 || edges > 0) && s.shaping <= chain.MostReach; s.shaping++ {
		degree, further := beyond(s.moving + s.shaping)
		edges -= degree - further
	}
	return s
}

// Open prepares the trial of an edit, with margin more free points on each side than it needs.
// Only the segments from low up to high may move. It fails if the edit cannot be made there.
func (w *Window) Open(c chain.Chain, e *chain.Edit, margin, low, high int) bool {
	m, end := len(c), e.At+e.Count
	wraps := w.source.Ring && high-low == m
	roomBefore, roomAfter := e.At, m-end
	if wraps {
		roomBefore, roomAfter = m, m
	}
	left := extent(c, e.At-1, -1, max(e.Before, c.At(e.At-1).Shared), margin, roomBefore)
	right := extent(c, end, 1, max(e.Parts[len(e.Parts)-1].Shared, c.At(end-1).Shared), margin, roomAfter)
	if !wraps && (e.At-left.moving < low || end+right.moving > high) {
		return false
	}
	meetsItself := left.shaping+left.moving+e.Count+right.moving+right.shaping > m
	w.whole = wraps && meetsItself
	if w.whole {
		left = side{moving: (m - e.Count) / 2}
		right = side{moving: m - e.Count - left.moving}
	}
	w.pace = 1
	if e.Loosens {
		w.pace = 4 // it starts far from its anchors
	}
	w.first, w.low = e.At-left.moving, left.shaping
	if !w.old.record(c, w.source, w.first, left.moving+e.Count+right.moving) {
		return false
	}
	w.layOut(c, e, left, right)
	w.guessRatios()
	return w.placePoints(c) && w.number() && w.holdProduct(c, e)
}

// layOut fills list and movers.
func (w *Window) layOut(c chain.Chain, e *chain.Edit, left, right side) {
	w.list, w.movers = w.list[:0], w.movers[:0]
	addShaping := func(from, count int) {
		for i := from; i < from+count; i++ {
			w.list = append(w.list, *c.At(i))
		}
	}
	addMoving := func(from, count int) { // by their indices in w.old
		for k := from; k < from+count; k++ {
			w.list = append(w.list, *c.At(w.first + k))
			s := &w.list[len(w.list)-1]
			s.From, s.To = w.old.strokes[k].From, w.old.strokes[k].To
			w.addMover(w.old.breaks[k], w.old.breaks[k+1], false)
		}
	}
	addShaping(w.first-left.shaping, left.shaping)
	addMoving(0, left.moving)
	if left.moving > 0 {
		w.list[len(w.list)-1].Shared = e.Before
	}
	w.addParts(e, left.moving)
	addMoving(left.moving+e.Count, right.moving)
	addShaping(w.first+len(w.old.strokes), right.shaping)
	if !w.whole {
		w.list[len(w.list)-1].Shared = 0 // the list is an open chain
	}
}

// addParts appends the edit's segments, which replace the old ones from an index on.
func (w *Window) addParts(e *chain.Edit, first int) {
	breaks := w.old.breaks[first : first+e.Count+1]
	start, stop := breaks[0], breaks[e.Count]
	from, place := start, w.old.strokes[first].From
	for j, p := range e.Parts {
		s := chain.Segment{Shape: p.Shape, Line: p.Line, Weight: 1, Ratio: 1, From: place}
		s.Tied[0] = j == 0 && e.Tied[0]
		to := stop
		if j == len(e.Parts)-1 {
			s.To, s.Tied[1] = w.old.strokes[first+e.Count-1].To, e.Tied[1]
		} else {
			k := min(int(p.End), e.Count-1)
			to = breaks[k] + (breaks[k+1]-breaks[k])*(p.End-float64(k))
			if e.Even {
				to = start + (stop-start)*float64(j+1)/float64(len(e.Parts))
			}
			st, fraction := w.old.strokeAt(to)
			s.To = max(place, w.source.Between(st.From, st.To, fraction))
		}
		if p.Kind != rules.Polynomial {
			s.Weight = w.old.guessWeight(from, to, p.Kind)
		}
		w.list = append(w.list, s)
		w.addMover(from, to, true)
		from, place = to, s.To
	}
}

func (w *Window) addMover(oldFrom, oldTo float64, edited bool) {
	w.movers = slices.Grow(w.movers, 1)[:len(w.movers)+1] // a mover is large, and sets what it uses
	m := &w.movers[len(w.movers)-1]
	m.oldFrom, m.oldTo, m.edited = oldFrom, oldTo, edited
}

// segment returns that of mover i.
func (w *Window) segment(i int) *chain.Segment { return &w.list[w.low+i] }

// next returns the mover after mover i, or −1.
func (w *Window) next(i int) int {
	if i+1 < len(w.movers) {
		return i + 1
	}
	if w.whole {
		return 0
	}
	return -1
}

// guessRatios gives the joints beside edited segments the ratios of the old parameter.
func (w *Window) guessRatios() {
	for i := range w.movers {
		j := w.next(i)
		if j < 0 {
			break
		}
		if a, b := &w.movers[i], &w.movers[j]; a.edited || b.edited {
			intervals := (b.oldTo - b.oldFrom) / (a.oldTo - a.oldFrom)
			w.segment(i).Ratio = intervals * float64(w.segment(i).Degree) / float64(w.segment(j).Degree)
		}
	}
}

// Commit returns the chain, in the same memory, with the window's segments in place of the old.
// It forgets which moves have failed at the segments from which a move would reach an edited one.
func (w *Window) Commit(c chain.Chain) chain.Chain {
	fitted := w.list[w.low : w.low+len(w.movers)]
	for i := range fitted {
		m := &w.movers[i]
		fitted[i].From, fitted[i].To, fitted[i].Moved = m.stroke.From, m.stroke.To, true
		fitted[i].Held = true
		for k := max(i-2, 0); m.edited && k < min(i+2, len(fitted)); k++ {
			s := &fitted[k]
			for size := range s.Far {
				if k <= i && k+size >= i {
					s.Far[size] = 0
				}
			}
			s.Tried = s.Far[0] | s.Far[1] | s.Far[2]
		}
	}
	from := c.Index(w.first)
	to := from + len(w.old.strokes)
	if to > len(c) { // the window wraps around the ring, which may start anywhere
		staying := c[to-len(c) : from]
		return append(c[:copy(c, staying)], fitted...)
	}
	return replace(c, from, to, fitted)
}

// replace is slices.Replace without clearing the tail, which holds no pointers.
func replace(c chain.Chain, from, to int, with chain.Chain) chain.Chain {
	m, growth := len(c), len(with)-(to-from)
	c = append(c, with[:max(growth, 0)]...)
	copy(c[from+len(with):], c[to:m])
	copy(c[from:], with)
	return c[:m+growth]
}
