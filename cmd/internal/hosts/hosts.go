// Package hosts installs the add-ons for FreeCAD and Inkscape in the user's folders.
package hosts

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/mdspline/mdspline/internal/system/safefile"
	"github.com/mdspline/mdspline/plugins/freecad"
	"github.com/mdspline/mdspline/plugins/inkscape"
)

// Host is a program that mdspline has an add-on for.
type Host struct {
	files   func(binary string) (map[string][]byte, error)
	folders func(System) []string
}

// ByName lists the hosts.
var ByName = map[string]Host{"freecad": {freecad.Files, freecadFolders}, "inkscape": {inkscape.Files, inkscapeFolders}}

// System is what decides where a host looks for add-ons.
type System struct {
	OS, Home string
	Getenv   func(string) string
}

func (s System) folder(variable string, below ...string) string {
	if value := s.Getenv(variable); value != "" {
		return value
	}
	return filepath.Join(append([]string{s.Home}, below...)...)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// freecadFolders includes those of FreeCAD 1.1 and later, which have one for each version.
func freecadFolders(s System) []string {
	roots := []string{s.Getenv("FREECAD_USER_DATA")}
	if roots[0] == "" {
		roots[0] = s.Getenv("FREECAD_USER_HOME")
	}
	switch {
	case roots[0] != "":
	case s.OS == "windows":
		roots[0] = filepath.Join(s.folder("APPDATA", "AppData", "Roaming"), "FreeCAD")
	case s.OS == "darwin":
		roots[0] = filepath.Join(s.Home, "Library", "Application Support", "FreeCAD")
	default:
		roots[0] = filepath.Join(s.folder("XDG_DATA_HOME", ".local", "share"), "FreeCAD")
	}
	entries, _ := os.ReadDir(roots[0]) // FreeCAD may never have run
	for _, entry := range entries {
		if versioned, _ := filepath.Match("v[0-9]*-[0-9]*", entry.Name()); versioned && entry.IsDir() {
			roots = append(roots, filepath.Join(roots[0], entry.Name()))
		}
	}
	for i, root := range roots {
		roots[i] = filepath.Join(root, "Mod")
	}
	return roots
}

func inkscapeFolders(s System) []string {
	profile := s.Getenv("INKSCAPE_PROFILE_DIR")
	switch {
	case profile != "":
	case s.OS == "windows":
		profile = filepath.Join(s.folder("APPDATA", "AppData", "Roaming"), "inkscape")
	case s.OS == "darwin":
		profile = filepath.Join(s.Home, "Library", "Application Support", "org.inkscape.Inkscape", "config", "inkscape")
	default:
		profile = filepath.Join(s.folder("XDG_CONFIG_HOME", ".config"), "inkscape")
	}
	return []string{filepath.Join(profile, "extensions")}
}

// Folders returns where the host looks for the user's add-ons.
func (h Host) Folders(s System) []string { return h.folders(s) }

// marker is in every folder that Install makes, so that nothing else is ever deleted.
const marker = ".installed-by-mdspline"

// Install puts the add-on in a folder of its own below parent, in place of an earlier one, and returns that folder.
func (h Host) Install(ctx context.Context, parent, binary string) (string, error) {
	if err := checkLasting(binary); err != nil {
		return "", err
	}
	files, err := h.files(binary)
	if err != nil {
		return "", err
	}
	folder, err := Uninstall(parent)
	if err != nil && !errors.Is(err, ErrNotInstalled) {
		return "", err
	}
	write := func(name string, data []byte) error {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		return safefile.Write(ctx, path, func(w io.Writer) error {
			_, err := w.Write(data)
			return err
		})
	}
	err = write(marker, nil)
	for name, data := range files {
		if err == nil {
			err = write(name, data)
		}
	}
	if err != nil {
		_ = os.RemoveAll(folder) // half an add-on is worse than none; the first error is the one to report
		return "", fmt.Errorf("%s: %w", folder, err)
	}
	return folder, nil
}

// ErrNotInstalled means that there is no add-on to remove.
var ErrNotInstalled = errors.New("the add-on is not installed")

// Uninstall removes the add-on's folder below parent, and returns it.
func Uninstall(parent string) (string, error) {
	folder := filepath.Join(parent, "mdspline")
	if _, err := os.Lstat(folder); err != nil {
		return folder, ErrNotInstalled
	}
	if _, err := os.Stat(filepath.Join(folder, marker)); err != nil || !isFolder(folder) {
		return folder, fmt.Errorf("%s was not installed by mdspline, and is left alone; move it away first", folder)
	}
	return folder, os.RemoveAll(folder)
}
