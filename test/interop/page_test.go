//go:build interop

package interop_test

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// coast is a drawing that takes the page some seconds.
func coast() string {
	var text strings.Builder
	text.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1010 1010">`)
	for row := range 100 {
		fmt.Fprintf(&text, `<path fill="none" stroke="red" d="M5 %d`, 10*row+9)
		for i := range 1000 {
			fmt.Fprintf(&text, " %d %.3f", i+6, float64(10*row+9)+3*math.Sin(float64(i*(row+90))/700)*math.Cos(float64(i)/31))
		}
		text.WriteString(`"/>`)
	}
	return text.String() + "</svg>"
}

func TestBrowserPage(t *testing.T) {
	folder := t.TempDir()
	testkit.Succeed(t, testkit.Root(), nil, "go", "run", "./plugins/browser", filepath.Join(folder, "mdspline.html"))
	if size := len(testkit.Read(t, folder, "mdspline.html")); size > 5_000_000 {
		t.Errorf("the page has %d bytes", size)
	}
	for _, name := range []string{"bracket.dxf", "badge.svg", "v1/parts.mdpack"} {
		testkit.Write(t, folder, filepath.Base(name), testkit.Read(t, testkit.Data(name)))
	}
	testkit.Write(t, folder, "coast.svg", coast())
	testkit.Write(t, folder, "test.mjs", testkit.Read(t, script("page_test.mjs")))
	testkit.Succeed(t, folder, nil, "npm", "install", "--silent", "--prefix", ".", "playwright-core@1.66.1")
	t.Log(testkit.Succeed(t, folder, []string{"MDSPLINE=" + testkit.Binary}, "node", "test.mjs").Stdout)
}
