package intersect_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/intersect"
)

func ExamplePaths() {
	arch := intersect.Path{bezier.New(geom.Pt(0, 0), geom.Pt(2, 8), geom.Pt(4, 0))}
	level := intersect.Path{bezier.New(geom.Pt(0, 3), geom.Pt(4, 3))}
	contacts, err := intersect.Paths(context.Background(), arch, level, 1e-9)
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range contacts {
		fmt.Printf("x = %.3f, crossing: %t\n", c.At.X, c.Crosses)
	}
	// Output:
	// x = 1.000, crossing: true
	// x = 3.000, crossing: true
}
