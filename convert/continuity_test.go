package convert_test

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/compact"
)

func TestContinuityThatCannotBeHadIsRefusedWithItsCause(t *testing.T) {
	in := filepath.Join(testkit.Root(), "testdata", "recipes", "cam.svg")
	for cause, o := range map[string]convert.Options{
		"--max-degree 1":        {Continuity: compact.G1, MaxDegree: 1},
		"--max-degree 2":        {Continuity: compact.G2, MaxDegree: 2},
		"--form lines-and-arcs": {Continuity: compact.G2, Form: compact.LinesAndArcs, Given: []string{"form"}},
		"unless --form any":     {Continuity: compact.G2, For: convert.Cutting},
		"this dxf output":       {Continuity: compact.G2, FormatOptions: map[string]string{"version": "R12"}},
		"--exact":               {Continuity: compact.G1, Exact: true},
	} {
		_, err := convert.File(t.Context(), in, filepath.Join(t.TempDir(), "out.dxf"), o)
		if !errors.Is(err, convert.ErrUsage) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", cause, err)
		}
	}
}
