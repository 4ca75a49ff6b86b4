package cutout_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mdspline/mdspline/internal/geometry/cutout"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// A line across a plate makes two parts of it, and a hole that is drawn twice counts once.
func ExampleDivide() {
	across := md.Curve{Degrees: []int{1}, Points: []geom.Point{geom.Pt(5, 0), geom.Pt(5, 10)}}
	cuts := []md.Curve{squareAt(0, 0, 10), squareAt(1, 1, 2), squareAt(1, 1, 2), across}
	division, err := cutout.Divide(context.Background(), 0.001, cuts, false)
	if err != nil {
		log.Fatal(err)
	}
	body := division.Bodies[0]
	fmt.Printf("%d parts, of area %.0f\n", body.Parts, enclosed(body.Region))
	fmt.Printf("%.0f is doubled, and %.0f is common\n", division.Cuts[2].Doubled.Length, division.Cuts[3].Common.Length)
	// Output:
	// 2 parts, of area 96
	// 8 is doubled, and 10 is common
}
