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

// microseconds returns the mean time of f over one round.
func microseconds(f func(), round time.Duration) float64 {
	calls, start := 0, time.Now()
	for ; time.Since(start) < round; calls += 8 {
		for range 8 {
			f()
		}
	}
	return time.Since(start).Seconds() * 1e6 / float64(calls)
}

func operations(c bspline.Curve) []func() {
	_, to := c.Domain()
	parameters, points := make([]float64, samplesPerPoint*len(c.Points)), []geom.Point{}
	for i := range parameters {
		parameters[i] = to * float64(i) / float64(len(parameters))
	}
	return []func(){
		func() { points = c.Sample(points[:0], parameters) },
		func() { sample.Must(c.Elevate(1)) },
		func() { sample.Must(c.Subdivide()) },
		func() { c.Bezier() },
	}
}

// timeKernel times as the peer does: the best of five rounds of a tenth of a second.
func timeKernel(c bspline.Curve) (times []float64) {
	for _, f := range operations(c) {
		best := math.Inf(1)
		for range 5 {
			best = min(best, microseconds(f, 100*time.Millisecond))
		}
		times = append(times, best)
	}
	return times
}

// growth is the median ratio of many short rounds side by side, which cancels the machine's drift.
func growth(small, large func()) float64 {
	ratios := make([]float64, 41)
	for i := range ratios {
		ratios[i] = microseconds(large, 30*time.Millisecond) / microseconds(small, 30*time.Millisecond)
	}
	slices.Sort(ratios)
	return ratios[len(ratios)/2]
}

func (b *bench) timeOpenCascade(c bspline.Curve) []float64 {
	var text strings.Builder
	fmt.Fprintln(&text, len(c.Points), samplesPerPoint)
	for _, p := range c.Points {
		fmt.Fprintln(&text, p.X, p.Y)
	}
	for _, k := range c.Knots[3 : len(c.Points)+1] {
		fmt.Fprintln(&text, k)
	}
	sample.Must(0, os.WriteFile(b.path("curve"), []byte(text.String()), 0o666))
	return numbers(b.run(b.path("opencascade"), "curve").output)
}

func least(before, now []float64) []float64 {
	for i, v := range before {
		now[i] = min(now[i], v)
	}
	return now
}

func (b *bench) kernel() {
	b.run("g++", "-O2", "-I/usr/include/opencascade", peer("opencascade.cpp"), "-o", "opencascade", "-lTKGeomBase", "-lTKG2d", "-lTKMath", "-lTKernel")
	var ours, theirs [2][]float64
	small, large := operations(cubic(1000)), operations(cubic(10000))
	for range 4 { // in turn, so that a busy spell of the machine cannot spoil one figure alone
		for i, n := range [2]int{20, 1000} {
			ours[i], theirs[i] = least(ours[i], timeKernel(cubic(n))), least(theirs[i], b.timeOpenCascade(cubic(n)))
		}
	}
	heading("Operation", "20 points, µs", "OpenCASCADE", "Faster by", "1,000 points, µs", "OpenCASCADE", "Faster by", "10,000 against 1,000")
	for i, name := range []string{"Evaluation", "Elevation", "Inserting midpoints", "Bézier extraction"} {
		row("%s | %.2f | %.2f | %.1f | %.1f | %.1f | %.1f | %.1f", name, ours[0][i], theirs[0][i], theirs[0][i]/ours[0][i],
			ours[1][i], theirs[1][i], theirs[1][i]/ours[1][i], growth(small[i], large[i]))
	}
}
