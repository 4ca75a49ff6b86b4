package main

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/mdspline/mdspline/internal/sample"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
)

// samplesPerPoint is the number of evaluations for each control point.
const samplesPerPoint = 10

func cubic(n int) bspline.Curve {
	r := sample.New(1)
	c := bspline.Curve{Degree: 3, Knots: make([]float64, 4), Points: r.Points(n, false)}
	for len(c.Knots) <= n {
		c.Knots = append(c.Knots, c.Knots[len(c.Knots)-1]+r.Between(0.5, 1.5))
	}
	c.Knots = append(c.Knots, slices.Repeat(c.Knots[n:], 3)...)
	return c
}

// microseconds times f as the peer does: the best of five rounds of a tenth of a second.
func microseconds(f func()) float64 {
	best := math.Inf(1)
	for range 5 {
		calls, start := 0, time.Now()
		for ; time.Since(start) < 100*time.Millisecond; calls += 8 {
			for range 8 {
				f()
			}
		}
		best = min(best, time.Since(start).Seconds()*1e6/float64(calls))
	}
	return best
}

func timeKernel(c bspline.Curve) []float64 {
	_, to := c.Domain()
	parameters, points := make([]float64, samplesPerPoint*len(c.Points)), []geom.Point{}
	for i := range parameters {
		parameters[i] = to * float64(i) / float64(len(parameters))
	}
	return []float64{
		microseconds(func() { points = c.Sample(points[:0], parameters) }),
		microseconds(func() { sample.Must(c.Elevate(1)) }),
		microseconds(func() { sample.Must(c.Subdivide()) }),
		microseconds(func() { c.Bezier() }),
	}
}

func (b *bench) kernel() {
	b.run("g++", "-O2", "-I/usr/include/opencascade", peer("opencascade.cpp"), "-o", "opencascade", "-lTKGeomBase", "-lTKG2d", "-lTKMath", "-lTKernel")
	var ours, theirs [][]float64
	for _, n := range []int{20, 1000} {
		c, text := cubic(n), new(strings.Builder)
		fmt.Fprintln(text, n, samplesPerPoint)
		for _, p := range c.Points {
			fmt.Fprintln(text, p.X, p.Y)
		}
		for _, k := range c.Knots[3 : n+1] {
			fmt.Fprintln(text, k)
		}
		sample.Must(0, os.WriteFile(b.path("curve"), []byte(text.String()), 0o666))
		ours, theirs = append(ours, timeKernel(c)), append(theirs, numbers(b.run(b.path("opencascade"), "curve").output))
	}
	tenfold := timeKernel(cubic(10000))
	heading("Operation", "20 points, µs", "OpenCASCADE", "Faster by", "1,000 points, µs", "OpenCASCADE", "Faster by", "10,000 against 1,000")
	for i, name := range []string{"Evaluation", "Elevation", "Inserting midpoints", "Bézier extraction"} {
		row("%s | %.2f | %.2f | %.1f | %.1f | %.1f | %.1f | %.1f", name, ours[0][i], theirs[0][i], theirs[0][i]/ours[0][i],
			ours[1][i], theirs[1][i], theirs[1][i]/ours[1][i], tenfold[i]/ours[1][i])
	}
}
