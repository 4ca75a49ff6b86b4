package convert

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// piece is an open curve that may be chained. Its ends are numbered 2i and 2i+1.
type piece struct {
	shape, curve int32
	family       int32 // only pieces of one family are chained
}

// chainer pairs the ends of open curves.
type chainer struct {
	*formats.Drawing
	pieces  []piece
	partner []int32    // of each end, or −1
	scratch [3][]int32 // as long as partner; each pass reuses them, since there may be millions of ends
}

func filled(list []int32, value int32) []int32 {
	for i := range list {
		list[i] = value
	}
	return list
}

// fuser makes one curve of a chain, and says how far that moved it. It may change the chain's curves.
type fuser func(chain []md.Curve, closed bool) (md.Curve, float64, error)

// chainCurves replaces each chain of open curves that meet by one curve, in the shape of its
// earliest piece and in that piece's direction. It chains only what has the same layer and style;
// and, unless across is set, it keeps shapes of several curves to themselves. It returns how far each
// of the remaining shapes has moved.
func chainCurves(d *formats.Drawing, gaps []float64, across bool, fuse fuser) (moved []float64, err error) {
	c := newChainer(d, across)
	for _, gap := range gaps {
		c.pair(gap)
	}
	moved = make([]float64, len(d.Shapes))
	var chain []md.Curve
	for i, p := range c.pieces {
		if c.curve(int32(i)).Degrees == nil || c.partner[2*i] < 0 && c.partner[2*i+1] < 0 {
			continue
		}
		var closed bool
		chain, closed = c.take(chain[:0], int32(2*i))
		var distance float64
		if *c.curve(int32(i)), distance, err = fuse(chain, closed); err != nil {
			return nil, err
		}
		moved[p.shape] = max(moved[p.shape], distance)
	}
	kept := 0
	for i, s := range d.Shapes {
		had := len(s.Curves)
		if s.Curves = slices.DeleteFunc(s.Curves, func(c md.Curve) bool { return c.Degrees == nil }); len(s.Curves) > 0 || had == 0 {
			d.Shapes[kept], moved[kept] = s, moved[i]
			kept++
		}
	}
	clear(d.Shapes[kept:])
	d.Shapes = d.Shapes[:kept]
	return moved[:kept], nil
}

// look is what two pieces must agree in to be chained: a fold line is no part of the outline that it meets.
type look struct {
	color               formats.Color
	pen                 formats.Pen
	width, transparency float64
	dashes              string
}

func lookOf(s *formats.Style) look {
	if s == nil {
		return look{}
	}
	l := look{color: s.Color(), pen: s.Pen, transparency: s.Transparency}
	if s.Wide {
		l.width = s.Width
	}
	if s.Dashed() {
		l.dashes = fmt.Sprintf("%.6g", s.Dashes)
	}
	return l
}

func newChainer(d *formats.Drawing, across bool) *chainer {
	type key struct {
		layer string
		look  look
		shape int
	}
	open := 0
	for curve := range d.Curves {
		if !curve.Closed {
			open++
		}
	}
	c, families := &chainer{Drawing: d, pieces: make([]piece, 0, open)}, map[key]int32{}
	for i := range d.Shapes {
		s, family := &d.Shapes[i], int32(-1)
		for j := range s.Curves {
			if s.Curves[j].Closed {
				continue
			}
			if family < 0 {
				k := key{s.Layer, lookOf(s.Style), -1}
				if !across && (len(s.Curves) > 1 || s.ID != "") {
					k.shape = i
				}
				var known bool
				if family, known = families[k]; !known {
					family = int32(len(families))
					families[k] = family
				}
			}
			c.pieces = append(c.pieces, piece{int32(i), int32(j), family})
		}
	}
	c.partner = slices.Repeat([]int32{-1}, 2*len(c.pieces))
	for i := range c.scratch {
		c.scratch[i] = make([]int32, len(c.partner))
	}
	return c
}

func (c *chainer) curve(i int32) *md.Curve {
	return &c.Shapes[c.pieces[i].shape].Curves[c.pieces[i].curve]
}

func (c *chainer) point(end int32) geom.Point {
	points := c.curve(end / 2).Points
	return points[int(end%2)*(len(points)-1)]
}

// inwards returns the direction from an end into its curve.
func (c *chainer) inwards(end int32) geom.Point {
	points := c.curve(end / 2).Points
	if end%2 == 0 {
		start, _ := bezier.Curve{Points: points[:min(len(points), 4)]}.Tangents()
		return start
	}
	_, stop := bezier.Curve{Points: points[max(len(points)-4, 0):]}.Tangents()
	return stop.Scale(-1)
}

// take removes from the drawing the chain that an end belongs to, and returns it in that end's direction.
func (c *chainer) take(chain []md.Curve, end int32) (_ []md.Curve, closed bool) {
	first := end
	for c.partner[first] >= 0 && !closed {
		first = c.partner[first] ^ 1
		closed = first == end
	}
	for at := first; ; {
		curve := c.curve(at / 2)
		if chain = append(chain, *curve); at%2 == 1 {
			chain[len(chain)-1] = curve.Reverse()
		}
		if *curve, at = (md.Curve{}), c.partner[at^1]; at < 0 || at == first {
			return chain, closed
		}
	}
}

