//go:build !js

package typeset

import (
	"cmp"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationmonobold"
	"codeberg.org/go-fonts/liberation/liberationmonobolditalic"
	"codeberg.org/go-fonts/liberation/liberationmonoitalic"
	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbolditalic"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifbolditalic"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"github.com/go-text/typesetting/fontscan"
)

func moreBuiltIn() []*entry {
	return []*entry{
		builtInFace(sans, Query{Italic: true}, liberationsansitalic.TTF),
		builtInFace(sans, Query{Weight: Bold, Italic: true}, liberationsansbolditalic.TTF),
		builtInFace(serif, Query{}, liberationserifregular.TTF),
		builtInFace(serif, Query{Weight: Bold}, liberationserifbold.TTF),
		builtInFace(serif, Query{Italic: true}, liberationserifitalic.TTF),
		builtInFace(serif, Query{Weight: Bold, Italic: true}, liberationserifbolditalic.TTF),
		builtInFace(mono, Query{}, liberationmonoregular.TTF),
		builtInFace(mono, Query{Weight: Bold}, liberationmonobold.TTF),
		builtInFace(mono, Query{Italic: true}, liberationmonoitalic.TTF),
		builtInFace(mono, Query{Weight: Bold, Italic: true}, liberationmonobolditalic.TTF),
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
		if os.MkdirAll(folder, 0o777) == nil && isWritable(folder) {
			return folder, func() {}
		}
	}
	folder, _ = os.MkdirTemp("", "mdspline-fonts") // Without one, the scan fails and finds none.
	return folder, func() { _ = os.RemoveAll(folder) }
}

// isWritable reports whether an index can be made in a folder, and any that is there replaced.
func isWritable(folder string) bool {
	trial, err := os.MkdirTemp(folder, "trial")
	if err != nil || os.Remove(trial) != nil {
		return false
	}
	files, _ := os.ReadDir(folder)
	return !slices.ContainsFunc(files, func(file os.DirEntry) bool {
		if filepath.Ext(file.Name()) != ".cache" {
			return false
		}
		index, err := os.OpenFile(filepath.Join(folder, file.Name()), os.O_WRONLY, 0)
		return err != nil || index.Close() != nil
	})
}

// systemChoices holds the answers of systemChoice.
var systemChoices sync.Map

// systemChoice returns the family that fontconfig takes for a generic one. Without fontconfig it returns the generic name.
func systemChoice(generic string) string {
	if known, isKnown := systemChoices.Load(generic); isKnown {
		return known.(string)
	}
	family := generic
	// In a pattern, a plain hyphen would start the size.
	answer, err := exec.Command("fc-match", "--format=%{family[0]}", strings.ReplaceAll(generic, "-", `\-`)).Output()
	if err == nil && len(answer) > 0 {
		family = string(answer)
	}
	systemChoices.Store(generic, family)
	return family
}
