package compact_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// A measured outline turns at every point. Its fair fit turns at none.
func ExampleDiscontinuities() {
	var points []geom.Point
	for i := range 400 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / 400)
		noise := 0.02 * math.Sin(float64(i*i))
		points = append(points, geom.Pt((40+noise)*cos, (30+noise)*sin))
	}
	measured := md.Polygon(points...)

	options := compact.Options{Tolerance: 0.05, Continuity: compact.G2}
	fair, err := compact.Curve(context.Background(), measured, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(compact.Discontinuities(measured, measured, options)) > 300)
	fmt.Println(len(compact.Discontinuities(measured, fair.Curve, options)))
	// Output:
	// true
	// 0
}
