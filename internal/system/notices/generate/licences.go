package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// licenceFile matches the paths of licences and notices. The Go fonts have theirs in a README.
var licenceFile = regexp.MustCompile(`(?i)(licen[cs]e|copying|notice|patents)[\w-]*(\.txt|\.md)?$|^font/gofont/ttfs/README$`)

// foldersBeside names, for a folder, another that has licences for it and is not above it.
var foldersBeside = map[string]string{
	".":           "THIRD_PARTY_LICENSES",
	"font/gofont": "font/gofont/ttfs",
}

// chosenLicences gives, for a folder of licences that a module offers a choice of, the one that it is used under.
var chosenLicences = map[string]string{"github.com/golang/freetype/licenses": "ftl.txt"}

type licence struct {
	file, text string
}

// licences returns those that apply to the linked packages, in the order of their paths.
func (c component) licences() ([]licence, error) {
	files := os.DirFS(c.root)
	module, _, _ := strings.Cut(c.name, "@")
	var found []licence
	folders := c.licenceFolders()
	for _, folder := range folders {
		names, err := fs.Glob(files, path.Join(folder, "*"))
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if !licenceFile.MatchString(name) || slices.Contains(folders, name) {
				continue
			}
			if chosen, offersChoice := chosenLicences[path.Join(module, name)]; offersChoice {
				name = path.Join(name, chosen)
			}
			data, err := fs.ReadFile(files, name)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", c.name, err)
			}
			if !utf8.Valid(data) {
				data, _ = charmap.ISO8859_1.NewDecoder().Bytes(data) // Every byte is a character there.
			}
			text := strings.ReplaceAll(string(data), "\r\n", "\n")
			found = append(found, licence{file: name, text: strings.Trim(text, "\n")})
		}
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("%s has no licence file in %s", c.name, c.root)
	}
	return found, nil
}

// licenceFolders includes every folder from a linked package up to the root, since a port of other code may have its own licence.
func (c component) licenceFolders() []string {
	folders := []string{"."}
	for _, folder := range c.packages {
		for ; folder != "."; folder = path.Dir(folder) {
			folders = append(folders, folder)
		}
	}
	for folder, beside := range foldersBeside {
		if slices.Contains(folders, folder) {
			folders = append(folders, beside)
		}
	}
	slices.Sort(folders)
	return slices.Compact(folders)
}
