package mdpack_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/mdpack"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// arrows returns a triangle that points up, and one that points down.
func arrows() []mdpack.Entry {
	triangle := md.Polygon(geom.Pt(0, 0), geom.Pt(10, 0), geom.Pt(5, 8))
	up := &formats.Drawing{Shapes: []formats.Shape{{Curves: []md.Curve{triangle}}}}
	down := up.Transform(geom.Scaling(1, -1, 1))
	return []mdpack.Entry{{Name: "up", Drawing: up}, {Name: "down", Drawing: down}}
}

func ExampleWritePack() {
	var file bytes.Buffer
	deviations, err := mdpack.WritePack(context.Background(), &file, arrows())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the drawings have moved by", deviations)
	// Output: the drawings have moved by [0 0]
}

func ExampleReadPack() {
	var file bytes.Buffer
	if _, err := mdpack.WritePack(context.Background(), &file, arrows()); err != nil {
		log.Fatal(err)
	}
	entries, err := mdpack.ReadPack(context.Background(), &file)
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range entries {
		fmt.Println(e.Name, "has its tip at y =", e.Drawing.Shapes[0].Curves[0].Points[2].Y)
	}
	// Output:
	// up has its tip at y = 8
	// down has its tip at y = -8
}
