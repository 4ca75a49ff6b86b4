//go:build interop

package interop_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// A wing's rib is thinner than the tolerance near its trailing edge, where its two sides are apt to cross.
func TestCompactedRibsMakeValidFacesInFreeCAD(t *testing.T) {
	const ribs, vertices = 12, 160
	folder, drawing := t.TempDir(), "0 SECTION|2 ENTITIES"
	for rib := range ribs {
		drawing += "|0 LWPOLYLINE|70 1"
		chord, camber := 80+10*float64(rib), 0.04+0.01*float64(rib)
		for k := range vertices {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / vertices)
			x := (1 + cos) / 2
			y := (4*camber*x+0.03*sin*(1-x))*(1-x)*(1-x) + 0.0004*sin
			drawing += fmt.Sprintf("|10 %.6f|20 %.6f", chord*x, chord*y+40*float64(rib))
		}
	}
	testkit.Write(t, folder, "ribs.dxf", testkit.DXF(drawing+"|0 ENDSEC|0 EOF"))
	for _, topology := range []string{"keep", "ignore"} {
		mdspline(t, folder, "convert", "ribs.dxf", topology+".json", "--to", "bspline", "--option", "curves=edges",
			"--tolerance", "0.1%", "--topology", topology)
	}
	t.Setenv("DRAWINGS", folder)
	inFreeCAD(t, "freecadcmd", script("freecad_faces_test.py"))
}
