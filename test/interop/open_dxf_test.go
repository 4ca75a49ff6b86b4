//go:build interop

package interop_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// sheet has every kind of entity that is written, with polylines before other entities, in mm.
const sheet = `0 SECTION|2 HEADER|9 $INSUNITS|70 4|0 ENDSEC
	0 SECTION|2 TABLES|0 LTYPE|2 DASHED|49 4|49 -2|0 LAYER|2 Fold line|62 5|0 ENDSEC|0 SECTION|2 ENTITIES
	0 LWPOLYLINE|70 1|10 0|20 0|10 80|20 0|42 0.41421356237309503|10 90|20 10|10 90|20 60|10 0|20 60
	0 CIRCLE|62 10|10 20|20 15|40 5
	0 LWPOLYLINE|70 1|10 70|20 20|10 85|20 20|10 85|20 30
	0 LINE|8 Fold line|6 DASHED|10 35|20 2|11 35|21 58
	0 ELLIPSE|10 20|20 30|11 8|21 0|40 0.5|41 0|42 6.283185307179586
	0 SPLINE|70 8|71 3|40 0|40 0|40 0|40 0|40 1|40 1|40 1|40 1|10 40|20 40|10 50|20 60|10 70|20 30|10 80|20 50
	0 ARC|10 15|20 45|40 8|50 20|51 160`

// halfEllipse runs clockwise. FreeCAD 0.20 draws every ELLIPSE whole, whoever wrote it.
const halfEllipse = "|0 LINE|10 70|20 10|11 50|21 10|0 ELLIPSE|10 60|20 10|11 10|21 0|40 0.5|41 3.141592653589793|42 0|230 -1"

// writeSheets writes the sheet in each version and unit, and returns the files' names.
func writeSheets(t *testing.T, folder, content string) (names []string) {
	t.Helper()
	testkit.Write(t, folder, "sheet.dxf", testkit.DXF(content+"|0 ENDSEC|0 EOF"))
	for _, version := range []string{"R2000", "R12"} {
		for _, unit := range []string{"mm", "in"} {
			names = append(names, version+"-"+unit+".dxf")
			mdspline(t, folder, "convert", "sheet.dxf", names[len(names)-1], "--to-units", unit, "--option", "version="+version, "--strict")
		}
	}
	return names
}

func TestFreeCADOpensDXFAtTrueSize(t *testing.T) {
	folder := t.TempDir()
	names := writeSheets(t, folder, sheet)
	t.Setenv("DRAWINGS", folder)
	exported := inFreeCAD(t, "freecadcmd", script("freecad_open_test.py"))
	for _, name := range names {
		mdspline(t, folder, "compare", "sheet.dxf", exported+"/"+name+".mdspline", "--tolerance", "0.02mm")
	}
}

func TestInkscapeOpensDXFAtTrueSize(t *testing.T) {
	folder := t.TempDir()
	for _, name := range writeSheets(t, folder, sheet+halfEllipse) {
		// Inkscape would wait at its importer's dialogue, so that is run by itself, as by "Read from file".
		testkit.Succeed(t, folder, nil, python, "/usr/share/inkscape/extensions/dxf_input.py", "--scalemethod=file", "--output=imported.svg", name)
		testkit.Succeed(t, folder, freshProfile(folder), "inkscape", "imported.svg", "--export-filename=opened.svg")
		mdspline(t, folder, "compare", "sheet.dxf", "opened.svg", "--align", "--tolerance", "0.02mm")
		if opened := testkit.Read(t, folder, "opened.svg"); strings.Count(opened, "stroke-dasharray") != 1 {
			t.Errorf("%s: the fold line is not the one dashed line:\n%s", name, opened)
		}
	}
}

// OpenSCAD drops every SPLINE, and with it the hole that one stands for.
func TestOpenSCADKeepsTheHolesOfAPolygonisedPlate(t *testing.T) {
	folder, plate := t.TempDir(), "0 SECTION|2 ENTITIES|0 LWPOLYLINE|70 1|10 0|20 0|10 100|20 0|10 100|20 40|10 0|20 40"
	for hole, sides := range []int{6, 32, 48, 200} {
		plate += "|0 LWPOLYLINE|70 1"
		for _, p := range sample.Polar(sides, func(float64) float64 { return 5 }).Points {
			plate += fmt.Sprintf("|10 %.6f|20 %.6f", p.X+20*float64(hole+1), p.Y+20)
		}
	}
	testkit.Write(t, folder, "plate.dxf", testkit.DXF(plate+"|0 ENDSEC|0 EOF"))
	testkit.Write(t, folder, "plate.scad", `import("out.dxf", $fn = 360);`)
	for _, tolerance := range []string{"0.01", "0.05"} {
		mdspline(t, folder, "convert", "plate.dxf", "out.dxf", "--tolerance", tolerance)
		testkit.Succeed(t, folder, freshProfile(folder), "openscad", "-o", "seen.dxf", "plate.scad")
		mdspline(t, folder, "compare", "plate.dxf", "seen.dxf", "--tolerance", "0.06")
		var seen convert.Summary
		if err := json.Unmarshal([]byte(mdspline(t, folder, "info", "seen.dxf", "--json").Stdout), &seen); err != nil || seen.Closed != 5 {
			t.Errorf("at %s OpenSCAD has %d closed outlines, not 5 (%v)", tolerance, seen.Closed, err)
		}
	}
}
