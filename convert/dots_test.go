package convert_test

import (
	"fmt"
	"math"
	"path/filepath"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

func TestDotsStayOnTheirCurveInBothCommands(t *testing.T) {
	const tolerance = 0.3
	wave, dots := "0 LWPOLYLINE 90 60", ""
	for i := range 60 {
		vertex := fmt.Sprintf(" 10 %g 20 %.4f", float64(i)/2, 2*math.Sin(float64(i)/6))
		wave += vertex
		if i%17 == 9 {
			dots += " 0 POINT" + vertex
		}
	}
	ctx, folder := t.Context(), t.TempDir()
	in, out := testkit.Write(t, folder, "in.dxf", entities(wave, dots)), filepath.Join(folder, "out.dxf")
	o := options{Tolerance: length(tolerance)}
	for name, run := range map[string]func() (*convert.Report, error){
		"convert":  func() (*convert.Report, error) { return convert.File(ctx, in, out, o) },
		"simplify": func() (*convert.Report, error) { return convert.Simplify(ctx, in, out, nil, o) },
	} {
		report := sample.Must(run())
		shapes := parse(t, testkit.Read(t, out)).Shapes
		if len(shapes) != 4 || report.After.Points > 30 {
			t.Fatalf("%s: %v", name, report)
		}
		for _, dot := range shapes[1:] {
			if _, off := shapes[0].Curves[0].Bezier().Closest(dot.Curves[0].Points[0]); off > tolerance/20 {
				t.Errorf("%s: a dot is %g off its curve", name, off)
			}
		}
	}
}
