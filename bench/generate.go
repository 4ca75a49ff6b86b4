package main

import (
	"bufio"
	"errors"
	"fmt"
	"math"
	"os"

	"github.com/mdspline/mdspline/internal/testing/sample"
)

// sheet is a file being generated.
type sheet struct {
	sample.Rand
	out  *bufio.Writer
	size int
}

func (s *sheet) add(format string, values ...any) {
	s.size += sample.Must(fmt.Fprintf(s.out, format, values...))
}

func generate(path string, seed uint64, fill func(*sheet)) {
	file := sample.Must(os.Create(path))
	s := sheet{Rand: sample.New(seed), out: bufio.NewWriter(file)}
	fill(&s)
	sample.Must(0, errors.Join(s.out.Flush(), file.Close()))
}

// dxf fills a sheet with parts: loose lines and arcs that meet, a hole, a polyline and a spline.
func (s *sheet) dxf(bytes int) {
	handle := 0x100
	entity := func(kind, class, format string, values ...any) {
		handle++
		s.add("  0\n%s\n  5\n%X\n100\nAcDbEntity\n  8\ncut\n100\nAcDb%s\n", kind, handle, class)
		s.add(format, values...)
	}
	s.add("  0\nSECTION\n  2\nHEADER\n  9\n$ACADVER\n  1\nAC1015\n  9\n$HANDSEED\n  5\nFFFFFF\n  9\n$INSUNITS\n 70\n4\n  0\nENDSEC\n  0\nSECTION\n  2\nENTITIES\n")
	const point, line = " 10\n%.6f\n 20\n%.6f\n", " 10\n%.6f\n 20\n%.6f\n 30\n0.0\n 11\n%.6f\n 21\n%.6f\n 31\n0.0\n"
	for part := 0; s.size < bytes; part++ {
		x, y, r := float64(part%200)*50+s.Float64(), float64(part/200)*50+s.Float64(), s.Between(4, 9)
		entity("LINE", "Line", line, x, y-r, x+20, y-r)
		entity("LINE", "Line", line, x, y+r, x+20, y+r)
		entity("ARC", "Circle", point+" 40\n%.6f\n100\nAcDbArc\n 50\n90.0\n 51\n270.0\n", x, y, r)
		entity("ARC", "Circle", point+" 40\n%.6f\n100\nAcDbArc\n 50\n270.0\n 51\n90.0\n", x+20, y, r)
		entity("CIRCLE", "Circle", point+" 40\n%.6f\n", x, y, r/3)
		entity("LWPOLYLINE", "Polyline", " 90\n24\n 70\n1\n")
		for i, wobble := 0, s.Float64(); i < 24; i++ {
			sin, cos := math.Sincos(float64(i) * math.Pi / 12)
			s.add(point, x+15+3*cos, y+2*sin+wobble*sin*cos)
		}
		entity("SPLINE", "Spline", " 70\n8\n 71\n3\n 72\n12\n 73\n8\n")
		for i := range 12 {
			s.add(" 40\n%d.0\n", min(max(i-3, 0), 5))
		}
		for i := range 8 {
			s.add(point+" 30\n0.0\n", x+3*float64(i), y+15+s.Between(0, 5))
		}
	}
	s.add("  0\nENDSEC\n  0\nEOF\n")
}

// svg fills a sheet with styled groups of paths and shapes.
func (s *sheet) svg(bytes int) {
	s.add(`<svg xmlns="http://www.w3.org/2000/svg" width="1000mm" height="1000mm" viewBox="0 0 1000 1000">` + "\n")
	for part := 0; s.size < bytes; part++ {
		s.add(`<g transform="translate(%.3f %.3f)" style="fill:#%06x;stroke:#000;stroke-width:.1"><path id="p%d" d="M%.3f %.3f`,
			s.Between(0, 950), s.Between(0, 950), 0x111111*s.IntN(15), part, s.Between(0, 9), s.Between(0, 9))
		step := func() float64 { return s.Between(-3, 3) }
		for range 6 {
			s.add("c%.3f %.3f %.3f %.3f %.3f %.3fl%.3f %.3fq%.3f %.3f %.3f %.3f", step(), step(), step(), step(), step(), step(), step(), step(), step(), step(), step(), step())
		}
		s.add(`a5 5 0 0 1 %.3f %.3fz"/><circle cx="%.3f" cy="%.3f" r="1.5"/></g>`+"\n", step(), step(), step(), step())
	}
	s.add("</svg>\n")
}

// wave writes one polyline whose shape goes on alike however long it is. Noise is in tolerances of 0.01.
func (s *sheet) wave(vertices int, noise float64) {
	s.add("0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n")
	for i := range vertices {
		x := float64(i) / 20
		s.add("10\n%.5f\n20\n%.5f\n", x, 5*math.Sin(x/7)+2*math.Sin(x/2.3)+0.01*noise*s.Between(-1, 1))
	}
	s.add("0\nENDSEC\n0\nEOF\n")
}
