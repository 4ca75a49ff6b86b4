package convert_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// legs returns the lengths of a control polygon's edges, sorted.
func legs(c md.Curve) (lengths []float64) {
	for i, p := range c.Points {
		if i > 0 || c.Closed {
			lengths = append(lengths, p.Dist(c.Points[(i+len(c.Points)-1)%len(c.Points)]))
		}
	}
	slices.Sort(lengths)
	return lengths
}

func TestCongruentOutlinesComeOutCongruent(t *testing.T) {
	const tolerance = 0.01
	for seed := range 60 {
		r := sample.New(uint64(seed))
		shape, topology := r.Outline(3+r.IntN(8)), convert.IgnoreTopology // it may be a tangle
		if seed%2 == 0 {
			shape, topology = r.Tiling(1, 1, 30)[0], convert.KeepTopology
		}
		d, sources := new(formats.Drawing), make([]md.Curve, 4)
		for i := range sources {
			c := shape.Transform(geom.Scaling(1, float64(1-i%2*2), 1)).Transform(geom.Rotation(r.Between(0, 7)))
			if i > 1 {
				c = c.Reverse()
			}
			sources[i] = c.Transform(geom.Translation(geom.Pt(float64(500*i), 0)))
			d.Shapes = append(d.Shapes, formats.Shape{Curves: []md.Curve{sources[i].Clone()}})
		}
		report := sample.Must(convert.Drawing(t.Context(), d, convert.Options{
			Tolerance: formats.Length{Value: tolerance}, Topology: topology,
		}))
		first := legs(d.Shapes[0].Curves[0])
		for i, s := range d.Shapes {
			c := s.Curves[0]
			if !slices.EqualFunc(legs(c), first, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }) {
				t.Errorf("seed %d: copy %d has the legs %.4g, not %.4g", seed, i, legs(c), first)
			}
			far := sample.Must(distance.Hausdorff(t.Context(), sources[i].Bezier().Pieces, c.Bezier().Pieces, distance.Accuracy{Absolute: 1e-4}))
			faults := sample.BrokenPromises(sources[i], c, tolerance, true, true)
			backwards := sample.Backwards(sources[i].Bezier().Pieces, c.Bezier().Pieces, tolerance) > tolerance
			if far.Lower > report.Deviation+1e-9 || report.Deviation > tolerance || len(faults) > 0 || backwards {
				t.Errorf("seed %d, copy %d: %g away, certified %g, backwards %v, %q", seed, i, far.Lower, report.Deviation, backwards, faults)
			}
		}
	}
}
