package svg

import (
	"context"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/draw"
	"github.com/mdspline/mdspline/formats/svg/internal/editor"
	"github.com/mdspline/mdspline/formats/svg/internal/storage"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/internal/document/edit"
)

// reader decodes a file with package storage, parses and resolves it with walk.Load, and then either paints it with
// package draw or opens it with package editor.
type reader struct{}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, input io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	s, err := storage.Load(input, options.Notes)
	if err != nil {
		return nil, err
	}
	d, err := walk.Load(s.Text, walk.Options{ReadOptions: options, NotesLosses: true})
	if err != nil {
		return nil, err
	}
	return draw.Drawing(ctx, d, options)
}

// Open implements edit.Opener.
func (reader) Open(ctx context.Context, r io.Reader, options formats.ReadOptions, selection *edit.Selection) (edit.Document, error) {
	e, err := editor.Open(ctx, r, options, selection)
	if err != nil {
		return nil, err
	}
	return e, nil
}
