package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
)

const (
	// samplesPerPoint is the number of evaluations for each control point.
	samplesPerPoint = 10
	// A round is short beside a shared machine's fast and slow spells, so two in a row meet the same one.
	round = 30 * time.Millisecond
	pairs = 41
)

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
func microseconds(f func()) float64 {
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

// timings is the times of two rounds in a row.
type timings struct{ first, second float64 }

func (p timings) ratio() float64 { return p.second / p.first }

// medianPair returns, of many pairs of rounds, the one with the median ratio. That cancels the machine's drift.
func medianPair(first, second func() float64) timings {
	all := make([]timings, pairs)
	for i := range all {
		all[i] = timings{first(), second()}
	}
	slices.SortFunc(all, func(a, b timings) int { return cmp.Compare(a.ratio(), b.ratio()) })
	return all[pairs/2]
}

// ourTimer returns what times one round of an operation on c.
func ourTimer(c bspline.Curve, operation int) func() float64 {
	f := operations(c)[operation]
	return func() float64 { return microseconds(f) }
}

// openCascadeTimer is ourTimer for the peer.
func (b *bench) openCascadeTimer(c bspline.Curve, operation int) func() float64 {
	var text strings.Builder
	fmt.Fprintln(&text, len(c.Points), samplesPerPoint)
	for _, p := range c.Points {
		fmt.Fprintln(&text, p.X, p.Y)
	}
	for _, k := range c.Knots[3 : len(c.Points)+1] {
		fmt.Fprintln(&text, k)
	}
	file := b.path(fmt.Sprint("curve", len(c.Points)))
	sample.Must(0, os.WriteFile(file, []byte(text.String()), 0o666))
	command := []string{b.path("opencascade"), file, strconv.Itoa(operation), fmt.Sprint(round.Milliseconds())}
	return func() float64 { return numbers(b.run(command...).output)[0] }
}

func (b *bench) kernel() {
	b.run("g++", "-O2", "-I/usr/include/opencascade", peer("opencascade.cpp"), "-o", "opencascade", "-lTKGeomBase", "-lTKG2d", "-lTKMath", "-lTKernel")
	short, long, longest := cubic(20), cubic(1000), cubic(10000)
	heading("Operation", "20 points, µs", "OpenCASCADE", "Faster by", "1,000 points, µs", "OpenCASCADE", "Faster by", "10,000 against 1,000")
	for i, name := range []string{"Evaluation", "Elevation", "Inserting midpoints", "Bézier extraction"} {
		few := medianPair(ourTimer(short, i), b.openCascadeTimer(short, i))
		many := medianPair(ourTimer(long, i), b.openCascadeTimer(long, i))
		growth := medianPair(ourTimer(long, i), ourTimer(longest, i))
		row("%s | %.2f | %.2f | %.1f | %.1f | %.1f | %.1f | %.1f",
			name, few.first, few.second, few.ratio(), many.first, many.second, many.ratio(), growth.ratio())
	}
}
