package main

import (
	"encoding/json"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// workspace returns a folder with a copy of the samples.
func workspace(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "testdata"), os.DirFS(testkit.Data(""))); err != nil {
		t.Fatal(err)
	}
	return folder
}

func mdspline(t *testing.T, folder, line string) testkit.Result {
	t.Helper()
	return testkit.Run(t, folder, nil, testkit.Binary, strings.Fields(line)...)
}

func TestStatusesAndMessages(t *testing.T) {
	folder := workspace(t)
	for _, c := range []struct {
		line   string
		status int
		want   string
	}{
		{"convert testdata/bracket.dxf b.svg --tolerance 0,05", done, "tolerance 0.05 mm, certified deviation"},
		{"convert testdata/bracket.dxf b.svg --quiet", done, "skipped: 1 × TEXT"},
		{"compare testdata/bracket.dxf b.svg --tolerance 0.002in", done, "within the tolerance"},
		{"compare testdata/bracket.dxf b.svg --tolerance 0.001", failed, "above the tolerance"},
		{"convert testdata/bracket.dxf b.svg --strict", failed, "TEXT"},
		{"convert missing.dxf b.svg", failed, "missing.dxf: no such file"},
		{"convert testdata/plate.dxf nowhere/b.svg", failed, "nowhere does not exist"},
		{"convert testdata/plate.dxf", wrongUsage, "IN and OUT"},
		{"convert testdata/plate.dxf b.svg --effort most", wrongUsage, "use fast, normal or best"},
		{"convert testdata/plate.dxf b.svg --max-degree 6", wrongUsage, "1, 2, 3, 4 or 5"},
		{"convert testdata/plate.dxf b.svg --exact --tolerance 1", wrongUsage, "exclude"},
		{"convert testdata/plate.dxf b.dxf --option version=R9", wrongUsage, "R2000 or R12"},
		{"convert testdata/plate.dxf b.stl --option height=tall", wrongUsage, "such as 3mm"},
		{"convert testdata/plate.dxf -", wrongUsage, "--to"},
		{"convret", wrongUsage, "Did you mean"},
		{"", wrongUsage, "name a command"},
		{"host install blender", wrongUsage, "freecad or inkscape"},
		{"convert testdata/plate.dxf missing.dxf --out-dir out --to svg", failed, "1 converted, 1 failed"},
		{"merge testdata/plate.dxf m.mdspline", done, "8 → 1 curves"},
		{"elevate m.mdspline e.mdspline --degree 5", done, "exact"},
		{"reduce e.mdspline r.mdspline --degree 3 --tolerance 0.01", done, "tolerance 0.01"},
		{"refine m.mdspline r.mdspline --at 0.1,0.35", done, "8 → 10 segments"},
		{"subdivide m.mdspline s.mdspline --levels 2", done, "8 → 32 segments"},
		{"subdivide m.mdspline s.mdspline --levels 40", failed, "50 million"},
		{"info testdata/plate.dxf --join 0", done, "open ends  16"},
		{"formats", done, "--option height=1mm"},
		{"--version", done, "mdspline version"},
		{"completion bash", done, "complete"},
		{"__complete convert --effort f", done, "fast"},
	} {
		if r := mdspline(t, folder, c.line); r.Status != c.status || !strings.Contains(r.Stdout+r.Stderr, c.want) {
			t.Errorf("%s: status %d, want %d and %q\n%s%s", c.line, r.Status, c.status, c.want, r.Stdout, r.Stderr)
		}
	}
}

func TestPipesAndJSON(t *testing.T) {
	var stdout, stderr strings.Builder
	status := run(t.Context(), strings.Fields("convert - - --to mdspline --json"), strings.NewReader(testkit.Read(t, testkit.Data("plate.dxf"))), &stdout, &stderr)
	var report convert.Report
	if err := json.Unmarshal([]byte(stderr.String()), &report); status != done || err != nil || report.After.Points != 4 || report.After.Bytes != int64(stdout.Len()) {
		t.Fatal(status, err, stderr.String())
	}
}

