// Package manual_test holds the manual to the source.
package manual_test

import (
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// eachSource visits every Go file but the tests, with its folder as a path from the project's root.
func eachSource(t *testing.T, visit func(folder, text string)) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(testkit.Root()), ".", func(name string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			visit(path.Dir(name), testkit.Read(t, testkit.Root(), name))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestEveryNoteIsListed(t *testing.T) {
	listed := map[string]bool{}
	_, tables, _ := strings.Cut(testkit.Read(t, testkit.Root(), "docs", "notes.md"), "## Reading")
	for _, row := range regexp.MustCompile("(?m)^\\| (`.*?) \\|").FindAllStringSubmatch(tables, -1) {
		for code := range strings.SplitSeq(row[1], ", ") {
			listed[strings.Trim(code, "`")] = true
		}
	}
	unused := maps.Clone(listed)
	made := regexp.MustCompile(`\.Note\("([^"]*)"`)
	uncoded := regexp.MustCompile(`[nN]otes\.Add\(`)
	eachSource(t, func(folder, text string) {
		for _, match := range made.FindAllStringSubmatch(text, -1) {
			if !listed[match[1]] {
				t.Errorf("the code %q of %s is not in the manual", match[1], folder)
			}
			delete(unused, match[1])
		}
		if uncoded.MatchString(text) {
			t.Errorf("%s has a note without a code", folder)
		}
	})
	if len(unused) > 0 {
		t.Errorf("the manual has codes that no note has: %v", unused)
	}
}

func TestEveryInternalPackageIsListed(t *testing.T) {
	manual := testkit.Read(t, testkit.Root(), "docs", "architecture.md")
	eachSource(t, func(folder, _ string) {
		name := path.Base(folder)
		if strings.Contains(folder, "internal/") && !strings.Contains(manual, "`"+name+"`") && !strings.Contains(manual, "`"+name+".") {
			t.Errorf("%s is not in the manual", folder)
		}
	})
}

func TestImportsRunOneWay(t *testing.T) {
	allowed := map[string]string{
		"kernel":            `^(kernel|internal/(kernel|system))/`,
		"internal/kernel":   `^(kernel|internal/(kernel|system))/`,
		"internal/system":   `^internal/system/`,
		"internal/geometry": `^(kernel|internal/(kernel|system|geometry))/`,
		"formats":           `^(formats|kernel|internal)`,
		"convert":           `^(convert/internal|formats|kernel|internal)`,
	}
	imports := regexp.MustCompile(`"github.com/mdspline/mdspline/(.*)"`)
	eachSource(t, func(folder, text string) {
		for top, pattern := range allowed {
			if !strings.HasPrefix(folder, top) || strings.HasSuffix(folder, "test") { // A test helper may use the others.
				continue
			}
			for _, match := range imports.FindAllStringSubmatch(text, -1) {
				if !regexp.MustCompile(pattern).MatchString(match[1]) {
					t.Errorf("%s imports %s", folder, match[1])
				}
			}
		}
	})
}
