package svg

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/draw"
	"github.com/mdspline/mdspline/formats/svg/internal/editor"
	"github.com/mdspline/mdspline/formats/svg/internal/storage"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/internal/document/collection"
	"github.com/mdspline/mdspline/internal/document/edit"
)

// reader decodes a file with package storage, parses and resolves it with walk.Load, and then either paints it with
// package draw or opens it with package editor.
type reader struct{}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, input io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	d, err := load(input, options)
	if err != nil {
		return nil, err
	}
	name := options.Options[collection.Key]
	symbols, _ := d.Symbols()
	if slices.Contains(symbols, name) {
		return drawSymbol(ctx, d, name, options)
	}
	drawing, err := draw.Drawing(ctx, d, options)
	switch {
	case err != nil:
	case isSprite(drawing, symbols) && name != "":
		return nil, collection.Unknown(name, symbols)
	case isSprite(drawing, symbols):
		options.Notes.Put(spriteNote, len(symbols), symbols...)
	case name != "":
		options.Notes.Put(collection.UnusedNote, 1)
	}
	return drawing, err
}

func load(input io.Reader, options formats.ReadOptions) (*walk.Document, error) {
	s, err := storage.Load(input, options.Notes)
	if err != nil {
		return nil, err
	}
	return walk.Load(s.Text, walk.Options{ReadOptions: options, NotesLosses: true})
}

// Open implements edit.Opener.
func (reader) Open(ctx context.Context, r io.Reader, options formats.ReadOptions, selection *edit.Selection) (edit.Document, error) {
	if options.Options[collection.Key] != "" {
		return nil, fmt.Errorf("%w: %s reads one symbol alone, and a file that is edited in place stays whole", formats.ErrOption, collection.Key)
	}
	e, err := editor.Open(ctx, r, options, selection)
	if err != nil {
		return nil, err
	}
	return e, nil
}
