package compact_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/intersect"
	"github.com/mdspline/mdspline/kernel/md"
)

// ring returns a polygon of many sides round a circle.
func ring(radius float64) md.Curve {
	corners := make([]geom.Point, 360)
	for i := range corners {
		sin, cos := math.Sincos(float64(i) * math.Pi / 180)
		corners[i] = geom.Pt(radius*cos, radius*sin)
	}
	return md.Polygon(corners...)
}

func ExampleCurve() {
	result, err := compact.Curve(context.Background(), ring(10), compact.Options{Tolerance: 0.01})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("360 points became", len(result.Curve.Points), "and kept the tolerance:", result.Deviation <= 0.01)
	// Output: 360 points became 3 and kept the tolerance: true
}

// The two rings are nearer than the tolerance, and still do not come to touch.
func ExampleCurves() {
	const tolerance = 0.1
	compacted, err := compact.Curves(context.Background(), compact.Drawing{
		Curves:    []md.Curve{ring(10), ring(10.05)},
		Options:   func(int) compact.Options { return compact.Options{Tolerance: tolerance} },
		Tolerance: tolerance,
	})
	if err != nil {
		log.Fatal(err)
	}
	inner, outer := compacted.Results[0].Curve, compacted.Results[1].Curve
	contacts, err := intersect.Paths(context.Background(), inner.Bezier().Pieces, outer.Bezier().Pieces, 1e-6)
	fmt.Println(len(contacts), "contacts", err)
	// Output: 0 contacts <nil>
}
