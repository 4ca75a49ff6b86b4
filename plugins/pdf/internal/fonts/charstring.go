package fonts

import (
	"errors"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// The operators of Type 1 charstrings, by their names in Adobe's specification. The others are hints.
const (
	vmoveto       = 4
	rlineto       = 5
	hlineto       = 6
	vlineto       = 7
	rrcurveto     = 8
	closepath     = 9
	callsubr      = 10
	subrReturn    = 11
	hsbw          = 13
	endchar       = 14
	rmoveto       = 21
	hmoveto       = 22
	vhcurveto     = 30
	hvcurveto     = 31
	firstNumber   = 32
	seac          = escapeKey<<8 | 6
	sbw           = escapeKey<<8 | 7
	div           = escapeKey<<8 | 12
	callothersubr = escapeKey<<8 | 16
	pop           = escapeKey<<8 | 17
)

// pen draws one glyph of a Type 1 font. Too few operands make it panic, which its caller reports as damage.
type pen struct {
	font           *type1
	stack, results []float64
	steps          int

	origin, at geom.Point
	bearing    float64
	isFlexing  bool
	flex       []geom.Point
	builder    md.Builder
	curves     []md.Curve
}

func (p *pen) pop() float64 {
	top := p.stack[len(p.stack)-1]
	p.stack = p.stack[:len(p.stack)-1]
	return top
}

func (p *pen) run(code []byte, depth int) (err error) {
	const deepest, mostSteps = 16, 1 << 16
	for len(code) > 0 && err == nil {
		p.steps++
		if p.steps > mostSteps || depth > deepest {
			return errors.New("a glyph has no end")
		}
		operator := int(code[0])
		if operator >= firstNumber {
			var number float64
			number, code = parseInteger(code)
			p.stack = append(p.stack, number)
			continue
		}
		if operator == escapeKey {
			code = code[1:]
			operator = operator<<8 | int(code[0])
		}
		code = code[1:]
		switch operator {
		case subrReturn:
			return nil
		case callsubr:
			err = p.run(p.font.subroutines[int(p.pop())], depth+1)
		case seac:
			return p.drawAccented(depth)
		case div:
			divisor := p.pop()
			p.stack[len(p.stack)-1] /= divisor
		case callothersubr:
			p.callOther()
		case pop:
			p.stack = append(p.stack, p.results[0])
			p.results = p.results[1:]
		default:
			p.draw(operator, p.stack)
			p.stack = p.stack[:0]
		}
	}
	return err
}

func (p *pen) draw(operator int, n []float64) {
	switch operator {
	case hsbw:
		p.bearing = n[0]
		p.at = p.origin.Add(geom.Pt(n[0], 0))
	case sbw:
		p.bearing = n[0]
		p.at = p.origin.Add(geom.Pt(n[0], n[1]))
	case rmoveto:
		p.move(n[0], n[1])
	case hmoveto:
		p.move(n[0], 0)
	case vmoveto:
		p.move(0, n[0])
	case rlineto:
		p.segment(n[0], n[1])
	case hlineto:
		p.segment(n[0], 0)
	case vlineto:
		p.segment(0, n[0])
	case rrcurveto:
		p.segment(n[0], n[1], n[2], n[3], n[4], n[5])
	case vhcurveto:
		p.segment(0, n[0], n[1], n[2], n[3], 0)
	case hvcurveto:
		p.segment(n[0], 0, n[1], n[2], 0, n[3])
	case closepath, endchar:
		p.close()
	}
}

func (p *pen) move(x, y float64) {
	p.at = p.at.Add(geom.Pt(x, y))
	if p.isFlexing {
		p.flex = append(p.flex, p.at)
	} else {
		p.close()
	}
}

func (p *pen) start() {
	if p.builder.Len() == 0 {
		p.builder.MoveTo(p.at)
	}
}

// segment takes the step in x and y to each of its points.
func (p *pen) segment(steps ...float64) {
	p.start()
	var points []geom.Point
	for step := range slices.Chunk(steps, 2) {
		p.at = p.at.Add(geom.Pt(step[0], step[1]))
		points = append(points, p.at)
	}
	p.builder.BezierTo(points...)
}

func (p *pen) close() {
	if p.builder.Len() == 0 {
		return
	}
	if points := p.builder.Points(); points[0] != points[len(points)-1] {
		p.builder.LineTo(points[0])
	}
	p.curves = append(p.curves, p.builder.Curve(true))
}

// callOther stands for the PostScript procedures that every font has. A flex is two curves, given as seven moves.
func (p *pen) callOther() {
	const endFlex, startFlex = 0, 1
	procedure := p.pop()
	count := int(p.pop())
	rest := len(p.stack) - count
	p.results = slices.Clone(p.stack[rest:])
	p.stack = p.stack[:rest]
	switch procedure {
	case startFlex:
		p.start()
		p.isFlexing = true
		p.flex = nil
	case endFlex:
		p.isFlexing = false
		p.builder.BezierTo(p.flex[1:4]...)
		p.builder.BezierTo(p.flex[4:7]...)
	}
}

// drawAccented draws two other glyphs, which are given by their codes in the standard encoding.
func (p *pen) drawAccented(depth int) error {
	n := slices.Clone(p.stack)
	origins := [2]geom.Point{{}, geom.Pt(p.bearing-n[0]+n[1], n[2])}
	for i, code := range n[3:5] {
		id, exists := p.font.byCharacter[encoding{}.character(byte(code))]
		if !exists {
			return errors.New("a part of an accented letter is missing")
		}
		p.origin = origins[i]
		p.stack = nil
		if err := p.run(p.font.charstrings[id], depth+1); err != nil {
			return err
		}
	}
	return nil
}
