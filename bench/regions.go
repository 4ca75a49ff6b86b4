package main

import (
	"context"
	"encoding/json"
	"math"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

const (
	clipper         = "clipper2-ts@2.0.1"
	regionTolerance = 0.01 // for shapes about 20 across
)

// regionJob is a union of shapes, or an offset of each.
type regionJob struct {
	name     string
	shape    func(r sample.Rand) []md.Curve // about the origin
	spacing  float64
	distance float64 // 0 for a union
}

var regionJobs = []regionJob{
	{"Union of discs", disc, 16, 0},
	{"Union of cubic blobs", blob, 16, 0},
	{"Offset of cubic blobs", blob, 30, 2},
	{"Offset of filleted plates with holes", drilledPlate, 30, 0.5},
}

func disc(r sample.Rand) []md.Curve { return []md.Curve{sample.Circle(geom.Point{}, r.Between(7, 11))} }

// blob is a closed uniform cubic B-spline.
func blob(r sample.Rand) []md.Curve {
	const count = 10
	c := sample.Polar(count, func(float64) float64 { return r.Between(5, 13) })
	c.Degrees = slices.Repeat([]int{3}, count)
	c.Shared = slices.Repeat([]int{2}, count)
	return []md.Curve{c}
}

func drilledPlate(r sample.Rand) []md.Curve {
	scale := r.Between(0.18, 0.22)
	plate := sample.Plate().Transform(geom.Scaling(scale, scale, 1))
	centre := plate.Bounds().Center()
	return []md.Curve{plate, sample.Circle(centre.Add(geom.Pt(4, 0)), 2).Reverse(), sample.Circle(centre.Sub(geom.Pt(4, 0)), 2.5).Reverse()}
}

// shapes lays some out on a jittered grid.
func (j regionJob) shapes(count int) (shapes []formats.Shape) {
	r := sample.New(1)
	fill := &formats.Style{Fill: formats.Solid(formats.Color{})}
	columns := int(math.Ceil(math.Sqrt(float64(count))))
	for i := range count {
		place := geom.Pt(float64(i%columns)+r.Between(0, 0.3), float64(i/columns)+r.Between(0, 0.3)).Scale(j.spacing)
		shape := formats.Shape{Style: fill}
		for _, c := range j.shape(r) {
			shape.Curves = append(shape.Curves, c.Transform(geom.Translation(place)))
		}
		shapes = append(shapes, shape)
	}
	return shapes
}

// inKernel does the job as a conversion would before it compacts, and returns the least of a few times.
func (j regionJob) inKernel(shapes []formats.Shape) float64 {
	const share = regionTolerance / 3.0
	regions := make([]region.Region, len(shapes))
	for i, s := range shapes {
		regions[i] = s.Region()
	}
	quickest := math.Inf(1)
	for range 3 {
		runtime.GC()
		start := time.Now()
		if j.distance == 0 {
			sample.Must(region.Union(context.Background(), share, regions...))
		}
		for i := 0; i < len(regions) && j.distance != 0; i++ {
			sample.Must(region.Offset(context.Background(), share, regions[i], j.distance, region.RoundJoin))
		}
		quickest = min(quickest, time.Since(start).Seconds())
	}
	return quickest
}

// ringsOf flattens closed curves with even steps, as few in each segment as keep to a flatness.
func ringsOf(curves []md.Curve, flatness float64) (rings [][][2]float64) {
	for _, c := range curves {
		var ring [][2]float64
		for _, piece := range c.Bezier().Pieces {
			steps := stepsFor(piece, flatness)
			for k := range steps {
				p := piece.At(float64(k) / float64(steps))
				ring = append(ring, [2]float64{p.X, p.Y})
			}
		}
		rings = append(rings, ring)
	}
	return rings
}

func stepsFor(piece bezier.Curve, flatness float64) int {
	for steps := 1; ; steps += 1 + steps/20 {
		worst := 0.0
		for k := range steps {
			at := func(share float64) geom.Point { return piece.At((float64(k) + share) / float64(steps)) }
			_, sagitta := at(0.5).NearestOnSegment(at(0), at(1))
			worst = max(worst, sagitta)
		}
		if worst <= flatness {
			return steps
		}
	}
}

func (b *bench) saveJSON(name string, value any) {
	sample.Must(0, os.WriteFile(b.path(name), sample.Must(json.Marshal(value)), 0o666))
}

// byPeer does a job with a flatness, and returns the points and the CPU seconds.
func (b *bench) byPeer(command []string, j regionJob, shapes []formats.Shape, flatness float64, result string) []float64 {
	var polygons [][][][2]float64
	for _, s := range shapes {
		polygons = append(polygons, ringsOf(s.Curves, flatness))
	}
	quarter := math.Ceil(math.Pi / 4 / math.Acos(1-flatness/max(j.distance, 1)))
	b.saveJSON("job.json", map[string]any{"polygons": polygons, "distance": j.distance, "quarter": quarter})
	return numbers(b.run(append(command, "job.json", result)...).output)
}

func (b *bench) errorOfResult() float64 {
	return numbers(b.run(python, peer("regions.py"), "error", "truth.json", "result.json").output)[0]
}

// atError is byPeer with the flatness at which the peer's measured error is about a given one. It returns that last.
func (b *bench) atError(command []string, j regionJob, shapes []formats.Shape, wanted float64) []float64 {
	flatness := wanted
	var figures []float64
	for range 3 {
		figures = append(b.byPeer(command, j, shapes, flatness, "result.json"), b.errorOfResult())
		flatness *= wanted / figures[2]
	}
	return figures
}

// regions measures union and offset on one core, beside GEOS and Clipper2.
func (b *bench) regions() {
	const count = 400
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	b.run("npm", "install", "--prefix", ".", "--no-audit", "--ignore-scripts", clipper)
	geos := []string{python, peer("regions.py"), "run"}
	heading("400 shapes", "Error, ours; GEOS; Clipper2", "Points", "GEOS", "Clipper2", "CPU ms", "GEOS", "Clipper2", "Ten times the shapes")
	for _, j := range regionJobs {
		b.byPeer(geos, j, j.shapes(count), regionTolerance/200, "truth.json")
		d := &formats.Drawing{Shapes: j.shapes(count)}
		options := convert.Options{Tolerance: formats.Length{Value: regionTolerance}, Offset: formats.Length{Value: j.distance}}
		if j.distance == 0 {
			options.Overlaps = convert.WeldOverlaps
		}
		points := sample.Must(convert.Drawing(context.Background(), d, options)).After.Points
		var curves []md.Curve
		for c := range d.Curves {
			curves = append(curves, *c)
		}
		b.saveJSON("result.json", ringsOf(curves, regionTolerance/200))
		ours := b.errorOfResult()
		// Where our result is exact, the peers are allowed half the tolerance all the same.
		allowed := max(ours, regionTolerance/2)
		byGEOS := b.atError(geos, j, j.shapes(count), allowed)
		byClipper := b.atError([]string{"node", peer("clipper.mjs")}, j, j.shapes(count), allowed)
		cpu := j.inKernel(j.shapes(count))
		row("%s | %.4f; %.4f; %.4f | %d | %.0f | %.0f | %.0f | %.0f | %.0f | %.1f", j.name, ours, byGEOS[2], byClipper[2],
			points, byGEOS[0], byClipper[0], 1000*cpu, 1000*byGEOS[1], 1000*byClipper[1], j.inKernel(j.shapes(10*count))/cpu)
	}
}
