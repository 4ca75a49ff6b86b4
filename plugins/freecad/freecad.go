// Package freecad holds the FreeCAD workbench, which "mdspline host install freecad" puts in place.
package freecad

import (
	"embed"
	"encoding/json"
	"io/fs"

	"github.com/mdspline/mdspline/internal/options"
)

//go:embed addon/*.py addon/mdspline_freecad/*.py addon/mdspline_freecad/*.svg
var embedded embed.FS

// Files returns the add-on's files, by their paths in its folder, for an mdspline at the given path.
func Files(binary string) (map[string][]byte, error) {
	offered, err := json.Marshal(options.Offered(options.FreeCADImport))
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{"mdspline_freecad/binary.txt": []byte(binary), "mdspline_freecad/options.json": offered}
	err = fs.WalkDir(embedded, "addon", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path[len("addon/"):]], err = embedded.ReadFile(path)
		}
		return err
	})
	return files, err
}
