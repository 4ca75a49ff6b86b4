//go:build interop

package interop_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// writeTightSVGs writes a drawing that takes every command and shorthand, on a scaled grid and without one, in mm and in px.
func writeTightSVGs(t *testing.T, folder string) (names []string) {
	t.Helper()
	var flower string
	for _, p := range sample.Polar(2000, func(a float64) float64 { return 14 + 3*math.Sin(19*a) + math.Sin(4*a) }).Points {
		flower += fmt.Sprintf(" %.4f %.4f", 75+p.X, 22+p.Y)
	}
	for _, unit := range []string{"mm", "px"} {
		testkit.Write(t, folder, unit+".svg", `<svg xmlns="http://www.w3.org/2000/svg" width="100`+unit+`" height="80`+unit+`" viewBox="0 0 100 80"
fill="none" stroke="black" stroke-width=".5"><polygon points="`+flower+`"/><circle cx="10" cy="10" r="2.5"/>
<path d="M5 30h30a5 5 0 0 1 0 10H5zm3 3h3v3zm6 2a2 2 0 0 0 4 0 2 2 0 0 0-4 0z"/><path d="M20 10a7 7 0 1 1 8 4l.5.5.25 3"/>
<path d="M5 55q5-12 10 0t10 0 10 0"/><path d="M5 70c3-9 8-9 11 0s6 9 14-1 8 1 9 3"/><ellipse cx="70" cy="60" rx="15" ry="6"/></svg>`)
		for _, flag := range []string{"--exact", "--tolerance=0.03"} {
			names = append(names, "R"+unit+flag[:5]+".svg")
			mdspline(t, folder, "convert", unit+".svg", names[len(names)-1], flag)
		}
	}
	if scaled := testkit.Read(t, folder, names[1]); !strings.Contains(scaled, `viewBox="0 0 40000 32000"`) {
		t.Fatal(scaled)
	}
	return names
}

func TestInkscapeAndLibrsvgOpenSVGAtTrueSize(t *testing.T) {
	folder := t.TempDir()
	for _, name := range writeTightSVGs(t, folder) {
		// Each writes the paths anew, from what it understood.
		testkit.Succeed(t, folder, freshProfile(folder), "inkscape", name, "--export-filename=inkscape.svg",
			"--actions=select-all:all;object-to-path;select-all:all;path-reverse")
		mdspline(t, folder, "compare", name, "inkscape.svg", "--tolerance", "0.02")
		testkit.Succeed(t, folder, nil, "rsvg-convert", "--format=svg", "--output=rsvg.svg", name)
		mdspline(t, folder, "compare", name, "rsvg.svg", "--tolerance", "0.02mm")
	}
}

func TestFreeCADOpensSVGAtTrueSize(t *testing.T) {
	folder := t.TempDir()
	names := writeTightSVGs(t, folder)
	t.Setenv("DRAWINGS", folder)
	exported := inFreeCAD(t, "freecadcmd", script("freecad_open_test.py"))
	for _, name := range names {
		mdspline(t, folder, "compare", name, exported+"/"+name+".mdspline", "--align", "--tolerance", "0.002mm")
	}
}

func TestChromiumPaintsTightSVGAsItsSource(t *testing.T) {
	folder := t.TempDir()
	var pairs [][2]string
	for _, name := range writeTightSVGs(t, folder) {
		pairs = append(pairs, [2]string{testkit.Read(t, folder, name[1:3]+".svg"), testkit.Read(t, folder, name)})
	}
	paintedAlike(t, folder, pairs)
}
