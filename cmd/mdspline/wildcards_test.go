package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/testkit"
)

func enterFolderOfDrawings(t *testing.T) {
	t.Helper()
	folder := t.TempDir()
	plate := testkit.Read(t, testkit.Data("plate.dxf"))
	for _, name := range []string{"a.dxf", "B.DXF", "a.dxf.bak", "old [1]/c.dxf", "old 2/d.dxf"} {
		testkit.Write(t, folder, name, plate)
	}
	t.Chdir(folder)
}

func TestWildcardsMatchAsOnWindows(t *testing.T) {
	enterFolderOfDrawings(t)
	for pattern, want := range map[string]string{
		"*.dxf":         "B.DXF, a.dxf",
		"?.dxf.*":       "a.dxf.bak",
		"old [1]/*.dxf": "old [1]/c.dxf",
		"old*/*.dxf":    "old 2/d.dxf, old [1]/c.dxf",
		"*/d.dxf":       "old 2/d.dxf",
		"*.svg":         "",
		"missing/*":     "",
		"\xff*":         "",
	} {
		if got := filepath.ToSlash(strings.Join(matchingPaths(pattern), ", ")); got != want {
			t.Errorf("%q gives %q, want %q", pattern, got, want)
		}
	}
}

func TestOnlyInputsAreExpanded(t *testing.T) {
	enterFolderOfDrawings(t)
	before := shellLeavesWildcards
	shellLeavesWildcards = true
	t.Cleanup(func() { shellLeavesWildcards = before })
	for _, c := range []struct {
		line   string
		status int
		want   string
	}{
		{"convert *.dxf --out-dir out --to svg", done, "2 converted, 0 failed"},
		{"simplify *.dxf --out-dir light", done, "2 converted, 0 failed"},
		{"convert *.dxf *.svg --out-dir more --to svg", failed, "*.svg"},
		{"compare a*.dxf b*.dxf --tolerance 0.1", done, "within the tolerance"},
		{"convert b*.dxf b.svg", done, "B.DXF → b.svg"},
		{"convert *.dxf", wrongUsage, "IN and OUT"},
		{"convert *.dxf all.svg", wrongUsage, "--out-dir"},
		{"pack all.mdpack *.dxf", done, "2 drawings → all.mdpack"},
		{"pack *.dxf a.dxf", wrongUsage, "*.dxf: the output of pack comes first"},
		{"info a.dxf --layer *.dxf", failed, "*.dxf"},
	} {
		var output strings.Builder
		status := run(t.Context(), strings.Fields(c.line), nil, &output, &output)
		if status != c.status || !strings.Contains(output.String(), c.want) {
			t.Errorf("%s: status %d, want %d and %q\n%s", c.line, status, c.status, c.want, &output)
		}
	}
}
