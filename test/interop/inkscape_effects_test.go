//go:build interop

package interop_test

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// TestInkscapeDoesAWholeJob traces a linked logo, welds it to a plate, grows that, adds a contour, and saves a DXF with a kerf.
func TestInkscapeDoesAWholeJob(t *testing.T) {
	folder := t.TempDir()
	environment := freshProfile(folder)
	inkscape := func(arguments ...string) {
		t.Helper()
		testkit.Succeed(t, folder, environment, "xvfb-run", append([]string{"-a", "timeout", "40", "inkscape"}, arguments...)...)
	}
	summaryOf := func(name string) *convert.Summary {
		return sample.Must(convert.Info(t.Context(), filepath.Join(folder, name), convert.Options{}))
	}
	testkit.Write(t, folder, "preferences.xml", savedChoices("org.mdspline", "cut.kerf=0.2 cut.cut=all offset.offset=0.3"))
	testkit.Succeed(t, folder, environment, testkit.Binary, "host", "install", "inkscape")
	testkit.Write(t, folder, "logo.png", testkit.Read(t, testkit.Data("recipes/logo.png")))
	testkit.Write(t, folder, "in.svg", `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
 width="200mm" height="150mm" viewBox="0 0 400 300"><image id="logo" x="20" y="20" width="320" height="240" xlink:href="logo.png"/>
<rect id="plate" x="300" y="200" width="60" height="20" fill="#14507a"/></svg>`)

	// Each effect's result is the group with the first id that is free.
	actions := []string{
		"select-by-id:logo", "org.mdspline.trace.noprefs", "select-clear", "select-by-id:logo", "delete",
		"select-by-id:mdspline1-image1,plate", "org.mdspline.weld.noprefs", "select-clear", "export-filename:welded.svg", "export-do",
		"select-by-id:mdspline2", "org.mdspline.offset.noprefs", "select-clear",
		"select-by-id:mdspline1", "org.mdspline.sticker.noprefs", "export-filename:sticker.svg", "export-do",
	}
	inkscape("--batch-process", "--actions="+strings.Join(actions, ";"), "in.svg")
	const weldedWidth = 162 // mm, from the logo's left end at 18 to the plate's right at 180
	for name, want := range map[string]struct {
		shapes int
		width  float64
	}{"welded.svg": {1, weldedWidth}, "sticker.svg": {2, weldedWidth + 2*0.3 + 2*2}} {
		if s := summaryOf(name); s.Shapes != want.shapes || math.Abs(s.Size[0]-want.width) > 0.3 {
			t.Errorf("%s has %d shapes, %g mm wide:\n%s", name, s.Shapes, s.Size[0], testkit.Read(t, folder, name))
		}
	}

	inkscape("welded.svg", "--export-extension=org.mdspline.cut", "--export-type=dxf", "--export-filename=cut.dxf")
	cut := summaryOf("cut.dxf")
	if kerf := cut.Size[0] - summaryOf("welded.svg").Size[0]; math.Abs(kerf-0.2) > 0.06 || cut.OpenEnds > 0 || cut.Degrees[3] > 0 {
		t.Errorf("the DXF is %g mm wider than the drawing:\n%v", kerf, cut)
	}
}
