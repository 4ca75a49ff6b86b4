//go:build vectors

package md_test

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// TestVectors checks Bézier extraction against the cases in the file that MDSPLINE_VECTORS names.
func TestVectors(t *testing.T) {
	data, err := os.ReadFile(os.Getenv("MDSPLINE_VECTORS"))
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Name  string
		Curve struct {
			md.Curve
			Points [][3]float64
		}
		Bezier [][][3]float64
	}
	if err := json.Unmarshal(data, &cases); err != nil || len(cases) == 0 {
		t.Fatal(len(cases), err)
	}
	point := func(p [3]float64) geom.Point { return geom.Point{X: p[0], Y: p[1], Z: p[2]} }
	worst := 0.0
	for _, v := range cases {
		c := v.Curve.Curve
		for _, p := range v.Curve.Points {
			c.Points = append(c.Points, point(p))
		}
		if err := c.Validate(); err != nil {
			t.Fatal(v.Name, err)
		}
		for i, piece := range c.Segments() {
			for j, p := range piece.Points {
				worst = max(worst, p.Dist(point(v.Bezier[i][j])))
			}
		}
		if !(worst <= 1e-12) {
			t.Fatalf("%s is off by %g", v.Name, worst)
		}
	}
	t.Logf("%d cases, worst %g", len(cases), worst)
}
