package step_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/step"
)

func ExampleFormat() {
	triangle := md.Polygon(geom.Pt(0, 0), geom.Pt(40, 0), geom.Pt(0, 30))
	drawing := &formats.Drawing{Units: formats.Millimetre, Shapes: []formats.Shape{{Layer: "gusset", Curves: []md.Curve{triangle}}}}
	var file strings.Builder
	options := formats.WriteOptions{Options: map[string]string{"height": "3mm"}}
	if _, err := step.Format().Writer.Write(context.Background(), &file, drawing, options); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(file.String(), "ADVANCED_FACE"), "faces")
	// Output: 5 faces
}
