//go:build interop

package interop_test

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/mdpack"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// installReader packs the JavaScript reader and installs it in a new folder, outside the checkout.
func installReader(t *testing.T) (folder, module string) {
	t.Helper()
	folder, source := t.TempDir(), t.TempDir()
	if err := os.CopyFS(source, os.DirFS(filepath.Join(testkit.Root(), "plugins", "browser", "reader"))); err != nil {
		t.Fatal(err)
	}
	testkit.Succeed(t, source, nil, "npm", "pack", "--silent")
	testkit.Succeed(t, folder, nil, "npm", "install", "--silent", "--prefix", ".", sample.Must(filepath.Glob(filepath.Join(source, "*.tgz")))[0])
	return folder, testkit.Read(t, folder, "node_modules", "mdspline", "dist", "mdspline.js")
}

// randomDrawing has curves of every kind, with the borders, copies and arcs that .mdpack stores in ways of their own.
func randomDrawing(r sample.Rand, flat bool) *formats.Drawing {
	outline, curve := r.Outline(8), r.Curve(1+r.IntN(6), 7)
	turn := geom.Scaling(1, float64(1-2*r.IntN(2)), 1).Then(geom.Rotation(r.Between(0, 2*math.Pi))).Then(geom.Translation(geom.Pt(30, 7)))
	plate := sample.Plate().Transform(geom.Scaling(0.1, 0.1, 1).Then(geom.Translation(geom.Pt(-40, 0))))
	curves := []md.Curve{
		outline, outline.Transform(turn), outline.Reverse(), plate, plate.Reverse().Transform(turn),
		sample.Circle(geom.Pt(r.Between(50, 60), 3), 2.5), formats.Dot(geom.Pt(1, -3)),
	}
	if !flat {
		curves = append(curves, curve, curve.Reverse(), curve.Transform(turn), r.Curve(1+r.IntN(3), 25), outline)
	}
	style := &formats.Style{Width: r.Between(0, 1)}
	return &formats.Drawing{Units: formats.Inch, Shapes: []formats.Shape{
		{ID: "é€\n", Layer: "cut", Curves: curves}, {Style: style, Curves: r.Tiling(2, 5, 12)}, {Layer: "cut", Curves: curves[:1]}, {},
	}}
}

// mixedDrawing has flat curves, repeats of them and curves in space in any order, so that z is coded after each kind.
func mixedDrawing(r sample.Rand) *formats.Drawing {
	var curves []md.Curve
	for range 12 {
		points := r.Points(2+r.IntN(4), r.Chance(2))
		isShort := r.Chance(2)
		for i, p := range points {
			p.Z *= float64(1 - 2*r.IntN(2))
			if isShort {
				p = geom.Point{X: math.Round(99 * p.X), Y: math.Round(99*p.Y) + float64(100*i), Z: math.Round(9 * p.Z)}
			}
			points[i] = p
		}
		c := sample.Polyline(false, points...)
		if len(curves) > 0 && r.Chance(2) {
			c = curves[r.IntN(len(curves))]
			c = []md.Curve{c, c.Reverse(), c.Transform(geom.Translation(geom.Pt(7, 3)))}[r.IntN(3)]
		}
		curves = append(curves, c)
	}
	return &formats.Drawing{Shapes: []formats.Shape{{Curves: curves}}}
}

