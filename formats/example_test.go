package formats_test

import (
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func ExampleDrawing_Transform() {
	triangle := formats.Shape{
		Style:  &formats.Style{Stroke: formats.Solid(formats.Color{}), Width: 0.5},
		Curves: []md.Curve{md.Polygon(geom.Pt(0, 0), geom.Pt(10, 0), geom.Pt(0, 5))},
	}
	d := &formats.Drawing{Units: formats.Millimetre, Shapes: []formats.Shape{triangle}}
	mirrored := d.Transform(geom.Scaling(-3, 3, 3))
	fmt.Println("from x =", mirrored.Bounds().Min.X, "with a stroke of", mirrored.Shapes[0].Style.Width)
	fmt.Println("the source still has", d.Shapes[0].Style.Width)
	// Output:
	// from x = -30 with a stroke of 1.5
	// the source still has 0.5
}
