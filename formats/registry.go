package formats

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

// Registry finds formats by name, extension or content. Once built, it is safe for concurrent use.
type Registry struct {
	formats []Format
	sources []Source
}

// Source supplies formats that are costly to find, and is asked only when the others do not serve.
type Source interface {
	// Find returns the format with a name, or with an extension if key starts with a dot. If it has
	// none, it returns nil and may give advice.
	Find(ctx context.Context, key string) (format *Format, advice string, err error)
	// All returns the formats that work, and what is wrong with the others.
	All(ctx context.Context) ([]Format, []error)
}

// NewRegistry returns a registry of the formats. Of two that claim the same, the earlier wins.
func NewRegistry(formats ...Format) *Registry { return &Registry{formats: formats} }

// Add adds a format.
func (r *Registry) Add(f Format) { r.formats = append(r.formats, f) }

// AddSource adds a source of further formats.
func (r *Registry) AddSource(s Source) { r.sources = append(r.sources, s) }

// Matches reports whether key is the format's name, or with a dot one of its extensions.
func (f *Format) Matches(key string) bool { return f.Name == key || slices.Contains(f.Extensions, key) }

// UnknownError means that no format has a name or extension.
type UnknownError struct {
	Key    string
	Known  []string // the names of the formats that need no source
	Advice string
}

func (e *UnknownError) Error() string {
	what := "is called"
	if strings.HasPrefix(e.Key, ".") {
		what = "has the extension"
	}
	return strings.TrimSpace(fmt.Sprintf("no format %s %q; the built-in ones are %s. %s", what, e.Key, strings.Join(e.Known, ", "), e.Advice))
}

// Known is Find without asking the sources. It returns nil if there is no such format.
func (r *Registry) Known(key string) *Format {
	for i := range r.formats {
		if r.formats[i].Matches(strings.ToLower(key)) {
			return &r.formats[i]
		}
	}
	return nil
}

// Find returns the format with a name, or with an extension if key starts with a dot, in any case.
func (r *Registry) Find(ctx context.Context, key string) (*Format, error) {
	if f := r.Known(key); f != nil {
		return f, nil
	}
	unknown := &UnknownError{Key: key}
	for _, s := range r.sources {
		f, advice, err := s.Find(ctx, strings.ToLower(key))
		if f != nil || err != nil {
			return f, err
		}
		unknown.Advice += advice
	}
	for _, f := range r.formats {
		unknown.Known = append(unknown.Known, f.Name)
	}
	return nil, unknown
}

// Detect returns the format that recognises the start of a file, or nil. It asks no source.
func (r *Registry) Detect(head []byte) *Format {
	for i := range r.formats {
		if f := &r.formats[i]; f.Detect != nil && f.Detect(head) {
			return f
		}
	}
	return nil
}

// All returns every format, and what is wrong with those that a source could not supply.
func (r *Registry) All(ctx context.Context) (all []Format, problems []error) {
	all = slices.Clone(r.formats)
	for _, s := range r.sources {
		formats, errs := s.All(ctx)
		all, problems = append(all, formats...), append(problems, errs...)
	}
	return all, problems
}
