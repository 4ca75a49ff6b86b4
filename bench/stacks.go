package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
)

// page starts an SVG whose units are millimetres.
func (s *sheet) page(width, height int) {
	s.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%dmm" height="%dmm" viewBox="0 0 %[1]d %[2]d">`+"\n", width, height)
}

// prose writes an SVG of n letters, 4 mm high, in lines of a hundred.
func prose(s *sheet, n int) {
	const perLine = 100
	words := strings.Fields("the quick brown fox jumps over a lazy dog while Vexing Wizards pack five dozen liquor jugs")
	s.page(210, 5*n/perLine+15)
	for i := range n / perLine {
		line := ""
		for len(line) < perLine {
			line += words[s.IntN(len(words))] + " "
		}
		s.add(`<text x="5" y="%d" font-family="serif" font-size="4">%s</text>`+"\n", 8+5*i, line[:perLine])
	}
	s.add("</svg>")
}

// lobes returns some points round the origin, at a distance of about 1.
func lobes(r sample.Rand, count int) []geom.Point {
	return sample.Polar(count, func(float64) float64 { return r.Between(0.6, 1.2) }).Points
}

// patch writes a smooth shape through some lobes, in a colour of its own.
func (s *sheet) patch(lobes []geom.Point, centre geom.Point, size float64) {
	const handle = 0.2 // of the way between a point's two neighbours
	at := func(i int) geom.Point { return centre.AddScaled(lobes[(i+len(lobes))%len(lobes)], size) }
	spelled := func(p geom.Point) string { return fmt.Sprintf("%.2f %.2f", p.X, p.Y) }
	s.add(`<path fill="#%06x" d="M%s`, s.IntN(1<<24), spelled(at(0)))
	for i := range lobes {
		leaving := at(i).AddScaled(at(i+1).Sub(at(i-1)), handle)
		arriving := at(i+1).AddScaled(at(i).Sub(at(i+2)), handle)
		s.add("C%s %s %s", spelled(leaving), spelled(arriving), spelled(at(i+1)))
	}
	s.add(`Z"/>` + "\n")
}

// terraces writes an SVG of n fills, each inside the one before, as the heights of a map are.
func terraces(s *sheet, n int) {
	hill := lobes(s.Rand, 12)
	s.page(500, 500)
	for i := range n {
		s.patch(hill, geom.Pt(250, 250), 200*float64(n-i)/float64(n))
	}
	s.add("</svg>")
}

// tracedPicture writes an SVG of n patches that get smaller towards the top, as a tracer stacks them.
func tracedPicture(s *sheet, n int) {
	side := math.Round(6 * math.Sqrt(float64(n)))
	s.page(int(side), int(side))
	for i := range n {
		s.patch(lobes(s.Rand, 6), geom.Pt(s.Between(0, side), s.Between(0, side)), side/3/math.Pow(float64(i+1), 0.45)+1)
	}
	s.add("</svg>")
}

// pile writes an SVG of n patches of one size on one page, so that more of them only make it deeper.
func pile(s *sheet, n int) {
	s.page(160, 160)
	for range n {
		s.patch(lobes(s.Rand, 6), geom.Pt(s.Between(30, 130), s.Between(30, 130)), 20)
	}
	s.add("</svg>")
}
