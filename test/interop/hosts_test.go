//go:build interop

package interop_test

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// inFreeCAD runs a script from a fresh profile. FreeCAD exits with 0 whatever happens, so the script
// must write its verdict.
func inFreeCAD(t *testing.T, command ...string) (folder string) {
	t.Helper()
	folder = t.TempDir()
	environment := append(freshProfile(folder), "SAMPLES="+testkit.Data(""), "PATH=/usr/bin:/bin")
	testkit.Succeed(t, folder, environment, testkit.Binary, "host", "install", "freecad")
	testkit.Write(t, folder, "user.cfg", `<?xml version="1.0" encoding="UTF-8"?><FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
<FCParamGroup Name="Preferences"><FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParameters>`)
	result := testkit.Run(t, folder, environment, command[0], command[1:]...)
	if verdict, _ := os.ReadFile(folder + "/verdict"); string(verdict) != "passed" {
		t.Fatalf("%s\n%s%s", verdict, result.Stdout, result.Stderr)
	}
	if output := result.Stdout + result.Stderr; strings.Contains(output, "scope") {
		t.Errorf("a link is out of scope:\n%s", output)
	}
	return folder
}

func TestFreeCAD(t *testing.T) {
	folder := inFreeCAD(t, "freecadcmd", script("freecad_console_test.py"))
	mdspline(t, folder, "compare", "bracket.mdspline", "exported.mdspline", "--tolerance", "1e-9")
	mdspline(t, folder, "compare", "bracket.mdspline", "unpacked.mdspline", "--tolerance", "1e-9")
	mdspline(t, folder, "info", "packed.mdpack", "--from", "mdpack")
	mdspline(t, folder, "compare", "badge.mdspline", "badge-exported.mdspline", "--tolerance", "1e-9")
}

func TestFreeCADSketches(t *testing.T) {
	inFreeCAD(t, "freecadcmd", script("freecad_sketch_test.py"))
}

func TestFreeCADSketchesCanBeEdited(t *testing.T) {
	t.Setenv("PLATE", script("testdata/filleted-plate.dxf"))
	inFreeCAD(t, "freecadcmd", script("freecad_editing_test.py"))
}

// Set MDSPLINE_SCREENSHOT to a path to keep a picture of the window.
func TestFreeCADWindow(t *testing.T) {
	freecad, err := exec.LookPath("freecad") // The script's own PATH has only the system's folders.
	if err != nil {
		t.Fatal(err)
	}
	inFreeCAD(t, "xvfb-run", "-a", "-s", "-screen 0 1280x800x24", "timeout", "120", freecad, "-u", "user.cfg", script("freecad_window_test.py"))
}

func TestInkscape(t *testing.T) {
	folder := t.TempDir()
	environment := freshProfile(folder)
	inkscape := func(arguments ...string) {
		t.Helper()
		testkit.Succeed(t, folder, environment, "xvfb-run", append([]string{"-a", "timeout", "60", "inkscape"}, arguments...)...)
	}
	testkit.Succeed(t, folder, environment, testkit.Binary, "host", "install", "inkscape")
	points := regexp.MustCompile(`points="([^"]*)"`).FindStringSubmatch(testkit.Read(t, testkit.Data("badge.svg")))[1]
	testkit.Write(t, folder, "in.svg", `<svg xmlns="http://www.w3.org/2000/svg" width="200mm" height="100mm" viewBox="0 0 400 200">
<linearGradient id="shade"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
<g id="outer" transform="translate(100 100) rotate(20)"><g id="inner" transform="scale(3 2) skewX(10)">
<path id="chosen" style="fill:url(#shade)" d="M`+points+`Z"/></g></g>
<path id="other" transform="translate(300 100)" d="M`+points+`Z"/><text id="words" x="5" y="20">as it was</text></svg>`)
	inkscape("--batch-process", "--actions=export-filename:before.svg;export-do", "in.svg")
	inkscape("--batch-process", "--actions=select-by-id:chosen;org.mdspline.compact.noprefs;export-filename:after.svg;export-do", "in.svg")

	data := regexp.MustCompile(`(?s)(id="chosen".*?\sd=")([^"]*)"`)
	viewState := regexp.MustCompile(`(?s)<sodipodi:namedview.*?/>|sodipodi:docname="[^"]*"`)
	var paths, rests [2]string
	for i, name := range []string{"before.svg", "after.svg"} {
		text := viewState.ReplaceAllString(testkit.Read(t, folder, name), "")
		paths[i], rests[i] = data.FindStringSubmatch(text)[2], data.ReplaceAllString(text, "$1")
	}
	if rests[0] != rests[1] {
		t.Errorf("more than the path changed:\n%s\n%s", rests[0], rests[1])
	}
	if numbers := len(regexp.MustCompile(`\d*\.?\d+`).FindAllString(paths[1], -1)); numbers < 20 || numbers > 200 {
		t.Errorf("600 numbers became %d: %s", numbers, paths[1])
	}
	mdspline(t, folder, "compare", "before.svg", "after.svg", "--tolerance", "0.05mm")

	for format, extension := range map[string]string{"mdspline": "org.mdspline.save", "mdpack": "org.mdspline.save.mdpack"} {
		mdspline(t, folder, "convert", testkit.Data("badge.svg"), "badge."+format)
		inkscape("badge."+format, "--export-filename=opened.svg")
		mdspline(t, folder, "compare", "badge."+format, "opened.svg", "--tolerance", "0.001mm")
		inkscape("opened.svg", "--export-extension="+extension, "--export-type="+format, "--export-filename=saved."+format)
		mdspline(t, folder, "compare", "opened.svg", "saved."+format, "--tolerance", "0.05mm")
		if !strings.Contains(mdspline(t, folder, "convert", "saved."+format, "-", "--from", format, "--to", "mdspline").Stdout, `"id":"flower"`) {
			t.Error("the ids were lost")
		}
	}
}
