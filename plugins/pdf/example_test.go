package pdf_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/pdf"
)

func ExampleFormat() {
	file, err := os.Open("testdata/locked.pdf")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	options := formats.ReadOptions{Options: map[string]string{"page": "1", "password": "secret"}}
	drawing, err := pdf.Format().Reader.Read(context.Background(), file, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d shape, %.2f %s wide\n", len(drawing.Shapes), drawing.Bounds().Size().X, drawing.Units)
	// Output: 1 shape, 7.06 mm wide
}
