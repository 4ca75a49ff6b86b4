package compact

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// BenchmarkRounds reports, beside the time, how many rounds a crowded drawing takes and how often each stretch is fitted.
func BenchmarkRounds(b *testing.B) {
	r := sample.New(1)
	tiles := r.Tiling(10, 40, 30)
	var drifted, contours []md.Curve
	for _, tile := range tiles { // Relative coordinates that were rounded leave each outline a little to the side.
		drifted = append(drifted, tile.Transform(geom.Translation(geom.Pt(r.Between(-0.04, 0.04), r.Between(-0.04, 0.04)))))
	}
	for k := range 30 {
		contours = append(contours, sample.Polar(300, func(a float64) float64 { return 60 + 0.4*float64(k) + 5*math.Sin(7*a) }))
	}
	for name, curves := range map[string][]md.Curve{"shared": tiles, "drifted": drifted, "contours": contours} {
		b.Run(name, func(b *testing.B) {
			d := Drawing{Curves: curves, Tolerance: 1, Options: func(int) Options { return Options{Tolerance: 1} }}
			var f *networkFit
			for b.Loop() {
				f = sample.Must(newNetworkFit(b.Context(), &d, 1e-9))
				sample.Must(f.run(b.Context()))
			}
			b.ReportMetric(float64(f.round+1), "rounds")
			b.ReportMetric(float64(f.fits)/float64(len(f.results)), "fits/stretch")
		})
	}
}
