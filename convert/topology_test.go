package convert_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// crowded returns a map, and beside it contours that are nearer to each other than the tolerance of 1.
func crowded(r sample.Rand) *formats.Drawing {
	d, curves := &formats.Drawing{Units: formats.Millimetre}, r.Tiling(3, 30, 25)
	for k := range 3 {
		ring := sample.Polar(150+7*k, func(a float64) float64 { return 30 + 0.3*float64(k) + 3*math.Sin(7*a) + math.Cos(11*a) })
		curves = append(curves, ring.Transform(geom.Translation(geom.Pt(150, 40))))
	}
	for _, c := range curves {
		d.Shapes = append(d.Shapes, formats.Shape{Curves: []md.Curve{c}})
	}
	return d
}

func TestTopologyHoldsInTheFileAsWritten(t *testing.T) {
	folder := t.TempDir()
	curvesOf := func(path string) (curves []md.Curve) {
		d, _, err := convert.Load(t.Context(), path, convert.Options{})
		sample.Must(0, err)
		sample.Must(convert.Drawing(t.Context(), d, convert.Options{Exact: true})) // chains a DXF's entities
		for c := range d.Curves {
			curves = append(curves, *c)
		}
		return curves
	}
	for seed, format := range []string{"svg", "svg", "dxf", "mdspline", "mdpack", "bezier.json"} {
		in, out := filepath.Join(folder, "in."+format), filepath.Join(folder, "out."+format)
		file := sample.Must(os.Create(in))
		sample.Must(convert.Builtin().Known("."+format).Writer.Write(t.Context(), file, crowded(sample.New(uint64(seed))), formats.WriteOptions{}))
		sample.Must(0, file.Close())
		for _, topology := range []convert.Topology{convert.KeepTopology, convert.IgnoreTopology} {
			options := convert.Options{Tolerance: formats.Length{Value: 1}, Topology: topology}
			if seed == 0 {
				sample.Must(convert.InPlace(t.Context(), in, out, nil, options))
			} else {
				sample.Must(convert.File(t.Context(), in, out, options))
			}
			faults := sample.BrokenTopology(curvesOf(in), curvesOf(out), 1)
			if (len(faults) == 0) != (topology == convert.KeepTopology) {
				t.Errorf("%s, topology %d: %q", format, topology, faults)
			}
		}
	}
}
