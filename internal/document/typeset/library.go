package typeset

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-text/typesetting/font"

	"github.com/mdspline/mdspline/formats"
)

// entry is a face that can be opened when it is needed.
type entry struct {
	family string // normalised, like the file's name
	file   string // without its folder or its extension
	aspect font.Aspect
	has    func(character rune) bool // nil if only the face itself can say

	source string // for messages
	read   func() ([]byte, error)
	index  int
}

// Library finds the fonts of one drawing. It looks among those that the user gave, those that the drawing embeds, the
// system's and the built-in ones, in that order. One goroutine at a time may use it.
type Library struct {
	notes           *formats.Notes
	given, embedded []*entry
	standIns        []*entry // the given ones that were named one by one, which serve for any family that is missing
	usesSystem      bool

	opened     map[*entry]*Face // nil for one that is damaged
	faces      map[faceKey]*Face
	fonts      map[string]*Font
	otherNames map[*entry][]string
}

// NewLibrary fails if a font that the user named is missing or damaged.
func NewLibrary(fonts formats.Fonts, notes *formats.Notes) (*Library, error) {
	l := &Library{
		notes: notes, usesSystem: !fonts.NoSystem,
		opened: map[*entry]*Face{}, faces: map[faceKey]*Face{}, fonts: map[string]*Font{},
		otherNames: map[*entry][]string{},
	}
	for _, file := range fonts.Files {
		if err := l.addGiven(file.Name, file.Data); err != nil {
			return nil, fmt.Errorf("the font %s: %w", file.Name, err)
		}
	}
	for _, path := range fonts.Paths {
		if err := l.addPath(path); err != nil {
			if cause, ok := errors.AsType[*fs.PathError](err); ok {
				err = cause.Err
			}
			return nil, fmt.Errorf("the font %s: %w", path, err)
		}
	}
	return l, nil
}

func (l *Library) addPath(path string) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case info.IsDir():
		return l.addFolder(path)
	case !info.Mode().IsRegular() || info.Size() > formats.MaxInputBytes:
		return damaged("it is no ordinary file, or too large")
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return l.addGiven(path, data)
}

func (l *Library) addGiven(name string, data []byte) error {
	entries, err := describe(inMemory(data), name, func() ([]byte, error) { return data, nil })
	for i := 0; i < len(entries) && err == nil; i++ {
		l.opened[entries[i]], err = Open(data, i)
	}
	l.given = append(l.given, entries...)
	l.standIns = append(l.standIns, entries...)
	return err
}

var fontExtensions = []string{".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2"}

// addFolder reads only the names of the fonts in a tree. A damaged one gets a warning.
func (l *Library) addFolder(folder string) error {
	before := len(l.given)
	err := filepath.WalkDir(folder+string(filepath.Separator), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !slices.Contains(fontExtensions, strings.ToLower(filepath.Ext(path))) {
			return err
		}
		entries, err := describeFile(path)
		if err != nil {
			l.noteDamage(path, err)
		}
		l.given = append(l.given, entries...)
		return nil
	})
	if err == nil && len(l.given) == before {
		return errors.New("the folder has no TrueType or OpenType font")
	}
	return err
}

func describeFile(path string) ([]*entry, error) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil, damaged("it is no ordinary file")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return describe(io.NewSectionReader(file, 0, info.Size()), path, func() ([]byte, error) { return os.ReadFile(path) })
}

func describe(file *io.SectionReader, source string, read func() ([]byte, error)) (entries []*entry, err error) {
	defer catchDamage(&err)
	loaders, err := loadersOf(file)
	if err != nil {
		return nil, err
	}
	for i, loader := range loaders {
		own, _ := font.Describe(loader, nil)
		own.Aspect.SetDefaults()
		entries = append(entries, &entry{
			family: font.NormalizeFamily(own.Family), file: fileKey(source), aspect: own.Aspect,
			source: source, read: read, index: i,
		})
	}
	return entries, nil
}

// fileKey returns what the names of font files are compared by. A drawing may name one by a path of another system.
func fileKey(path string) string {
	name := path[strings.LastIndexAny(path, `/\`)+1:]
	return font.NormalizeFamily(strings.TrimSuffix(name, filepath.Ext(name)))
}

// Embed adds a font that a drawing holds, as the face for what a query describes. If serves is not nil, it is used
// only for the characters that pass it. A damaged one gets a warning.
func (l *Library) Embed(q Query, serves func(character rune) bool, data []byte) {
	read := func() ([]byte, error) { return data, nil }
	family := q.Families[0]
	l.embedded = append(l.embedded, &entry{family: font.NormalizeFamily(family), aspect: q.aspect(), has: serves, source: family, read: read})
}

func (l *Library) noteDamage(source string, cause error) {
	l.notes.Put(formats.Warning.Note("damaged-font", "font that cannot be read, and was passed over"), 1, source+": "+cause.Error())
}

// open returns nil for a damaged font.
func (l *Library) open(e *entry) *Face {
	face, isKnown := l.opened[e]
	if isKnown {
		return face
	}
	data, err := e.read()
	if err == nil {
		face, err = Open(data, e.index)
	}
	if err != nil {
		l.noteDamage(e.source, err)
		face = nil
	}
	l.opened[e] = face
	return face
}
