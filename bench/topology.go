package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func tiling(count int) []md.Curve {
	return sample.New(1).Tiling(int(math.Round(math.Sqrt(float64(count)))), 40, 20)
}

// rings returns concentric circles, three tolerances apart. Every other one of the first hundred is a polygon.
func rings(count int) (curves []md.Curve) {
	for i := range count {
		radius := 100 + 3*float64(i)
		if i < 100 && i%2 == 0 {
			curves = append(curves, sample.Polar(64, func(float64) float64 { return radius }))
		} else {
			curves = append(curves, sample.Circle(geom.Point{}, radius))
		}
	}
	return curves
}

func (b *bench) topology() {
	heading("Drawing", "Curves", "CPU seconds", "Ten times the curves", "Ratio", "Peak MB", "With `ignore`")
	for _, f := range []struct {
		name   string
		size   int
		curves func(int) []md.Curve
	}{{"A tiling", 900, tiling}, {"Concentric circles", 5000, rings}} {
		var runs [2]usage
		const command = "convert set.mdspline out.mdspline --tolerance 1"
		for i, n := range [2]int{f.size, 10 * f.size} {
			b.save(set{curves: f.curves(n)}, "set.mdspline", "mdspline")
			runs[i] = b.quickest(2, b.mdspline(command)...)
		}
		ignored := b.run(b.mdspline(command + " --topology ignore")...)
		row("%s | %d | %.2f | %.2f | %.1f | %.0f | %.0f",
			f.name, f.size, runs[0].cpu, runs[1].cpu, runs[1].cpu/runs[0].cpu, runs[1].megabytes, ignored.megabytes)
	}
	b.besideMapshaper()
}

type geometry struct {
	Type        string         `json:"type"`
	Coordinates [][][2]float64 `json:"coordinates,omitempty"`
	Geometries  []geometry     `json:"geometries,omitempty"`
}

// besideMapshaper lets it simplify a map, measures the error of that, and takes it for our tolerance.
func (b *bench) besideMapshaper() {
	b.run("npm", "install", "--prefix", ".", "--no-audit", "--ignore-scripts", "mapshaper@0.6.102")
	tiles, all := sample.New(1).Tiling(10, 200, 100), geometry{Type: "GeometryCollection"}
	for _, c := range tiles {
		var ring [][2]float64
		for _, p := range append(c.Points, c.Points[0]) {
			ring = append(ring, [2]float64{p.X, p.Y})
		}
		all.Geometries = append(all.Geometries, geometry{Type: "Polygon", Coordinates: [][][2]float64{ring}})
	}
	sample.Must(0, os.WriteFile(b.path("map.json"), sample.Must(json.Marshal(all)), 0o666))
	b.save(set{curves: tiles}, "set.mdspline", "mdspline")
	heading("A generated map of 40,000 points", "Measured error", "mapshaper's points", "Ours", "Ours, `--max-degree 1`")
	for _, interval := range []string{"1", "2", "4"} {
		b.run("node_modules/.bin/mapshaper", "map.json", "-simplify", "dp", "planar", "interval="+interval, "-o", "force", "simple.json")
		var simple geometry
		sample.Must(0, json.Unmarshal(sample.Must(os.ReadFile(b.path("simple.json"))), &simple))
		points, worst := 0, 0.0
		for i, g := range simple.Geometries {
			var ring []geom.Point
			for _, p := range g.Coordinates[0][1:] {
				ring = append(ring, geom.Pt(p[0], p[1]))
			}
			before, after := tiles[i].Bezier().Pieces, sample.Polyline(true, ring...).Bezier().Pieces
			d := sample.Must(distance.Hausdorff(context.Background(), before, after, distance.Accuracy{Absolute: 1e-3}))
			points, worst = points+len(ring), max(worst, d.Lower)
		}
		ours := func(flags string) int {
			b.run(b.mdspline(fmt.Sprintf("convert set.mdspline out.mdspline --tolerance %g %s", worst, flags))...)
			return sample.Must(convert.Info(context.Background(), b.path("out.mdspline"), convert.Options{})).Points
		}
		row("Douglas-Peucker, interval %s | %.3g | %d | %d | %d", interval, worst, points, ours(""), ours("--max-degree 1"))
	}
}
