package convert

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// fuser makes one curve of a chain, and says how far that moved it. It may change the chain's curves.
type fuser func(chain []md.Curve, closed bool) (md.Curve, float64, error)

// chainCurves replaces each chain of open curves that meet by one curve, in the shape of its earliest
// piece and in that piece's direction. Gaps and closing are as in network.Chains, and across as in
// listCurves. It returns how far each of the remaining shapes has moved.
func chainCurves(d *formats.Drawing, gaps []float64, closing float64, across bool, fuse fuser) ([]float64, error) {
	open, moved := listCurves(d, isOpen, across), make([]float64, len(d.Shapes))
	err := open.fuseChains(gaps, closing, fuse, func(_ []network.Leg, shape int32, distance float64) {
		moved[shape] = max(moved[shape], distance)
	})
	if err != nil {
		return nil, err
	}
	return dropTaken(d, moved), nil
}

// fuseChains puts each chain in the place of its earliest curve, leaves the others empty, and tells fused of it.
func (l *curveList) fuseChains(gaps []float64, closing float64, fuse fuser, fused func(legs []network.Leg, shape int32, moved float64)) error {
	var chain []md.Curve
	for legs, closed := range network.Chains(l.curves, l.family, gaps, closing) {
		earliest := legs[0].Stretch
		chain = chain[:0]
		for _, leg := range legs {
			c := *l.curves[leg.Stretch]
			if leg.Reversed {
				c = c.Reverse()
			}
			chain, earliest, *l.curves[leg.Stretch] = append(chain, c), min(earliest, leg.Stretch), md.Curve{}
		}
		whole, distance, err := fuse(chain, closed)
		if err != nil {
			return err
		}
		*l.curves[earliest] = whole
		fused(legs, l.shapes[earliest], distance)
	}
	return nil
}

// dropTaken removes the curves that are empty, and the shapes that that empties. It returns moved for those that remain.
func dropTaken(d *formats.Drawing, moved []float64) []float64 {
	if moved == nil {
		moved = make([]float64, len(d.Shapes))
	}
	kept := 0
	for i, s := range d.Shapes {
		had := len(s.Curves)
		s.Curves = slices.DeleteFunc(s.Curves, func(c md.Curve) bool { return c.Degrees == nil })
		if len(s.Curves) > 0 || had == 0 {
			d.Shapes[kept], moved[kept] = s, moved[i]
			kept++
		}
	}
	clear(d.Shapes[kept:])
	d.Shapes = d.Shapes[:kept]
	return moved[:kept]
}

func joined(chain []md.Curve, closed bool) md.Curve {
	var b md.Builder
	for _, c := range chain {
		b.Append(c)
	}
	return b.Curve(closed)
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

// curveList is some curves of a drawing, in families that have the same layer and look.
type curveList struct {
	curves           []*md.Curve
	shapes, families []int32 // of each
}

func (l *curveList) family(i int) int { return int(l.families[i]) }

// end returns where a leg starts, for side 0, or ends.
func (l *curveList) end(leg network.Leg, side int) geom.Point {
	if leg.Reversed {
		side = 1 - side
	}
	points := l.curves[leg.Stretch].Points
	return points[side*(len(points)-1)]
}

func isOpen(c *md.Curve) bool { return !c.Closed }

// numberOf numbers keys from 0 as they come.
func numberOf[K comparable](known map[K]int32, key K) int32 {
	number, ok := known[key]
	if !ok {
		number = int32(len(known))
		known[key] = number
	}
	return number
}

// listCurves takes those that pass a test. Unless across is set, a shape with an id or several curves is a family of its own.
func listCurves(d *formats.Drawing, takes func(*md.Curve) bool, across bool) *curveList {
	type key struct {
		layer       string
		look, shape int32
	}
	count := 0
	for c := range d.Curves {
		if takes(c) {
			count++
		}
	}
	l := &curveList{make([]*md.Curve, 0, count), make([]int32, 0, count), make([]int32, 0, count)}
	families, looks := make(map[key]int32, len(d.Layers)), map[look]int32{}
	for i := range d.Shapes {
		s, family := &d.Shapes[i], int32(-1)
		for j := range s.Curves {
			if !takes(&s.Curves[j]) {
				continue
			}
			if family < 0 {
				k := key{s.Layer, numberOf(looks, lookOf(s.Style)), -1}
				if !across && (len(s.Curves) > 1 || s.ID != "") {
					k.shape = int32(i)
				}
				family = numberOf(families, k)
			}
			l.curves, l.shapes, l.families = append(l.curves, &s.Curves[j]), append(l.shapes, int32(i)), append(l.families, family)
		}
	}
	return l
}
