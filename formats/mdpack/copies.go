package mdpack

import (
	"math"
	mathbits "math/bits"

	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// copyFinder finds earlier segments that a curve repeats, in the same place or moved, forwards or backwards.
// It hashes each place where a copy can start in two ways: by where its segment lies, and by the lengths of the next few edges.
type copyFinder struct {
	given []segment // the history, with the curves as they were given
	table []int32   // one more than twice the index of the last segment with a hash, plus 1 if reversed
}

func newCopyFinder(segments int) copyFinder {
	return copyFinder{given: make([]segment, 0, segments), table: make([]int32, 8<<mathbits.Len(uint(segments)))}
}

func (f *copyFinder) begin(c *md.Curve) { f.given = appendSegments(f.given, c) }

// slots returns the two of a segment that is run along one way. The second is nil if too few edges follow.
func (f *copyFinder) slots(g *segment, reversed bool) [2]*int32 {
	const edges = 3
	slot := func(values ...float64) *int32 {
		hash := uint64(g.degree())
		for _, v := range values {
			hash = (hash ^ math.Float64bits(v)) * 0x9e3779b97f4a7c15
			hash ^= hash >> 29
		}
		return &f.table[hash>>8&uint64(len(f.table)-1)]
	}
	from, to := g.point(0, reversed), g.point(g.degree(), reversed)
	slots := [2]*int32{slot(from.X, from.Y, to.X, to.Y)}
	points, at, step := g.curve.Points, int(g.first), 1
	if reversed {
		at, step = at+g.degree(), -1
	}
	var lengths [edges]float64
	for k := range edges {
		if next := at + step; next >= 0 && next < len(points)+index(g.curve.Closed)*g.degree() {
			lengths[k], at = float64(float32(points[at%len(points)].Dist(points[next%len(points)]))), next
		} else if k < edges-1 {
			return slots
		}
	}
	slots[1] = slot(lengths[:]...)
	return slots
}

// add makes a segment a source of copies. One that is a moved copy leaves its shape to the original, since errors would add up.
func (f *copyFinder) add(at int, isMoved bool) {
	g := &f.given[at]
	for _, reversed := range [2]bool{false, true} {
		isCurvesEnd := reversed && int(g.index) == len(g.curve.Degrees)-1
		if g.sharedAfter(!reversed) > 0 && !isCurvesEnd {
			continue
		}
		for byShape, slot := range f.slots(g, reversed) {
			if slot != nil && (byShape == 0 || !isMoved) {
				*slot = int32(1 + 2*at + index(reversed))
			}
		}
	}
}

// find builds as many of a draft's segments from i on as a copy, if that is worth its bits.
func (f *copyFinder) find(d *draft, i int) (part, bool) {
	g := &f.given[d.base+i]
	if g.sharedAfter(true) > 0 {
		return part{}, false
	}
	for moved, slot := range f.slots(g, false) {
		if slot == nil || *slot == 0 {
			continue
		}
		best := part{}
		for mirrored := range 1 + moved {
			p := part{from: int(*slot-1) / 2, reversed: (*slot-1)%2 == 1, motion: motion{moved: moved == 1, mirrored: mirrored == 1}}
			if f.extend(d, i, &p); p.count > best.count {
				best = p
			}
		}
		if best.count > 0 && d.build(i, &best) {
			return best, true
		}
	}
	return part{}, false
}

// extend sets how many segments of the given curves a copy matches, and its motion.
func (f *copyFinder) extend(d *draft, i int, p *part) {
	m, own := &p.motion, f.given[d.base+i:]
	from, to := f.given[p.from].point(0, p.reversed), own[0].point(0, false)
	m.cos, m.rung = 1, noRung
	reach, within := 0.0, max(d.slack/2, 1e-11*to.MaxAbs())
	for ; p.count < len(own) && p.source(p.count) >= 0; p.count++ {
		g, source := &own[p.count], &f.given[p.source(p.count)]
		continues := p.count == 0 || own[p.count-1].sharedAfter(false) == f.given[p.source(p.count-1)].sharedAfter(p.reversed)
		if g.degree() != source.degree() || !continues {
			break
		}
		for j := range g.degree() + 1 {
			q, image := source.point(j, p.reversed), g.point(j, false)
			if length := q.Dist(from); reach == 0 && length > 0 || length > 2*reach && m.apply(q, from, to).Dist(image) <= within {
				m.aim(q.Sub(from), image.Sub(to)) // the farther the point, the better it fixes the turn
				reach = length
			}
			if !(m.apply(q, from, to).Dist(image) <= within) {
				p.shorten(reach, within)
				return
			}
		}
	}
	p.shorten(reach, within)
}

// aim sets the turn that takes one vector's direction to another's.
func (m *motion) aim(from, to geom.Point) {
	if m.mirrored {
		from.Y = -from.Y
	}
	if turn := geom.Pt(from.X*to.X+from.Y*to.Y, from.X*to.Y-from.Y*to.X).Unit(); m.moved && turn != (geom.Point{}) {
		m.cos, m.sin = turn.X, turn.Y
	}
}

// shorten rounds the turn of a copy whose points lie within about twice some reach.
func (p *part) shorten(reach, within float64) {
	decimals := digits.Within(within / (4 * reach))
	p.motion.cos, p.motion.sin = digits.Round(p.motion.cos, decimals), digits.Round(p.motion.sin, decimals)
}

// isWorthIt weighs a copy's own bits, counted in literal points, against the points that it stands for.
func (p *part) isWorthIt(points int) bool {
	switch m := &p.motion; {
	case !m.moved:
		return points >= 2
	case m.cos*m.sin == 0:
		return points >= 3
	}
	return points >= 4
}

// build builds a copy from segment i on, and cuts it short where the result misses the given curve.
func (d *draft) build(i int, p *part) bool {
	slack, filled := d.fine, d.filled
	if source := &d.history[p.from]; p.count == len(d.curve.Degrees) && p.count == len(source.curve.Degrees) {
		slack = d.slack
	}
	if next := d.segment(i).first + 1; slack == 0 && p.motion.moved { // sums of decimals need rounding to be decimals
		p.motion.rung = d.finestRung(int(next), int(d.segment(i+p.count-1).first)+1)
	}
	worst, wanted := 0.0, p.count
	for k := range wanted {
		before := d.filled
		d.putCopy(i, k, p)
		off := d.misses(i + k)
		if !(off <= slack) || d.segment(i+k).interval() != d.history[p.source(k)].interval() {
			d.undo(i+k, 1, before)
			p.count = k
			break
		}
		worst = max(worst, off)
	}
	if !p.isWorthIt(d.filled-filled) || p.count < wanted && slack > d.fine {
		d.undo(i, p.count, filled)
		return false
	}
	d.deviation = max(d.deviation, worst+d.byFactors)
	return true
}

// finestRung returns a power of ten's that holds the first few of some points, or noRung.
func (d *draft) finestRung(from, to int) int {
	const looked = 8
	rung := highestRung
	for k := from; k <= min(to, from+looked) && rung != noRung; k++ {
		p := d.given.Points[k%len(d.given.Points)]
		if rung = rungOf(rung, p.X, p.Y, p.Z); rung != noRung {
			rung -= (rung - lowestRung) % 3
		}
	}
	return rung
}
