//go:build interop

package interop_test

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// inChromium runs a script at the end of a page. The script's function check throws if it fails.
func inChromium(t *testing.T, folder, page, name string) {
	t.Helper()
	page += "<script>" + testkit.Read(t, script(name)) + `
check().then(() => "passed", e => e.message).then(text => document.title = "verdict: " + text)</script>`
	arguments := append(testkit.Chromium(t.TempDir()), "--virtual-time-budget=60000")
	result := testkit.Succeed(t, folder, nil, "chromium", append(arguments, "file://"+testkit.Write(t, folder, "test.html", page))...)
	if verdict := regexp.MustCompile("(?s)<title>.*?</title>").FindString(result.Stdout); verdict != "<title>verdict: passed</title>" {
		t.Errorf("%s\n%s", verdict, result.Stderr)
	}
}

// paintedAlike requires that Chromium give the two SVG documents of each pair the same size and the same picture.
func paintedAlike(t *testing.T, folder string, pairs [][2]string) {
	t.Helper()
	inChromium(t, folder, fmt.Sprintf("<!DOCTYPE html><title></title><script>const pairs = %s</script>", sample.Must(json.Marshal(pairs))), "alike_test.js")
}

func TestBezierJSONOnACanvas(t *testing.T) {
	source := base64.StdEncoding.EncodeToString([]byte(testkit.Read(t, testkit.Data("badge.svg"))))
	for _, degree := range []string{"2", "3"} {
		folder := t.TempDir()
		drawing := mdspline(t, folder, "convert", testkit.Data("badge.svg"), "-", "--to", "bezier", "--max-degree", degree).Stdout
		inChromium(t, folder, fmt.Sprintf(`<!DOCTYPE html><title></title><script>const drawing = %s, source = "data:image/svg+xml;base64,%s"</script>`,
			drawing, source), "canvas_test.js")
	}
}

func TestPreviewPage(t *testing.T) {
	folder := t.TempDir()
	var large strings.Builder
	large.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1010 1010">`)
	for row := range 100 {
		fmt.Fprintf(&large, `<path fill="none" stroke="red" d="M5 %d`, 10*row+9)
		for i := range 1000 {
			fmt.Fprintf(&large, "c.1 %.2f .8 %.2f 1 0", 3+math.Sin(float64(i*row)), 2+math.Cos(float64(i)))
		}
		large.WriteString(`"/>`)
	}
	testkit.Write(t, folder, "large.svg", large.String()+"</svg>")
	testkit.Write(t, folder, "small.svg", strings.Replace(testkit.Read(t, testkit.Data("badge.svg")), "</svg>",
		`<path fill="none" stroke="red" d="M6 6c3 9 5-4 9 2"/></svg>`, 1))
	for name, flag := range map[string]string{"small": "--tolerance=0.05", "large": "--exact"} {
		mdspline(t, folder, "preview", name+".svg", name+".html", flag)
		inChromium(t, folder, testkit.Read(t, filepath.Join(folder, name+".html")), "preview_test.js")
	}
}

// A unit test holds the reader to the same table. Chromium paints both the source and what was written from it.
func TestCSSInChromium(t *testing.T) {
	type converted struct {
		testkit.CSSCase
		Converted string `json:"converted"`
	}
	folder := t.TempDir()
	var cases []converted
	for _, c := range testkit.CSSCases(t) {
		testkit.Write(t, folder, "in.svg", c.SVG)
		cases = append(cases, converted{c, mdspline(t, folder, "convert", "in.svg", "-", "--to", "svg").Stdout})
	}
	inChromium(t, folder, fmt.Sprintf("<!DOCTYPE html><title></title><script>const cases = %s</script>", sample.Must(json.Marshal(cases))), "css_test.js")
}
