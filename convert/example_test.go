package convert_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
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

const disc = `<svg xmlns="http://www.w3.org/2000/svg" width="40mm" height="40mm" viewBox="0 0 40 40"><circle cx="20" cy="20" r="15"/></svg>`

func ExampleStream() {
	var dxf strings.Builder
	if _, err := convert.Stream(context.Background(), strings.NewReader(disc), &dxf, convert.Options{To: "dxf"}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(dxf.String(), "\nCIRCLE"), "circle")
	// Output: 1 circle
}

func ExampleBatch() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	inputs := []string{"../testdata/plate.dxf", "../testdata/gear.svg"}
	err = convert.Batch(context.Background(), inputs, folder, convert.Options{To: "mdpack"}, func(o convert.Outcome) {
		fmt.Println(filepath.Base(o.Output), o.Err)
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// plate.mdpack <nil>
	// gear.mdpack <nil>
}

func ExampleDrawing() {
	square := md.Polygon(geom.Pt(0, 0), geom.Pt(5, 0), geom.Pt(10, 0), geom.Pt(10, 10), geom.Pt(0, 10))
	d := &formats.Drawing{Shapes: []formats.Shape{{Curves: []md.Curve{square}}}}
	if _, err := convert.Drawing(context.Background(), d, convert.Options{}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(d.Shapes[0].Curves[0].Points), "points")
	// Output: 4 points
}

func ExampleSimplify() {
	var dxf strings.Builder
	options := convert.Options{Tolerance: formats.Length{Value: 0.05, Unit: formats.Millimetre}, Stdout: &dxf}
	report, err := convert.Simplify(context.Background(), "../testdata/bracket.dxf", "-", nil, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("smaller:", report.After.Bytes < report.Before.Bytes)
	fmt.Println("has its text:", strings.Contains(dxf.String(), "\nTEXT"))
	// Output:
	// smaller: true
	// has its text: true
}

func ExampleLoad() {
	d, notes, err := convert.Load(context.Background(), "../testdata/bracket.dxf", convert.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f %s wide\n", d.Bounds().Size().X, d.Units)
	fmt.Println(notes[0].Level, notes[0].Code)
	// Output:
	// 100 mm wide
	// skipped text
}

func ExampleSave() {
	ctx := context.Background()
	d, _, err := convert.Load(ctx, "-", convert.Options{Stdin: strings.NewReader(disc)})
	if err != nil {
		log.Fatal(err)
	}
	var svg strings.Builder
	doubled := d.Transform(geom.Scaling(2, 2, 2))
	if _, err := convert.Save(ctx, doubled, "-", convert.Options{To: "svg", Stdout: &svg}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(regexp.MustCompile(`width="\w+"`).FindString(svg.String()))
	// Output: width="80mm"
}
