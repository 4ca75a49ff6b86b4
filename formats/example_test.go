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

// A gradient is placed in the drawing, and moves with it.
func ExampleLinearGradient() {
	dusk := formats.LinearGradient(geom.Pt(0, 0), geom.Pt(10, 0),
		formats.Stop{Offset: 0, Color: formats.Color{R: 200}, Opacity: 1},
		formats.Stop{Offset: 1, Color: formats.Color{B: 100}, Opacity: 1})
	d := &formats.Drawing{Shapes: []formats.Shape{{
		Style:  &formats.Style{Fill: dusk.Paint()},
		Curves: []md.Curve{md.Polygon(geom.Pt(0, 0), geom.Pt(10, 0), geom.Pt(0, 5))},
	}}}
	fill := d.Transform(geom.Scaling(-3, 3, 3)).Shapes[0].Style.Fill
	_, to := fill.Gradient.Line()
	fmt.Println("it ends at x =", to.X, "and a DXF gets", fill.Color)
	// Output: it ends at x = -30 and a DXF gets #640032
}

// A style's transparency holds that of the groups, so a renderer that fades whole groups asks for the rest.
func ExampleGroup() {
	world := &formats.Group{ID: "world", Transparency: 0.5}
	island := formats.Shape{
		Group: &formats.Group{ID: "FR", Title: "France", Parent: world},
		Style: &formats.Style{Fill: formats.Solid(formats.Color{}), Transparency: 0.6},
	}
	for _, g := range island.Group.Path() {
		fmt.Println(g.ID, g.Transparency)
	}
	fmt.Println("its own", island.OwnTransparency())
	// Output:
	// world 0.5
	// FR 0
	// its own 0.2
}
