//go:build interop

package interop_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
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

// collage returns fills and strokes on a coarse grid, so that many touch, coincide and cross at each other's corners.
func collage(seed uint64) string {
	r := sample.New(seed)
	text := `<svg xmlns="http://www.w3.org/2000/svg" width="60mm" height="60mm" viewBox="0 0 60 60">`
	for k := range 24 {
		x, y, size := 5*r.IntN(10), 5*r.IntN(10), 5+5*r.IntN(2)
		fill := []string{"#000", "#000", "#fff"}[r.IntN(3)]
		switch k % 3 {
		case 0:
			text += fmt.Sprintf(`<circle cx="%d" cy="%d" r="%d" fill="%s"/>`, x, y, size, fill)
		case 1:
			text += fmt.Sprintf(`<rect x="%d" y="%d" width="%d" height="10" fill="%s"/>`, x, y, size, fill)
		default:
			text += fmt.Sprintf(`<path d="M%d %dc30 0 -10 %d 15 15" fill="none" stroke="#000" stroke-width="2"/>`, x, y, 2*size)
		}
	}
	return text + `</svg>`
}

func TestWeldsMakeValidFacesAndWatertightSolids(t *testing.T) {
	folder := t.TempDir()
	for seed := range uint64(12) {
		in := testkit.Write(t, folder, "in.svg", collage(seed))
		flags := [][]string{{"--overlaps=weld"}, {"--for=cutting"}, {"--overlaps=silhouette", "--offset=-0.4"}}[seed%3]
		flags = append(flags, "--strokes=outline", "--paper=white")
		faces := []string{"convert", in, fmt.Sprintf("%d.json", seed), "--to=bspline", "--option=curves=edges"}
		mdspline(t, folder, append(faces, flags...)...)
		mdspline(t, folder, append([]string{"convert", in, "solid.stl"}, flags...)...)
		checkWithAdmesh(t, folder, "solid.stl", fmt.Sprint("seed ", seed))
	}
	t.Setenv("DRAWINGS", folder)
	inFreeCAD(t, "freecadcmd", script("freecad_welds_test.py"))
}
