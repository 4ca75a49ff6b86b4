//go:build interop

package interop_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

func TestSimplifiedDXFPassesTheAuditAndRendersTheSame(t *testing.T) {
	folder := t.TempDir()
	testkit.Succeed(t, folder, nil, python, script("simplify_test.py"), "make")
	files := sample.Must(filepath.Glob(filepath.Join(folder, "R*.dxf")))
	for _, in := range files {
		mdspline(t, folder, "simplify", in, "out.dxf", "--tolerance", "0.06")
		mdspline(t, folder, "compare", in, "out.dxf", "--tolerance", "0.06")
		testkit.Succeed(t, folder, nil, python, script("simplify_test.py"), in, "out.dxf")
	}
	if len(files) != 6 {
		t.Errorf("ezdxf made %q", files)
	}
}

func TestChromiumPaintsEachSimplifiedCaseTheSame(t *testing.T) {
	folder := t.TempDir()
	var pairs [][2]string
	for _, name := range sample.Must(filepath.Glob(filepath.Join(testkit.Root(), "test", "cases", "simplify", "*.txtar"))) {
		for _, file := range sample.Must(txtar.ParseFile(name)).Files {
			if strings.HasSuffix(file.Name, ".svg") {
				testkit.Write(t, folder, "in.svg", string(file.Data))
				pairs = append(pairs, [2]string{string(file.Data), mdspline(t, folder, "simplify", "in.svg", "-", "--tolerance", "0.04").Stdout})
			}
		}
	}
	if len(pairs) < 8 {
		t.Fatalf("there are %d cases", len(pairs))
	}
	paintedAlike(t, folder, pairs)
}
