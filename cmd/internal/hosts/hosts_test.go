package hosts_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/cmd/internal/hosts"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

func TestFolders(t *testing.T) {
	home := t.TempDir()
	testkit.Write(t, home, ".local/share/FreeCAD/v1-1/user.cfg", "")
	for key, want := range map[string]string{
		"freecad linux":    "/.local/share/FreeCAD/Mod /.local/share/FreeCAD/v1-1/Mod",
		"freecad darwin":   "/Library/Application Support/FreeCAD/Mod",
		"freecad windows":  "/AppData/Roaming/FreeCAD/Mod",
		"inkscape linux":   "/.config/inkscape/extensions",
		"inkscape darwin":  "/Library/Application Support/org.inkscape.Inkscape/config/inkscape/extensions",
		"inkscape windows": "/AppData/Roaming/inkscape/extensions",
	} {
		host, system, _ := strings.Cut(key, " ")
		folders := hosts.ByName[host].Folders(hosts.System{OS: system, Home: home, Getenv: func(string) string { return "" }})
		if got := filepath.ToSlash(strings.ReplaceAll(strings.Join(folders, " "), home, "")); got != want {
			t.Errorf("%s: %s", key, got)
		}
	}
}

func TestProgramOfGoRunIsRefused(t *testing.T) {
	cached := "/cache/3f/" + strings.Repeat("3f", 32) + "-d/mdspline"
	for binary, isRefused := range map[string]bool{
		"/tmp/go-build123/b001/exe/mdspline": true,
		cached:                               true,
		"/opt/go-build/exe/mdspline":         false,
		"/tmp/unpacked/mdspline":             false,
	} {
		parent := t.TempDir()
		earlier := testkit.Write(t, parent, "mdspline/.installed-by-mdspline", "earlier")
		_, err := hosts.ByName["inkscape"].Install(t.Context(), parent, binary)
		if (err != nil) != isRefused {
			t.Errorf("%s: %v", binary, err)
		}
		if isKept := testkit.Read(t, earlier) == "earlier"; isKept != isRefused {
			t.Errorf("%s: the earlier add-on is kept: %t", binary, isKept)
		}
	}
}
