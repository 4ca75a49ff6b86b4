package md_test

import (
	"fmt"
	"log"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func ExampleBuilder() {
	var b md.Builder
	b.MoveTo(geom.Pt(0, 0))
	b.LineTo(geom.Pt(4, 0))
	b.BezierTo(geom.Pt(6, 0), geom.Pt(6, 2))
	c := b.Curve(false)
	end := c.Evaluator().At(c.Period())
	fmt.Println("degrees", c.Degrees, "up to", end.X, end.Y)
	// Output: degrees [1 2] up to 6 2
}

func ExampleCurve_Split() {
	arch := md.Curve{Degrees: []int{2}, Points: []geom.Point{geom.Pt(0, 0), geom.Pt(2, 8), geom.Pt(4, 0)}}
	left, _, err := arch.Split(0.5)
	if err != nil {
		log.Fatal(err)
	}
	size := left.Reverse().Transform(geom.Scaling(10, 10, 10)).Bounds().Size()
	fmt.Println(size.X, "by", size.Y)
	// Output: 20 by 40
}
