// Package files opens inputs, finds their formats, and saves outputs whole or not at all.
package files

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/safefile"
)

// System is the formats and the streams that a conversion has.
type System struct {
	Registry *formats.Registry
	From, To string // formats by name; otherwise they follow from the files
	// Stdin and Stdout are what the name "-" stands for, unless they are nil. Messages call both StreamName, if it is set.
	Stdin      io.Reader
	Stdout     io.Writer
	StreamName string
}

// Named puts a file's name before an error.
func Named(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", safefile.Printable(name), err)
}

// Extension returns a path's extension, which is its last two if a built-in format has such a pair.
func (s *System) Extension(path string) string {
	last := filepath.Ext(path)
	pair := filepath.Ext(strings.TrimSuffix(path, last)) + last
	if s.Registry.Known(pair) != nil {
		return pair
	}
	return last
}

// Find looks up a format that the user named, by its name or an extension.
func (s *System) Find(ctx context.Context, name string) (*formats.Format, error) {
	if f := s.Registry.Known("." + name); f != nil && s.Registry.Known(name) == nil {
		return f, nil
	}
	f, err := s.Registry.Find(ctx, name)
	var unknown *formats.UnknownError
	if errors.As(err, &unknown) {
		return nil, usage.Mark(err)
	}
	return f, err
}

// inputFormat returns the format of a file that starts with some bytes.
func (s *System) inputFormat(ctx context.Context, path string, head []byte) (f *formats.Format, err error) {
	if s.From != "" {
		f, err = s.Find(ctx, s.From)
	} else {
		f, err = s.recognise(ctx, s.Extension(path), head)
	}
	if err == nil && f.Reader == nil {
		err = usage.Errorf("the format %s can be written, but not read", f.Name)
	}
	return f, err
}

// recognise believes the content over the extension, and starts no plugin for a built-in format.
func (s *System) recognise(ctx context.Context, extension string, head []byte) (*formats.Format, error) {
	named := s.Registry.Known(extension)
	if named != nil && (named.Detect == nil || named.Detect(head)) {
		return named, nil
	}
	detected := s.Registry.Detect(head)
	if named == nil && extension != "" {
		// A plugin's format goes first, since it may look like a built-in one: much is XML or JSON.
		if f, err := s.Registry.Find(ctx, extension); f != nil || detected == nil {
			return f, err
		}
	}
	if f := cmp.Or(detected, named); f != nil {
		return f, nil
	}
	return nil, errors.New("the content is not DXF, SVG or an MD-spline file; name its format with --from")
}

// OutputFormat returns the format in which to write a path.
func (s *System) OutputFormat(ctx context.Context, path string) (f *formats.Format, err error) {
	extension := s.Extension(path)
	switch {
	case s.To != "":
		f, err = s.Find(ctx, s.To)
	case extension == "":
		err = Named(path, usage.Errorf("the output has no extension; name its format with --to"))
	default:
		f, err = s.Find(ctx, extension)
		err = Named(path, err)
	}
	if err == nil && f.Writer == nil {
		err = usage.Errorf("the format %s can be read, but not written", f.Name)
	}
	return f, err
}

// CheckOptions fails on an option that none of some formats has. A format may be nil.
func CheckOptions(options map[string]string, used ...*formats.Format) error {
	known := []string{}
	for _, f := range used {
		for i := 0; f != nil && i < len(f.Options); i++ {
			known = append(known, f.Options[i].Name)
		}
	}
	slices.Sort(known)
	for _, key := range slices.Sorted(maps.Keys(options)) {
		if !slices.Contains(known, key) {
			return usage.Errorf("the option %q is unknown; these formats take %q", key, slices.Compact(known))
		}
	}
	return nil
}

// SameKind reports whether two formats differ at most in their compression.
func SameKind(a, b *formats.Format) bool {
	return cmp.Or(a.Compresses, a.Name) == cmp.Or(b.Compresses, b.Name)
}

// IsDrawing goes by the extension: that of From, or else of any built-in format. JSON files are too often something else.
func (s *System) IsDrawing(ctx context.Context, path string) bool {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return false
	}
	extension := strings.ToLower(s.Extension(path))
	if s.From != "" {
		from, err := s.Find(ctx, s.From)
		return err != nil || from.Matches(extension) // An unknown format is reported with each file.
	}
	return extension != ".json" && s.Registry.Known(extension) != nil
}