// writeRandomFiles writes .mdspline and .mdpack files, and beside each what Go reads from it, in both JSON forms.
func writeRandomFiles(t *testing.T, folder string) (names []string) {
	t.Helper()
	to := func(in, out string, options convert.Options) string {
		sample.Must(convert.File(t.Context(), filepath.Join(folder, in), filepath.Join(folder, out), options))
		return out
	}
	for seed := range 240 {
		var text strings.Builder
		d := randomDrawing(sample.New(uint64(seed)), seed%2 == 0)
		if seed >= 120 {
			d = mixedDrawing(sample.New(uint64(seed)))
		}
		sample.Must(convert.Builtin().Known("mdspline").Writer.Write(t.Context(), &text, d, formats.WriteOptions{}))
		source := filepath.Base(testkit.Write(t, folder, fmt.Sprintf("%d.mdspline", seed), text.String()))
		within := convert.Options{Tolerance: formats.Length{Value: math.Pow10(-1 - seed%3)}}
		names = append(names, source, to(source, source+".exact.mdpack", convert.Options{}), to(source, source+".mdpack", within))
	}
	for _, name := range []string{
		"sample.mdspline", "pens.mdspline", "sample.mdpack", "pens.mdpack", "parts.mdpack", "badge.mdpack", "bracket.mdpack",
		"heights.mdpack",
	} {
		names = append(names, filepath.Base(testkit.Write(t, folder, name, testkit.Read(t, testkit.Data("v1/"+name)))))
	}
	for _, name := range names {
		to(name, name+".go.mdspline", convert.Options{})
		to(name, name+".go.bezier.json", convert.Options{})
	}
	return names
}

// writePacks puts the files that writeRandomFiles made into all.mdpack, and copies the frozen samples of version 2.
func writePacks(t *testing.T, folder string, names []string) {
	t.Helper()
	var entries []mdpack.Entry
	for _, name := range names {
		d, _, err := convert.Load(t.Context(), filepath.Join(folder, name), convert.Options{})
		entries = append(entries, mdpack.Entry{Name: name, Drawing: sample.Must(d, err)})
	}
	var pack strings.Builder
	sample.Must(mdpack.WritePack(t.Context(), &pack, entries))
	testkit.Write(t, folder, "all.mdpack", pack.String())
	sample.Must(0, os.CopyFS(filepath.Join(folder, "v2"), os.DirFS(testkit.Data("v2"))))
}

func inBase64(text string) string { return base64.StdEncoding.EncodeToString([]byte(text)) }

