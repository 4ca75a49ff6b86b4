package bezier_test

import (
	"fmt"
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

func ExamplePath() {
	circle := bezier.Path{Pieces: bezier.Arc{U: geom.Pt(2, 0), V: geom.Pt(0, 2), Sweep: 2 * math.Pi}.Curves()}
	_, distance := circle.Closest(geom.Pt(3, 4))
	fmt.Printf("length %.3f, area %.3f, curvature %.1f\n", circle.Length(), circle.SignedArea(), circle.Curvature(0.5))
	fmt.Printf("%.0f from (3, 4), and winds %d time round the origin\n", distance, circle.Winding(geom.Pt(0, 0)))
	// Output:
	// length 12.566, area 12.566, curvature 0.5
	// 3 from (3, 4), and winds 1 time round the origin
}
