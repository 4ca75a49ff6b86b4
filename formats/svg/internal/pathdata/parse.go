package pathdata

import (
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/kernel/geom"
)

// argumentCount is indexed by a command's letter in lower case; −1 marks Z, which has none.
var argumentCount = [256]int8{'m': 2, 'l': 2, 'h': 1, 'v': 1, 'c': 6, 's': 4, 'q': 4, 't': 2, 'a': 7, 'z': -1}

// Path draws path data. At an error it keeps what came before, as SVG requires, and returns the error's offset.
// Otherwise it returns −1.
func (p *Pen) Path(data []byte) (errorAt int) {
	s := syntax.Numbers{Text: data}
	var command, previous byte
	var control geom.Point
	var v [7]float64
	for s.SkipSpace(); !s.Done(); s.SkipSpace() {
		start := s.At
		if c := data[s.At]; c >= 'A' && argumentCount[c|0x20] != 0 {
			command = c
			s.At++
		} else if command|0x20 == 'z' {
			return start
		}
		verb := command | 0x20
		if previous == 0 && verb != 'm' || !scanArguments(&s, verb, &v) {
			return start
		}
		var base geom.Point
		if command == verb && previous != 0 {
			base = p.at
		}
		point := func(i int) geom.Point { return geom.Pt(base.X+v[i], base.Y+v[i+1]) }
		mirrored := p.at
		if verb == 's' && (previous == 'c' || previous == 's') || verb == 't' && (previous == 'q' || previous == 't') {
			mirrored = p.at.Add(p.at.Sub(control))
		}
		previous = verb
		switch verb {
		case 'm':
			p.MoveTo(point(0))
			command-- // Further pairs are lines, and the letter before M is L.
		case 'l':
			p.LineTo(point(0))
		case 'h':
			p.LineTo(geom.Pt(base.X+v[0], p.at.Y))
		case 'v':
			p.LineTo(geom.Pt(p.at.X, base.Y+v[0]))
		case 'c':
			control = point(2)
			p.curveTo(point(0), control, point(4))
		case 's':
			control = point(0)
			p.curveTo(mirrored, control, point(2))
		case 'q':
			control = point(0)
			p.curveTo(control, point(2))
		case 't':
			control = mirrored
			p.curveTo(control, point(0))
		case 'a':
			p.arcTo(geom.Pt(v[0], v[1]), v[2], v[3] == 1, v[4] == 1, point(5))
		default:
			p.close()
		}
	}
	return -1
}

// scanArguments reads the numbers of one command, whose letter is given in lower case.
func scanArguments(s *syntax.Numbers, verb byte, v *[7]float64) (ok bool) {
	for i := range argumentCount[verb] {
		if verb == 'a' && (i == 3 || i == 4) {
			v[i], ok = s.Flag()
		} else {
			v[i], ok = s.Next()
		}
		if !ok {
			return false
		}
	}
	return true
}

// Points draws the points of a polyline or a polygon. Like Path, it returns the offset of an error, or −1.
func (p *Pen) Points(data []byte, closed bool) (errorAt int) {
	s := syntax.Numbers{Text: data}
	count := 0
	errorAt = -1
	var v [7]float64
	for s.SkipSpace(); !s.Done(); count++ {
		if start := s.At; !scanArguments(&s, 'l', &v) {
			errorAt = start
			break
		}
		if count == 0 {
			p.MoveTo(geom.Pt(v[0], v[1]))
		} else {
			p.LineTo(geom.Pt(v[0], v[1]))
		}
	}
	if closed && count > 1 {
		p.close()
	}
	return errorAt
}
