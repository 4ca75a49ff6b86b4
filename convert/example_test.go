package convert_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
)

func ExampleFile() {
	out := filepath.Join(os.TempDir(), "example-plate.mdspline")
	report, err := convert.File(context.Background(), "../testdata/plate.dxf", out, convert.Options{
		Tolerance: formats.Length{Value: 0.05, Unit: formats.Millimetre},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Before.Curves, "entities became", report.After.Curves, "curve of", report.After.Points, "points")
	// Output: 8 entities became 1 curve of 4 points
}