// unusualPaints has what the frozen sample of paints lacks.
const unusualPaints = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 90">
<linearGradient id="a"><stop stop-color="currentColor" stop-opacity=".5"/><stop offset="1" stop-color="gold"/></linearGradient>
<linearGradient id="b" href="#a" x1=".5" x2=".3" y2=".1" spreadMethod="repeat"/>
<radialGradient id="c" href="#a" r=".2" fx=".6" spreadMethod="reflect"/>
<radialGradient id="d" href="#a" r=".2" fx=".9" fr=".05"/>
<radialGradient id="e" href="#a" r=".1" fr=".25" spreadMethod="reflect"/>
<path d="M2 2h40v25H2z" fill="url(#b)"/><path d="M47 2h40v25H47z" fill="url(#c)"/>
<path d="M2 31h40v25H2z" fill="url(#d)"/><path d="M47 31h40v25H47z" fill="url(#e)"/>
<path d="M5 62h30v20z" fill="none" stroke="red" stroke-width="6" stroke-dasharray="20 8" vector-effect="non-scaling-stroke"/>
<g stroke="blue" stroke-width="8" stroke-linecap="round"><path d="M50 70h0M70 70z"/><path d="M60 80z"/></g></svg>`

func paintsAsTheBrowserDoes(t *testing.T, folder, module string) {
	t.Helper()
	paths := []string{testkit.Data("v2/paints.svg"), testkit.Data("recipes/icons/home.svg"), testkit.Write(t, folder, "unusual.svg", unusualPaints)}
	sources := map[string]string{}
	for _, path := range paths {
		sources[strings.TrimSuffix(filepath.Base(path), ".svg")] = testkit.Read(t, path)
	}
	pack := mdspline(t, folder, append([]string{"pack", "-"}, paths...)...).Stdout
	bracket := mdspline(t, folder, "convert", testkit.Data("bracket.dxf"), "-", "--to", "mdpack").Stdout
	page := fmt.Sprintf(`<!DOCTYPE html><title></title><script>
		const reader = "data:text/javascript;base64,%s", file = "data:;base64,%s", bracket = "data:;base64,%s", sources = %s</script>`,
		inBase64(module), inBase64(pack), inBase64(bracket), sample.Must(json.Marshal(sources)))
	inChromium(t, folder, page+manualExamples(t, folder, bracket)+"<body>", "reader_draw_test.js")
}

// manualExamples returns a script that declares the manual's examples for the reader, and the files that they fetch.
func manualExamples(t *testing.T, folder, bracket string) string {
	t.Helper()
	var examples []string
	manual := testkit.Read(t, testkit.Root(), "docs", "recipes.md") + testkit.Read(t, testkit.Root(), "plugins", "browser", "reader", "README.md")
	for _, match := range regexp.MustCompile("(?s)```js\n(.*?)```").FindAllStringSubmatch(manual, -1) {
		examples = append(examples, match[1])
	}
	inURL := func(data string) string { return "data:;base64," + inBase64(data) }
	files := map[string]string{
		"bracket.mdpack": inURL(bracket),
		"icons.mdpack":   inURL(mdspline(t, folder, "pack", "-", testkit.Data("recipes/icons")).Stdout),
		"map.mdpack":     inURL(mdspline(t, folder, "convert", testkit.Data("recipes/map.svg"), "-", "--to", "mdpack", "--tolerance", "0.25px").Stdout),
	}
	return fmt.Sprintf("<script>const examples = %s, exampleFiles = %s</script>", sample.Must(json.Marshal(examples)), sample.Must(json.Marshal(files)))
}

func TestJavaScriptReader(t *testing.T) {
	folder, module := installReader(t)
	t.Run("size", func(t *testing.T) {
		var zipped bytes.Buffer
		w := gzip.NewWriter(&zipped)
		sample.Must(w.Write([]byte(module)))
		if err := w.Close(); err != nil || zipped.Len() >= 9000 {
			t.Errorf("%d bytes gzipped: %v", zipped.Len(), err)
		}
	})
	t.Run("shakes out", func(t *testing.T) {
		testkit.Write(t, folder, "entry.js", `export { read, path2D } from "mdspline";`)
		bundle := testkit.Succeed(t, folder, nil, "npx", "--yes", "esbuild@0.28.2", "entry.js", "--bundle", "--format=esm").Stdout
		for word, isWanted := range map[string]bool{"checksum": true, "Path2D": true, "Gradient": false, "isPointInPath": false, "svg": false} {
			if strings.Contains(bundle, word) != isWanted {
				t.Errorf("a bundle of read and path2D should have %q: %t", word, isWanted)
			}
		}
	})
	t.Run("paints as the browser does", func(t *testing.T) { paintsAsTheBrowserDoes(t, folder, module) })
	t.Run("agrees with Go", func(t *testing.T) {
		names := writeRandomFiles(t, folder)
		testkit.Write(t, folder, "names.json", string(sample.Must(json.Marshal(names))))
		writePacks(t, folder, names)
		testkit.Write(t, folder, "test.mjs", testkit.Read(t, script("reader_test.mjs")))
		t.Log(testkit.Succeed(t, folder, nil, "node", "test.mjs").Stdout)
	})
	t.Run("draws", func(t *testing.T) {
		for _, format := range []string{"mdspline", "mdpack"} {
			file := mdspline(t, folder, "convert", testkit.Data("badge.svg"), "-", "--to", format).Stdout
			page := fmt.Sprintf(`<!DOCTYPE html><title></title><script>
				const reader = "data:text/javascript;base64,%s", file = "data:;base64,%s", source = "data:image/svg+xml;base64,%s"</script>`,
				inBase64(module), inBase64(file), inBase64(testkit.Read(t, testkit.Data("badge.svg"))))
			inChromium(t, folder, page, "reader_canvas_test.js")
		}
	})
}