func TestOutputIsTheSameOnAnyNumberOfCores(t *testing.T) {
	var outputs [2]string
	for i, cores := range []string{"1", "8"} {
		outputs[i] = testkit.Succeed(t, "", []string{"GOMAXPROCS=" + cores}, testkit.Binary, "convert", testkit.Data("bracket.dxf"), "-", "--to", "dxf", "--effort", "best").Stdout
	}
	if outputs[0] != outputs[1] {
		t.Error("the outputs differ")
	}
}

func TestPreviewPicture(t *testing.T) {
	folder := workspace(t)
	mdspline(t, folder, "preview testdata/bracket.dxf p.png")
	picture := sample.Must(png.Decode(strings.NewReader(testkit.Read(t, folder, "p.png"))))
	green := 0
	for y := 200; y < picture.Bounds().Dy(); y++ {
		for x := range picture.Bounds().Dx() {
			if r, g, b, _ := picture.At(x, y).RGBA(); r>>8 == 0 && g>>8 == 158 && b>>8 == 115 {
				green++
			}
		}
	}
	if green < 400 {
		t.Errorf("%d pixels have the colour of arcs", green)
	}
	hostile := testkit.Write(t, folder, "<img src=x>.dxf", testkit.Read(t, testkit.Data("plate.dxf")))
	for _, out := range []string{"p.html", "p.svg"} {
		testkit.Succeed(t, folder, nil, testkit.Binary, "preview", hostile, out)
		if text := testkit.Read(t, folder, out); strings.Contains(text, "<img") || !strings.Contains(text, "8 → 1 curves") {
			t.Errorf("%s: %.600s", out, text)
		}
	}
}

func TestHostInstall(t *testing.T) {
	folder := t.TempDir()
	mdspline(t, folder, "host install freecad --dir Mod")
	if r := mdspline(t, folder, "host install freecad --dir Mod"); r.Status != done || testkit.Read(t, folder, "Mod/mdspline/mdspline_freecad/binary.txt") != sample.Must(filepath.EvalSymlinks(testkit.Binary)) {
		t.Fatal(r)
	}
	if mdspline(t, folder, "host uninstall freecad --dir Mod"); len(sample.Must(os.ReadDir(folder+"/Mod"))) != 0 {
		t.Error("something stayed")
	}
	testkit.Write(t, folder, "Mod/mdspline/mine.py", "mine")
	if r := mdspline(t, folder, "host uninstall freecad --dir Mod"); r.Status != failed || testkit.Read(t, folder, "Mod/mdspline/mine.py") != "mine" {
		t.Error(r)
	}
}

// TestDocumentedCommands runs every command in the README and the pages under docs, each page in
// its own folder and in order. The lines that start the Go tools are run in test/interop.
func TestDocumentedCommands(t *testing.T) {
	blocks, ran := regexp.MustCompile("(?s)```sh\n(.*?)```"), 0
	for _, page := range append(sample.Must(filepath.Glob(testkit.Root()+"/docs/*.md")), testkit.Root()+"/README.md") {
		folder := workspace(t)
		testkit.Write(t, folder, "font.ttf", string(goregular.TTF))
		for _, block := range blocks.FindAllStringSubmatch(testkit.Read(t, page), -1) {
			for line := range strings.Lines(block[1]) {
				line, _, _ = strings.Cut(strings.Replace(line, "go run ./cmd/mdspline", "mdspline", 1), "#")
				if words := strings.Fields(line); len(words) > 0 && words[0] == "mdspline" {
					home := []string{"HOME=" + folder, "XDG_CONFIG_HOME=", "XDG_DATA_HOME=", "APPDATA=" + folder, "FREECAD_USER_HOME=", "FREECAD_USER_DATA=", "INKSCAPE_PROFILE_DIR="}
					testkit.Succeed(t, folder, home, testkit.Binary, words[1:]...)
					ran++
				}
			}
		}
	}
	if ran < 10 {
		t.Errorf("found only %d commands", ran)
	}
}
