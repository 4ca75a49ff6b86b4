//go:build interop

package interop_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
)

func TestKernelAgreesWithScipy(t *testing.T) {
	type check struct {
		Source, Inserted, Elevated bspline.Curve
		Knot                       float64
		Parameters                 []float64
		Values                     []geom.Point
	}
	var checks []check
	for r := sample.New(1); len(checks) < 180; {
		degree := 1 + len(checks)%9
		c := check{Source: r.BSpline(degree+2+r.IntN(60), degree)}
		if c.Source.Periodic {
			continue // scipy's insertion does not wrap in the same way
		}
		from, to := c.Source.Domain()
		for range 200 {
			c.Parameters = append(c.Parameters, r.Between(from, to))
		}
		c.Knot, c.Values = r.Between(from, to), c.Source.Sample(nil, c.Parameters)
		c.Inserted, c.Elevated = sample.Must(c.Source.Insert(c.Knot)), sample.Must(c.Source.Elevate(2))
		checks = append(checks, c)
	}
	folder := t.TempDir()
	file := testkit.Write(t, folder, "cases.json", string(sample.Must(json.Marshal(checks))))
	if got := testkit.Succeed(t, folder, nil, python, script("scipy_test.py"), file).Stdout; got != "180\n" {
		t.Errorf("scipy checked %q cases", got)
	}
}

func TestEzdxfFindsNothingToFix(t *testing.T) {
	folder, arguments := t.TempDir(), []string{script("ezdxf_test.py")}
	named := testkit.Write(t, folder, "named.mdspline", `{"format":"mdspline","version":1,"shapes":[
		{"id":"a\n0\nEOF","layer":"<切る>/*:?","curves":[{"degrees":[5],"points":[[0,0],[1,4],[2,-3],[3,5],[4,1],[5,0]]}]}]}`)
	for _, in := range []string{testkit.Data("plate.dxf"), testkit.Data("bracket.dxf"), testkit.Data("badge.svg"), named} {
		for _, flag := range []string{"--exact", "--effort=normal", "--option=version=R12", "--option=outline=spline", "--form=lines-and-arcs"} {
			out := fmt.Sprintf("%d.dxf", len(arguments))
			mdspline(t, folder, "convert", in, out, flag)
			arguments = append(arguments, out)
		}
	}
	testkit.Succeed(t, folder, nil, python, arguments...)
}

func TestAdmeshFindsNothingToMend(t *testing.T) {
	for _, name := range []string{"plate.dxf", "bracket.dxf", "badge.svg"} {
		for _, encoding := range []string{"binary", "ascii"} {
			folder := t.TempDir()
			mdspline(t, folder, "convert", testkit.Data(name), "solid.stl", "--option", "height=3mm", "--option", "encoding="+encoding)
			checkWithAdmesh(t, folder, "solid.stl", name+", "+encoding)
		}
	}
}

var repairs = regexp.MustCompile(`(Total disconnected facets|Degenerate facets|Edges fixed|Facets removed|Facets added|Facets reversed|Backwards edges|Normals fixed) *: *(\d+)`)

func checkWithAdmesh(t *testing.T, folder, solid, what string) {
	found := repairs.FindAllStringSubmatch(testkit.Succeed(t, folder, nil, "admesh", solid).Stdout, -1)
	if len(found) != 8 {
		t.Fatalf("admesh reported %q", found)
	}
	for _, repair := range found {
		if repair[2] != "0" {
			t.Errorf("%s: %s", what, repair[0])
		}
	}
}

func TestPythonPlugin(t *testing.T) {
	t.Run("on a socket", func(t *testing.T) { usePythonPlugin(t, "MDSPLINE_PLUGIN_TLS=0") })
	t.Run("on a port, as on Windows", func(t *testing.T) { usePythonPlugin(t, "MDSPLINE_PLUGIN_TLS=1") })
}

func usePythonPlugin(t *testing.T, transport string) {
	folder := t.TempDir()
	environment := []string{"MDSPLINE_PLUGIN_PATH=" + filepath.Join(testkit.Root(), "plugins", "example"), "PYTHONDONTWRITEBYTECODE=1", transport}
	run := func(line string) testkit.Result {
		return testkit.Run(t, folder, environment, testkit.Binary, strings.Fields(line)...)
	}
	testkit.Write(t, folder, "bracket.dxf", testkit.Read(t, testkit.Data("bracket.dxf")))
	for _, line := range []string{
		"convert bracket.dxf bracket.xy --tolerance 0.01", "convert bracket.xy back.dxf --tolerance 0.02", "compare bracket.dxf back.dxf --tolerance 0.03",
	} {
		if result := run(line); result.Status != 0 {
			t.Fatalf("%s: %s%s", line, result.Stdout, result.Stderr)
		}
	}
	testkit.Write(t, folder, "bad.xy", "0 0\n1 one\n")
	if result := run("convert bad.xy bad.svg"); result.Status != 1 || !regexp.MustCompile("bad.xy.*line 2: expected two numbers").MatchString(result.Stderr) {
		t.Errorf("status %d: %s", result.Status, result.Stderr)
	}
}
