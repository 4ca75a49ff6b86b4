//go:build interop

package interop_test

import (
	"fmt"
	"image/jpeg"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"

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

// cloudSign has a white background, fills that overlap, a wide stroke and text.
const cloudSign = `<svg xmlns="http://www.w3.org/2000/svg" width="120mm" height="80mm" viewBox="0 0 120 80">
<rect width="120" height="80" fill="#fff"/>
<g fill="#2b7bba"><circle cx="42" cy="31" r="13"/><circle cx="60" cy="24" r="17"/><circle cx="78" cy="32" r="12"/>
<rect x="42" y="30" width="36" height="14"/></g>
<path d="M18 72h84" stroke="#e69100" stroke-width="4" stroke-linecap="round"/>
<text x="60" y="64" font-family="Signwriter" font-weight="bold" font-size="18" text-anchor="middle" fill="#1c2126">Cloud 9</text>
</svg>`

func TestBrowserPage(t *testing.T) {
	folder := t.TempDir()
	testkit.Succeed(t, testkit.Root(), nil, "go", "run", "./plugins/browser", filepath.Join(folder, "mdspline.html"))
	if size := len(testkit.Read(t, folder, "mdspline.html")); size > 8_000_000 {
		t.Errorf("the page has %d bytes", size)
	}
	samples := "bracket.dxf badge.svg plate.dxf v1/parts.mdpack recipes/panel.svg recipes/sign.svg recipes/box.svg recipes/cam.svg recipes/logo.png"
	for name := range strings.FieldsSeq(samples) {
		testkit.Write(t, folder, filepath.Base(name), testkit.Read(t, testkit.Data(name)))
	}
	testkit.Write(t, folder, "cloud.svg", cloudSign)
	testkit.Write(t, folder, "pixels.svg", strings.Replace(cloudSign, `width="120mm" height="80mm"`, "", 1))
	testkit.Write(t, folder, "logo.jpg", asJPEG(testkit.Read(t, folder, "logo.png")))
	testkit.Write(t, folder, "mono.ttf", string(liberationmonoregular.TTF))
	testkit.Write(t, folder, "coast.svg", coast())
	sample.Must(0, os.CopyFS(folder, os.DirFS(script("page"))))
	testkit.Succeed(t, folder, nil, "npm", "install", "--silent", "--prefix", ".", "playwright-core@1.66.1")
	for _, name := range []string{"jobs", "controls"} {
		t.Run(name, func(t *testing.T) {
			t.Log(testkit.Succeed(t, folder, []string{"MDSPLINE=" + testkit.Binary}, "node", name+".test.mjs").Stdout)
		})
	}
}

func asJPEG(file string) string {
	var result strings.Builder
	sample.Must(0, jpeg.Encode(&result, sample.Must(png.Decode(strings.NewReader(file))), nil))
	return result.String()
}
