package main

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// crowd is a kind of drawing whose curves cross or pass each other far more often than it has points. Its sheet is
// the same at any size, so ten times the input has about a hundred times the crossings.
type crowd struct {
	name string
	size int // the smaller one
	fill func(s *sheet, n int)
}

var crowds = []crowd{
	{"A harmonograph, points", 5000, (*sheet).harmonograph},
	{"String art, strings", 3000, (*sheet).stringArt},
	{"A flow field, lines of 100 points", 500, (*sheet).flowField},
	{"Cross-hatching, lines", 5000, func(s *sheet, n int) { s.hatching(n, 1) }},
	{"Wavy cross-hatching, lines of 40 points", 200, func(s *sheet, n int) { s.hatching(n, 39) }},
	{"Stacked pads, circles", 1500, (*sheet).pads},
}

const sheetSide = 200 // mm

func (s *sheet) polyline(points int, at func(i int) geom.Point) {
	s.add(`<path d="M`)
	for i := range points {
		p := at(i)
		s.add(" %.4f,%.4f", p.X, p.Y)
	}
	s.add("\"/>\n")
}

func (s *sheet) harmonograph(n int) {
	s.polyline(n, func(i int) geom.Point {
		t, radius := float64(i)/50, 45*math.Exp(-1.5*float64(i)/float64(n))
		swing := geom.Pt(math.Sin(2.01*t)+math.Sin(3*t+1), math.Sin(3.003*t+0.5)+math.Sin(2*t))
		return geom.Pt(100, 100).AddScaled(swing, radius)
	})
}

func (s *sheet) stringArt(n int) {
	const pins = 200
	s.polyline(n, func(int) geom.Point {
		sin, cos := math.Sincos(2 * math.Pi * float64(s.IntN(pins)) / pins)
		return geom.Pt(100+99*cos, 100+99*sin)
	})
}

func (s *sheet) flowField(n int) {
	for range n {
		p := geom.Pt(s.Between(0, sheetSide), s.Between(0, sheetSide))
		s.polyline(100, func(int) geom.Point {
			sin, cos := math.Sincos(2*math.Sin(p.X/31) + 2*math.Cos(p.Y/23+p.X/57))
			p = p.AddScaled(geom.Pt(cos, sin), 0.4)
			return p
		})
	}
}

// hatching draws lines both ways across the sheet, each in some pieces, and one outline that can be compacted.
func (s *sheet) hatching(n, pieces int) {
	for line := range n {
		s.polyline(pieces+1, func(i int) geom.Point {
			along := sheetSide * float64(i) / float64(pieces)
			across := sheetSide*float64(line)/float64(n) + math.Sin(along/12+float64(line)/40)/2
			if line%2 == 1 {
				return geom.Pt(across, along)
			}
			return geom.Pt(along, across)
		})
	}
	s.polyline(500, func(i int) geom.Point { return geom.Pt(0.4*float64(i), 100+50*math.Sin(float64(i)/40)) })
}

func (s *sheet) pads(n int) {
	for range n {
		s.add("<circle cx=\"%.4f\" cy=\"%.4f\" r=\"3\"/>\n", s.Between(100, 102), s.Between(100, 102))
	}
	s.polyline(2, func(i int) geom.Point { return geom.Pt(1, 1).Scale(sheetSide * float64(i)) })
}

func (b *bench) crowds() {
	const command = "convert crowd.svg out.svg"
	heading("Drawing", "Size", "CPU seconds", "Ten times the size", "Ratio", "That with `ignore`")
	for _, c := range crowds {
		var cpu [2]float64
		for i, n := range [2]int{c.size, 10 * c.size} {
			generate(b.path("crowd.svg"), 1, func(s *sheet) {
				s.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%dmm" height="%[1]dmm" viewBox="0 0 %[1]d %[1]d"`, sheetSide)
				s.add(` fill="none" stroke="#000" stroke-width=".1">`)
				c.fill(s, n)
				s.add("</svg>")
			})
			cpu[i] = b.quickest(2, b.mdspline(command)...).cpu
		}
		ignored := b.quickest(2, b.mdspline(command+" --topology ignore")...)
		row("%s | %d | %.2f | %.2f | %.1f | %.2f", c.name, c.size, cpu[0], cpu[1], cpu[1]/cpu[0], ignored.cpu)
	}
}
