package main

import (
	"fmt"
	"math"
	"os"

	"github.com/mdspline/mdspline/internal/testing/sample"
)

func (b *bench) files() {
	const megabyte = 1_000_000
	heading("Exact, 50 MB", "Seconds", "Peer", "Faster by", "Peak MB", "Peer's MB", "50 MB against 5 MB")
	for _, c := range []struct {
		name, extension string
		fill            func(*sheet, int)
		peer            []string
	}{
		{"DXF to DXF, beside ezdxf", "dxf", (*sheet).dxf, []string{python, "-c", "import ezdxf; ezdxf.readfile('in.dxf').saveas('peer.dxf')"}},
		{"SVG to SVG, beside rsvg-convert", "svg", (*sheet).svg, []string{"rsvg-convert", "--unlimited", "-f", "svg", "-o", "peer.svg", "in.svg"}},
	} {
		var ours [2]usage
		for i, size := range [2]int{5 * megabyte, 50 * megabyte} {
			generate(b.path("in."+c.extension), 1, func(s *sheet) { c.fill(s, size) })
			ours[i] = b.quickest(3, b.mdspline(fmt.Sprintf("convert in.%s out.%[1]s --exact", c.extension))...)
		}
		theirs := b.run(c.peer...)
		row("%s | %.2f | %.1f | %.1f | %.0f | %.0f | %.1f", c.name, ours[1].seconds, theirs.seconds, theirs.seconds/ours[1].seconds,
			ours[1].megabytes, theirs.megabytes, ours[1].seconds/ours[0].seconds)
	}
}

func (b *bench) simplify() {
	heading("A DXF of 50 MB", "`simplify`, seconds", "`convert`", "Peak MB", "`convert`'s", "MB written", "`convert`'s")
	generate(b.path("in.dxf"), 1, func(s *sheet) { s.dxf(50_000_000) })
	for _, flags := range []string{"--exact", "--tolerance 0.05"} {
		var runs [2]usage
		var written [2]float64
		for i, command := range [2]string{"simplify", "convert"} {
			runs[i] = b.run(b.mdspline(command + " in.dxf out.dxf " + flags)...)
			written[i] = float64(sample.Must(os.Stat(b.path("out.dxf"))).Size()) / 1e6
		}
		row("`%s` | %.1f | %.1f | %.0f | %.0f | %.0f | %.0f",
			flags, runs[0].seconds, runs[1].seconds, runs[0].megabytes, runs[1].megabytes, written[0], written[1])
	}
}

func (b *bench) long() {
	heading("Polyline", "100,000 vertices, seconds", "1,000,000", "Ratio", "Peak MB")
	for _, noise := range []float64{0, 0.5} {
		var u [2]usage
		for i, vertices := range [2]int{100_000, 1_000_000} {
			generate(b.path("long.dxf"), 1, func(s *sheet) { s.wave(vertices, noise) })
			u[i] = b.quickest(2, b.mdspline("convert long.dxf long.mdspline --tolerance 0.01")...)
		}
		row("Noise of %g tolerances | %.2f | %.2f | %.1f | %.0f", noise, u[0].seconds, u[1].seconds, u[1].seconds/u[0].seconds, u[1].megabytes)
	}
}

func (b *bench) batch() {
	sample.Must(0, os.Mkdir(b.path("many"), 0o777))
	for i := range 1000 {
		generate(b.path(fmt.Sprintf("many/%d.dxf", i)), uint64(i), func(s *sheet) { s.dxf(2000) })
	}
	seconds := [2]float64{math.Inf(1), math.Inf(1)}
	for range 7 { // in turn, so that a busy spell of the machine slows both alike
		for i, cores := range [2]string{"0", "0,1"} {
			u := b.run(append([]string{"taskset", "-c", cores}, b.mdspline("convert many --out-dir out --to svg --quiet")...)...)
			seconds[i] = min(seconds[i], u.seconds)
			sample.Must(0, os.RemoveAll(b.path("out")))
		}
	}
	heading("1,000 small files", "One core, seconds", "Two cores", "Faster by")
	row("DXF to SVG | %.2f | %.2f | %.2f", seconds[0], seconds[1], seconds[0]/seconds[1])
}