// cluster returns, for each free end, the first free end of its family within gap of it, or itself.
func (c *chainer) cluster(gap float64) (leader []int32) {
	const cellInGaps = 16 // so that most ends are near no other cell
	heads, next, leader := filled(c.scratch[0], -1), c.scratch[1], filled(c.scratch[2], -1)
	cell := func(v float64) int64 { return int64(math.Floor(v/(cellInGaps*gap) + 0.37)) } // round numbers fall inside cells
	for i, partner := range c.partner {
		if partner >= 0 {
			continue
		}
		end, p, family, nearest := int32(i), c.point(int32(i)), c.pieces[i/2].family, gap
		slot := func(x, y, z int64) int {
			h := (uint64(x)*0x9e3779b97f4a7c15 ^ uint64(y)*0xc2b2ae3d27d4eb4f ^ uint64(z)*0x165667b19e3779f9) + uint64(family)
			return int((h ^ h>>29) * 0xbf58476d1ce4e5b9 >> 32 * uint64(len(heads)) >> 32)
		}
		leader[end] = end
		for x := cell(p.X - gap); x <= cell(p.X+gap); x++ {
			for y := cell(p.Y - gap); y <= cell(p.Y+gap); y++ {
				for z := cell(p.Z - gap); z <= cell(p.Z+gap); z++ {
					for other := heads[slot(x, y, z)]; other >= 0; other = next[other] {
						if d := c.point(other).Dist(p); d <= nearest && c.pieces[other/2].family == family {
							leader[end], nearest = other, d
						}
					}
				}
			}
		}
		if leader[end] == end {
			home := slot(cell(p.X), cell(p.Y), cell(p.Z))
			next[end], heads[home] = heads[home], end
		}
	}
	return leader
}

// pair joins free ends that are within gap. Where more than two meet, it first joins those that
// lead round a loop, so that an outline closes in spite of a centre line, and then the straightest.
func (c *chainer) pair(gap float64) {
	const mostAtOnePoint = 16 // more is a hub, and no outline
	leader := c.cluster(gap)
	next, members := filled(c.scratch[0], -1), filled(c.scratch[1], 0)
	branches := false
	for end := int32(len(leader)) - 1; end >= 0; end-- {
		if l := leader[end]; l >= 0 {
			if members[l]++; l != end {
				next[end], next[l] = next[l], end
			}
			branches = branches || members[l] > 2
		}
	}
	var dangling []bool
	if branches {
		dangling = peel(leader, next, slices.Clone(members))
	}
	type candidate struct {
		a, b int32
		rank float64
	}
	var candidates []candidate
	for l, count := range members {
		candidates = candidates[:0]
		for a := int32(l); a >= 0 && count > 1 && count <= mostAtOnePoint; a = next[a] {
			for b := next[a]; b >= 0; b = next[b] {
				distance, straightness := c.point(a).Dist(c.point(b)), -c.inwards(a).Dot(c.inwards(b))
				if distance > gap || straightness < -1+1e-9 && c.retraces(a, b, gap) || a/2 == b/2 && c.isSpeck(a/2, distance) {
					continue
				}
				rank := distance/gap - straightness
				if branches && (dangling[a/2] || dangling[b/2]) {
					rank += 10
				}
				candidates = append(candidates, candidate{a, b, rank})
			}
		}
		slices.SortStableFunc(candidates, func(x, y candidate) int { return cmp.Compare(x.rank, y.rank) })
		for _, p := range candidates {
			if c.partner[p.a] < 0 && c.partner[p.b] < 0 {
				c.partner[p.a], c.partner[p.b] = p.b, p.a
			}
		}
	}
}

// retraces reports whether two ends that leave in one direction belong to overlapping pieces, not to a cusp.
func (c *chainer) retraces(a, b int32, gap float64) bool {
	p, q := c.curve(a/2), c.curve(b/2)
	straight := func(curve *md.Curve, end int32) bool { return curve.Degrees[int(end%2)*(len(curve.Degrees)-1)] == 1 }
	return straight(p, a) && straight(q, b) || a/2 != b/2 && len(p.Points) == len(q.Points) &&
		geom.BoxOf(p.Points...).Center().Dist(geom.BoxOf(q.Points...).Center()) <= gap
}

// isSpeck reports whether a piece's ends are close only because it is small.
func (c *chainer) isSpeck(i int32, distance float64) bool {
	points := c.curve(i).Points
	return len(points) < 4 || geom.BoxOf(points...).Diagonal() < 2*distance
}

// peel marks the pieces that lie on no loop, by taking away those with a loose end until none is left.
func peel(leader, next, members []int32) (dangling []bool) {
	dangling = make([]bool, len(leader)/2)
	for start := range members {
		for l := int32(start); l >= 0 && members[l] == 1; {
			end := l
			for dangling[end/2] {
				end = next[end]
			}
			dangling[end/2], members[l] = true, 0
			if l = leader[end^1]; l >= 0 {
				members[l]--
			}
		}
	}
	return dangling
}
