package main

import (
	"bytes"
	"compress/flate"
	"context"
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

const svgo = "svgo@4.0.0"

var (
	geometryAttribute = regexp.MustCompile(`\s(?:d|cx|cy|r)="([^"]*)"`)
	identifiedPath    = regexp.MustCompile(`<path id="([^"]*)"[^>]*\sd="([^"]*)"`)
)

// douglasPeucker returns the vertices after the first that keep a polyline within a distance.
func douglasPeucker(points []geom.Point, within float64) []geom.Point {
	last, farthest, most := len(points)-1, 0, within
	for k := 1; k < last; k++ {
		if _, d := points[k].NearestOnSegment(points[0], points[last]); d > most {
			farthest, most = k, d
		}
	}
	if farthest == 0 {
		return points[last:]
	}
	before := douglasPeucker(points[:farthest+1], within)
	return append(before[:len(before):len(before)], douglasPeucker(points[farthest:], within)...)
}

// thinned returns a curve as a polyline. Its vertices take a share of the tolerance, which leaves the rest for svgo's rounding.
func thinned(c md.Curve, tolerance, share float64) md.Curve {
	pieces := c.Bezier().Pieces
	points := []geom.Point{pieces[0].Start()}
	for _, piece := range pieces {
		points = piece.Flatten(points, tolerance/50)
	}
	kept := append(points[:1:1], douglasPeucker(points, share*tolerance)...)
	if c.Closed && len(kept) > 2 {
		return sample.Polyline(true, kept[:len(kept)-1]...)
	}
	return sample.Polyline(false, kept...)
}

func (b *bench) writeSVG(name string, shapes []formats.Shape) {
	var text bytes.Buffer
	d := &formats.Drawing{Units: formats.Pixel, Page: &geom.Box{Max: geom.Pt(1000, 1000)}, Shapes: shapes}
	sample.Must(convert.Builtin().Known("svg").Writer.Write(context.Background(), &text, d, formats.WriteOptions{}))
	sample.Must(0, os.WriteFile(b.path(name), text.Bytes(), 0o666))
}

// shortestBySvgo returns, for each curve, the shortest path data that measures within the tolerance, over
// svgo's precisions and some stand-ins for the curve. It is empty if none does.
func (b *bench) shortestBySvgo(curves []md.Curve, tolerance float64, standIns ...func(md.Curve) md.Curve) []string {
	var shapes []formats.Shape
	for i, c := range curves {
		for k, standIn := range standIns {
			shapes = append(shapes, formats.Shape{ID: fmt.Sprintf("%d-%d", i, k), Curves: []md.Curve{standIn(c)}})
		}
	}
	b.writeSVG("peer.svg", shapes)
	shortest := make([]string, len(curves))
	for precision := range 5 {
		plugins := `{name: "convertShapeToPath", params: {convertArcs: true}}, "convertPathData"`
		config := fmt.Sprintf("module.exports = {floatPrecision: %d, plugins: [%s]}", precision, plugins)
		// Under the name svgo.config.cjs, svgo would also load it in the sections that measure its defaults.
		sample.Must(0, os.WriteFile(b.path("paths-only.cjs"), []byte(config), 0o666))
		b.run("node_modules/.bin/svgo", "--quiet", "--config", "paths-only.cjs", "peer.svg", "-o", "optimised.svg")
		data := map[string]string{}
		for _, match := range identifiedPath.FindAllStringSubmatch(string(sample.Must(os.ReadFile(b.path("optimised.svg")))), -1) {
			data[match[1]] = match[2]
		}
		d, _, err := convert.Load(context.Background(), b.path("optimised.svg"), convert.Options{})
		sample.Must(0, err)
		for _, s := range d.Shapes {
			number, _, _ := strings.Cut(s.ID, "-")
			i, got := sample.Must(strconv.Atoi(number)), (&formats.Drawing{Shapes: []formats.Shape{s}}).Pieces()
			if shortest[i] != "" && len(shortest[i]) <= len(data[s.ID]) {
				continue
			}
			accuracy := distance.Accuracy{Threshold: tolerance, Absolute: tolerance / 100}
			if sample.Must(distance.Hausdorff(context.Background(), curves[i].Bezier().Pieces, got, accuracy)).Lower <= tolerance {
				shortest[i] = data[s.ID]
			}
		}
	}
	return shortest
}

func deflated(data string) int {
	var packed bytes.Buffer
	w := sample.Must(flate.NewWriter(&packed, flate.BestCompression))
	sample.Must(w.Write([]byte(data)))
	sample.Must(0, w.Close())
	return packed.Len()
}

// ourFile compacts set.svg, and returns what that gives.
func (b *bench) ourFile(extension string, tolerance float64) string {
	b.run(b.mdspline(fmt.Sprintf("convert set.svg out.%s --topology ignore --tolerance %g", extension, tolerance))...)
	return string(sample.Must(os.ReadFile(b.path("out." + extension))))
}

func (b *bench) bytes() {
	b.run("npm", "install", "--prefix", ".", "--no-audit", "--ignore-scripts", svgo)
	heading("Set", "Tolerance", "svgo", "Best peer", "Our SVG", "Best peer, gzipped", "Our SVG, gzipped", ".mdpack", ".mdspline")
	var logs [4]float64
	rows := 0.0
	for _, s := range b.sets() {
		b.writeSVG("set.svg", []formats.Shape{{Curves: s.curves}})
		for _, tolerance := range []float64{1, 0.1} {
			standIns := []func(md.Curve) md.Curve{func(c md.Curve) md.Curve { return c }}
			alone := strings.Join(b.shortestBySvgo(s.curves, tolerance, standIns...), "")
			for _, share := range []float64{0.3, 0.6, 0.9} {
				standIns = append(standIns, func(c md.Curve) md.Curve { return thinned(c, tolerance, share) })
			}
			best, ours := strings.Join(b.shortestBySvgo(s.curves, tolerance, standIns...), ""), ""
			for _, match := range geometryAttribute.FindAllStringSubmatch(b.ourFile("svg", tolerance), -1) {
				ours += match[1]
			}
			packed, text := len(b.ourFile("mdpack", tolerance)), len(b.ourFile("mdspline", tolerance))
			row("%s | %g | %d | %d | %d | %d | %d | %d | %d",
				s.name, tolerance, len(alone), len(best), len(ours), deflated(best), deflated(ours), packed, text)
			for k, sizes := range [4][2]int{{len(ours), len(best)}, {deflated(ours), deflated(best)}, {packed, deflated(best)}, {text, len(best)}} {
				logs[k] += math.Log(float64(sizes[0]) / float64(sizes[1]))
			}
			rows++
		}
	}
	heading("SVG, of the best peer's", "Both gzipped", ".mdpack, of the peer's gzipped", ".mdspline, of the peer's")
	row("%.2f | %.2f | %.2f | %.2f", math.Exp(logs[0]/rows), math.Exp(logs[1]/rows), math.Exp(logs[2]/rows), math.Exp(logs[3]/rows))
	b.costOfBytes()
}

func (b *bench) costOfBytes() {
	heading("A generated map of 72,000 points, to", "CPU seconds to compact", "Milliseconds to read back")
	b.save(set{curves: tiling(900)}, "set.mdspline", "mdspline")
	for _, name := range []string{"out.mdspline", "out.svg", "out.mdpack"} {
		cpu := b.quickest(3, b.mdspline("convert set.mdspline "+name+" --tolerance 0.2")...).cpu
		least := math.Inf(1)
		for range 20 {
			start := time.Now()
			_, _, err := convert.Load(context.Background(), b.path(name), convert.Options{})
			least = min(least, sample.Must(time.Since(start).Seconds(), err))
		}
		row("%s | %.2f | %.1f", name[3:], cpu, 1000*least)
	}
}
