//go:build !js

package typeset

import (
	"cmp"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"github.com/go-text/typesetting/fontscan"
)

func moreBuiltIn() []*entry {
	return []*entry{
		builtInFace(sans, Query{Italic: true}, liberationsansitalic.TTF),
		builtInFace(serif, Query{}, liberationserifregular.TTF),
		builtInFace(serif, Query{Weight: Bold}, liberationserifbold.TTF),
		builtInFace(serif, Query{Italic: true}, liberationserifitalic.TTF),
		builtInFace(mono, Query{}, liberationmonoregular.TTF),
	}
}

// systemFonts lists the installed fonts by their paths. A system without any is no error.
var systemFonts = sync.OnceValue(func() (entries []*entry) {
	folder, done := indexFolder()
	defer done()
	footprints, _ := fontscan.SystemFonts(log.New(io.Discard, "", 0), folder)
	for _, own := range footprints {
		path := own.Location.File
		if filepath.Ext(path) == ".dfont" { // The suitcases of old Macs are not read.
			continue
		}
		own.Aspect.SetDefaults()
		entries = append(entries, &entry{
			family: own.Family, file: fileKey(path), aspect: own.Aspect, has: own.Runes.Contains,
			source: path, read: func() ([]byte, error) { return os.ReadFile(path) }, index: int(own.Location.Index),
		})
	}
	slices.SortStableFunc(entries, func(a, b *entry) int { return cmp.Compare(a.source, b.source) })
	return entries
})

// indexFolder returns where the scan may keep its index: in the user's cache or, if that cannot be written, for this once.
func indexFolder() (folder string, done func()) {
	if cache, err := os.UserCacheDir(); err == nil {
		folder = filepath.Join(cache, "mdspline")
		if os.MkdirAll(folder, 0o777) == nil {
			return folder, func() {}
		}
	}
	folder, _ = os.MkdirTemp("", "mdspline-fonts") // Without one, the scan fails and finds none.
	return folder, func() { _ = os.RemoveAll(folder) }
}
