package chain

import "github.com/mdspline/mdspline/kernel/compact/internal/rules"

// MostReach is the number of segments on one side that an edge's support may cover. A quintic with
// C4 joints needs four; lines between curves pass a support on.
const MostReach = 6

// Knots is a segment's surroundings, as far as they shape it. Side 0 is before it, and side 1 after.
type Knots struct {
	Spans  [2][MostReach]float64 // of its neighbours, outwards, in units of its own
	Count  [2]int                // of those
	degree int
	reach  [2][rules.HighestDegree]uint8 // how many of them each edge is supported on, counted from that side
}

// Find sets the knots of segment i. It fails if a support reaches too far.
func (k *Knots) Find(c Chain, i int) bool {
	k.degree, k.Count, k.reach = c[i].Degree, [2]int{}, [2][rules.HighestDegree]uint8{}
	for side := range 2 {
		span, j := 1.0, i
		for edges := k.degree; ; { // those, from this side, that reach segment j
			beyond := c.Index(j + 2*side - 1)
			joint := &c[[2]int{beyond, j}[side]]
			edges -= c[j].Degree - joint.Shared
			if edges <= 0 {
				break
			}
			if k.Count[side] == MostReach {
				return false
			}
			if side == 0 {
				span /= joint.Ratio
			} else {
				span *= joint.Ratio
			}
			k.Spans[side][k.Count[side]] = span
			k.Count[side]++
			for e := range edges {
				k.reach[side][e]++
			}
			j = beyond
		}
	}
	return true
}

// supports returns how far each edge's support reaches before the segment and after it, with the
// edges counted from that side.
func (k *Knots) supports() (reach [2][rules.HighestDegree]float64) {
	for side := range 2 {
		for e := range k.degree {
			for _, span := range k.Spans[side][:k.reach[side][e]] {
				reach[side][e] += span
			}
		}
	}
	return reach
}

// Basis is the matrix from a segment's control points to its Bézier points.
type Basis [rules.HighestDegree + 1][rules.HighestDegree + 1]float64

// Extraction sets e by Boehm's insertion at both ends of the segment.
func (k *Knots) Extraction(e *Basis) {
	d, reach := k.degree, k.supports()
	before, after := &reach[0], &reach[1]
	switch d {
	case 1:
		a, b := before[0]/(before[0]+1+after[0]), after[0]/(before[0]+1+after[0])
		e[0][0], e[0][1], e[1][0], e[1][1] = 1-a, a, b, 1-b
		return
	case 2:
		if before[1] == 0 && after[1] == 0 {
			a, b := before[0]/(1+before[0]), after[0]/(1+after[0])
			e[0], e[1], e[2] = [6]float64{1 - a, a}, [6]float64{0, 1}, [6]float64{0, b, 1 - b}
			return
		}
	}
	var begin, end [rules.HighestDegree]float64
	for j := range d + 1 {
		e[j] = [6]float64{}
		e[j][j] = 1
	}
	for j := range d {
		begin[j], end[j] = -before[j], 1+after[d-1-j]
	}
	blend := func(to, from int, t float64) {
		a, b := &e[to], &e[from]
		for m := range d + 1 {
			a[m] += (b[m] - a[m]) * t
		}
	}
	for level := range d {
		if end[level] == 1 {
			continue
		}
		for j := d - 1; j >= level; j-- {
			blend(j+1, j, (end[j]-1)/(end[j]-begin[j]))
			end[j] = end[max(j-1, 0)]
		}
		end[level] = 1
	}
	for level := d - 1; level >= 0; level-- {
		if begin[level] == 0 {
			continue
		}
		for j := 0; j <= level; j++ {
			blend(j, j+1, -begin[j]/(end[j]-begin[j]))
			begin[j] = begin[min(j+1, d-1)]
		}
		begin[level] = 0
	}
}

// Apply sets the Bézier points of a segment with these control points.
func (e *Basis) Apply(out, points *Points, degree int) {
	for k := range degree + 1 {
		p := points[k]
		for m := range degree + 1 {
			if w := e[k][m]; w != 0 && m != k {
				p = p.AddScaled(points[m].Sub(points[k]), w)
			}
		}
		out[k] = p
	}
}
