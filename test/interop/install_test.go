//go:build interop

package interop_test

import (
	"debug/buildinfo"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// clone returns a fresh copy of what is committed.
func clone(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	testkit.Succeed(t, folder, nil, "git", "clone", "--quiet", "file://"+testkit.Root(), ".")
	return folder
}

func head(t *testing.T) string {
	t.Helper()
	return testkit.Succeed(t, testkit.Root(), nil, "git", "rev-parse", "HEAD").Stdout[:12]
}

// tryInstalled runs the main job and the plugins, away from any checkout.
func tryInstalled(t *testing.T, binary string) {
	t.Helper()
	folder := t.TempDir()
	testkit.Write(t, folder, "in.dxf", testkit.Read(t, testkit.Data("bracket.dxf")))
	testkit.Write(t, folder, "plot.pdf", testkit.Read(t, testkit.Data("recipes/plot.pdf")))
	testkit.Write(t, folder, "logo.png", testkit.Read(t, testkit.Data("recipes/logo.png")))
	run := func(line string) string {
		return testkit.Succeed(t, folder, append(freshProfile(folder), "MDSPLINE_PLUGIN_PATH="), binary, strings.Fields(line)...).Stdout
	}
	run("convert in.dxf out.mdspline")
	run("convert out.mdspline out.stl")
	run("compare in.dxf out.stl --project --tolerance 0.1mm")
	run("convert plot.pdf plot.dxf --omit blue")
	run("convert logo.png logo.dxf --for sticker --width 60mm")
	for name, verdict := range map[string]string{"plot.dxf": " ready: 1 part, 5 holes", "logo.dxf": " ready: 1 part, 0 holes"} {
		if summary := run("info " + name); !strings.Contains(summary, verdict) || strings.Contains(summary, "not ready") {
			t.Error(summary)
		}
	}
}

// TestReadme runs the README's Go commands as they are written. It is itself a part of "go test".
func TestReadme(t *testing.T) {
	folder, bin := clone(t), t.TempDir()
	lines := regexp.MustCompile(`(?m)^go (run|install) [^#\n]*`).FindAllString(testkit.Read(t, folder, "README.md"), -1)
	for _, line := range lines {
		testkit.Succeed(t, folder, []string{"GOBIN=" + bin}, "go", strings.Fields(line)[1:]...)
	}
	tryInstalled(t, filepath.Join(bin, "mdspline"))
	for _, stamps := range []string{"-buildvcs=true", "-buildvcs=false"} {
		if version := testkit.Succeed(t, folder, nil, "go", "run", stamps, "./cmd/mdspline", "--version").Stdout; !strings.Contains(version, head(t)) {
			t.Errorf("with %s the version is %q", stamps, version)
		}
	}
}

func TestHostInstallUnderGoRun(t *testing.T) {
	folder := t.TempDir()
	// The first run may start the program from Go's work folder, and the second starts it from the build cache.
	for range 2 {
		result := testkit.Run(t, testkit.Root(), nil, "go", "run", "./cmd/mdspline", "host", "install", "inkscape", "--dir", folder)
		if result.Status == 0 || !strings.Contains(result.Stderr, "go install ./cmd/...") {
			t.Errorf("status %d: %s", result.Status, result.Stderr)
		}
	}
}

func TestReleaseArchive(t *testing.T) {
	folder, name := t.TempDir(), "mdspline-9.8.7-linux-"+runtime.GOARCH
	testkit.Succeed(t, clone(t), []string{"DIST=" + folder}, "scripts/release", "9.8.7", "linux/"+runtime.GOARCH)
	testkit.Succeed(t, folder, nil, "tar", "xzf", name+".tar.gz")
	binary := filepath.Join(folder, name, "mdspline")
	if version := testkit.Succeed(t, folder, nil, binary, "--version").Stdout; !strings.Contains(version, "9.8.7 (commit "+head(t)) {
		t.Errorf("the version is %q", version)
	}
	tryInstalled(t, binary)
	_, library, _ := strings.Cut(testkit.Read(t, folder, name, "mdspline.html"), `id="packed-library">`)
	library, _, _ = strings.Cut(library, "</script>")
	if len(library) < 1e6 {
		t.Errorf("the archive's page holds only %d bytes of the library", len(library))
	}
	checkNotices(t, filepath.Join(folder, name))
}

// checkNotices holds an unpacked archive's notices to the modules that its programs record.
func checkNotices(t *testing.T, folder string) {
	t.Helper()
	notices := testkit.Read(t, folder, "THIRD-PARTY-NOTICES.txt")
	wanted := []string{"The Go Authors", "SIL OPEN FONT LICENSE"}
	for _, program := range []string{"mdspline", "mdspline-plugin-stl", "mdspline-plugin-step", "mdspline-plugin-font", "mdspline-plugin-pdf", "mdspline-plugin-image"} {
		build, err := buildinfo.ReadFile(filepath.Join(folder, program))
		if err != nil || len(build.Deps) == 0 {
			t.Fatalf("%s records no modules: %v", program, err)
		}
		for _, dependency := range build.Deps {
			wanted = append(wanted, dependency.Path+"@"+dependency.Version)
		}
	}
	for _, words := range wanted {
		if !strings.Contains(notices, words) {
			t.Errorf("the archive's notices lack %s", words)
		}
	}
}

func TestLibraryFromAnotherModule(t *testing.T) {
	folder := t.TempDir()
	program := regexp.MustCompile("(?s)```go\n(package main.*?)```").FindStringSubmatch(testkit.Read(t, testkit.Root(), "docs", "library.md"))
	testkit.Write(t, folder, "main.go", program[1])
	testkit.Write(t, folder, "plate.dxf", testkit.Read(t, testkit.Data("plate.dxf")))
	testkit.Write(t, folder, "go.sum", testkit.Read(t, testkit.Root(), "go.sum"))
	for _, arguments := range [][]string{{"mod", "init", "example.com/user"}, {"mod", "edit", "-require", module + "@v0.0.0", "-replace", module + "=" + clone(t)}} {
		testkit.Succeed(t, folder, nil, "go", arguments...)
	}
	if output := testkit.Succeed(t, folder, nil, "go", "run", "-mod=mod", ".").Stdout; !strings.Contains(output, "→ 4 points") {
		t.Errorf("the program printed %q", output)
	}
}
