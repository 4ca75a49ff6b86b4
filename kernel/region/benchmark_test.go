package region_test

import (
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/region"
)

func BenchmarkOffset(b *testing.B) {
	r := sample.New(1)
	for b.Loop() {
		blob := sample.Polar(10, func(float64) float64 { return r.Between(5, 13) })
		blob.Degrees = slices.Repeat([]int{3}, 10)
		blob.Shared = slices.Repeat([]int{2}, 10)
		sample.Must(region.Offset(b.Context(), 0.0033, regionOf(blob), 2, region.RoundJoin))
	}
}
