package manual_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// workshop is a folder in which a recipe has been followed.
type workshop struct {
	*testing.T
	folder string
}

// follow runs the first command under a heading of the recipes, which the README must give too.
func follow(t *testing.T, heading string) workshop {
	t.Helper()
	testkit.DependOnSource(t)
	w := workshop{t, t.TempDir()}
	sample.Must(0, os.CopyFS(filepath.Join(w.folder, "testdata"), os.DirFS(testkit.Data(""))))
	recipe := regexp.MustCompile("(?s)\n## " + heading + "\n.*?```sh\nmdspline ([^\n]*)")
	line := recipe.FindStringSubmatch(testkit.Read(t, testkit.Root(), "docs", "recipes.md"))[1]
	if short := strings.ReplaceAll(line, "testdata/recipes/", ""); !strings.Contains(testkit.Read(t, testkit.Root(), "README.md"), "`"+short+"`") {
		t.Errorf("the README lacks %s", short)
	}
	if messages := w.run(line).Stderr; strings.Contains(messages, "warning") {
		t.Error(messages)
	}
	return w
}

func (w workshop) run(line string) testkit.Result {
	w.Helper()
	return testkit.Succeed(w.T, w.folder, nil, testkit.Binary, strings.Fields(line)...)
}

func (w workshop) info(arguments string) (s convert.Summary) {
	w.Helper()
	sample.Must(0, json.Unmarshal([]byte(w.run("info --json "+arguments).Stdout), &s))
	return s
}

// isReady requires that a file be ready to cut, at a width in mm and with some parts, holes and marks.
func (w workshop) isReady(file string, width float64, counts [3]int) {
	w.Helper()
	const tolerance = 0.06
	s := w.info(file)
	if !s.Ready || s.Units != "mm" || math.Abs(s.Size[0]-width) > tolerance || [3]int{s.Parts, s.Holes, s.Marks} != counts {
		w.Errorf("want %g mm and %v, but got %v", width, counts, &s)
	}
}

func (w workshop) has(file, word string, count int) {
	w.Helper()
	if found := strings.Count(testkit.Read(w.T, w.folder, file), word); found != count {
		w.Errorf("%s has %q %d times, and not %d", file, word, found, count)
	}
}

func TestTheSignHasASheetForEachColour(t *testing.T) {
	w := follow(t, "A sign in three colours")
	const scale = 300.0 / 360                                      // The bar is the widest, at 360 px.
	w.isReady("vinyl/sign-14507a.dxf", 300, [3]int{9, 2, 0})       // the bar, and eight letters
	w.isReady("vinyl/sign-f2a31b.dxf", 216*scale, [3]int{6, 0, 0}) // the sun, and five rays
	if hills := w.info("vinyl/sign-2e8b57.dxf"); !hills.Ready || hills.Parts != 1 {
		t.Error(&hills)
	}
}

func TestTheBoxHasItsKerfAndItsMarks(t *testing.T) {
	w := follow(t, "A box with an engraving")
	w.isReady("box.dxf", 200.2, [3]int{6, 2, 7}) // The marks are the frame, five letters and the counter of the O.
	w.has("box.dxf", "\n13.9\n", 1)              // The round hole was drawn with a radius of 14.
	if marks := w.info("box.dxf --layer marks"); math.Abs(marks.Size[0]-52) > 1e-6 {
		t.Errorf("the frame is %g wide", marks.Size[0])
	}
}

func TestTheStickerHasOneContour(t *testing.T) {
	w := follow(t, "A sticker from a PNG")
	w.isReady("contour.svg --layer CutContour", 64, [3]int{1, 0, 0})
}

func TestThePlotBecomesAPart(t *testing.T) {
	w := follow(t, "A PDF plot into CAD")
	w.isReady("bracket.dxf", 160, [3]int{1, 5, 0})
	w.has("bracket.dxf", "\nCIRCLE\n", 4)
	w.has("bracket.dxf", "\nLWPOLYLINE\n", 2)
}

func TestTheCamIsFair(t *testing.T) {
	w := follow(t, "A scanned cam as a fair solid")
	w.has("cam.step", "MANIFOLD_SOLID_BREP", 1)
	w.has("cam.step", "CYLINDRICAL_SURFACE", 1)
	w.run("convert testdata/recipes/cam-scan.jpg cam.dxf --tolerance 0.1mm --continuity g2")
	w.isReady("cam.dxf", 70.16, [3]int{1, 1, 0})
	if s := w.info("cam.dxf"); s.Joints.G2 != s.Segments {
		t.Error(&s)
	}
}

func TestThePackHasEachIcon(t *testing.T) {
	w := follow(t, "An icon set for the web")
	for _, icon := range sample.Must(os.ReadDir(testkit.Data("recipes/icons"))) {
		name := strings.TrimSuffix(icon.Name(), ".svg")
		w.run("compare testdata/recipes/icons/" + icon.Name() + " icons.mdpack --tolerance 0.02px --option drawing=" + name)
	}
}
