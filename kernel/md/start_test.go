package md_test

import (
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
)

func TestStartAtKeepsEverySegment(t *testing.T) {
	for seed := range 100 {
		r := sample.New(uint64(seed))
		c := r.Curve(1+r.IntN(6), 4)
		before, m := c.Bezier().Pieces, len(c.Degrees)
		first := r.IntN(20) - 10
		after := c.StartAt(first).Bezier().Pieces
		if !c.Closed {
			first = 0
		}
		for i, piece := range after {
			if want := before[((i+first)%m+m)%m]; piece.At(0.3).Dist(want.At(0.3)) > 1e-9 {
				t.Fatalf("seed %d: segment %d is %v, want %v", seed, i, piece, want)
			}
		}
	}
}
