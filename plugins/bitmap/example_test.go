package bitmap_test

import (
	"context"
	"fmt"
	"image"
	"image/draw"
	"log"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/bitmap"
)

// In a registry, the format needs no executable.
func ExampleFormat() {
	registry := convert.Builtin()
	registry.Add(bitmap.Format())
	fmt.Println(registry.Known(".png").Name)
	// Output: image
}

func ExampleTrace() {
	m := image.NewRGBA(image.Rect(0, 0, 40, 30))
	draw.Draw(m, image.Rect(5, 5, 25, 15), image.Black, image.Point{}, draw.Src)

	drawing, err := bitmap.Trace(context.Background(), m, formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	size := drawing.Bounds().Size()
	fmt.Println(len(drawing.Shapes), "shape of", size.X, "×", size.Y, drawing.Units)
	// Output: 1 shape of 20 × 10 px
}
