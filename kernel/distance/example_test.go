package distance_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

func ExampleHausdorff() {
	arch := []bezier.Curve{bezier.New(geom.Pt(0, 0), geom.Pt(5, 2), geom.Pt(10, 0))}
	chord := []bezier.Curve{bezier.New(geom.Pt(0, 0), geom.Pt(10, 0))}
	result, err := distance.Hausdorff(context.Background(), arch, chord, distance.Accuracy{Absolute: 1e-6})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("from %.4f to %.4f\n", result.Lower, result.Upper)
	// Output: from 1.0000 to 1.0000
}
