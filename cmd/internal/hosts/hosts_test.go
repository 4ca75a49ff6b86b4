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
