package main

import (
	"context"
	"math"
	"runtime"
	"time"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// gears returns a sheet of turned polylines with six decimals. With variety, no two are alike.
func gears(count int, variety float64) *formats.Drawing {
	const teeth, perTooth = 24, 40
	d, r := new(formats.Drawing), sample.New(1)
	for i := range count {
		pitch := 20 + variety*float64(i)
		gear := sample.Polar(teeth*perTooth, func(a float64) float64 { return pitch + 1.5*math.Tanh(2*math.Sin(teeth*a)) })
		gear = gear.Transform(geom.Rotation(r.Between(0, 7)).Then(geom.Translation(geom.Pt(float64(i%25*60), float64(i/25*60)))))
		for j, p := range gear.Points {
			gear.Points[j] = geom.Pt(math.Round(p.X*1e6)/1e6, math.Round(p.Y*1e6)/1e6)
		}
		d.Shapes = append(d.Shapes, formats.Shape{Curves: []md.Curve{gear}})
	}
	return d
}

// copies measures compaction alone, in memory and on one core.
func (*bench) copies() {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	var cpu [2]float64
	for i, variety := range [2]float64{0.01, 0} {
		d := gears(500, variety)
		start := time.Now()
		sample.Must(convert.Drawing(context.Background(), d, convert.Options{Tolerance: formats.Length{Value: 0.02}}))
		cpu[i] = time.Since(start).Seconds()
	}
	heading("500 gears of 960 vertices", "Seconds", "Share")
	row("All different | %.2f | ", cpu[0])
	row("Turned copies of one | %.2f | %.1f%%", cpu[1], 100*cpu[1]/cpu[0])
}
