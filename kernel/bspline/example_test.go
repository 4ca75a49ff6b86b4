package bspline_test

import (
	"fmt"
	"log"

	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
)

func ExampleInterpolate() {
	points := []geom.Point{geom.Pt(0, 0), geom.Pt(1, 2), geom.Pt(3, 3), geom.Pt(5, 0)}
	c, err := bspline.Interpolate(points, bspline.InterpolateOptions{})
	if err != nil {
		log.Fatal(err)
	}
	_, distance := c.Bezier().Closest(points[2])
	fmt.Printf("degree %d, and %.6f from the third point\n", c.Degree, distance)
	// Output: degree 3, and 0.000000 from the third point
}
