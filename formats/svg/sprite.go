package svg

import (
	"context"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/draw"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/internal/document/collection"
)

var (
	spriteNote  = formats.Skipped.Note("sprite", "symbol of a sprite; {} takes all, and {} one", "command pack", "option drawing=NAME")
	unnamedNote = formats.Skipped.Note("unnamed-symbol", "symbol that has no id of its own")
)

func spriteOptions() []formats.Option {
	return []formats.Option{{Name: collection.Key, Description: "the id of the symbol to read from a sprite"}}
}

// isSprite reports whether a file draws nothing by itself, and has symbols with ids for other documents to use.
func isSprite(whole *formats.Drawing, symbols []string) bool {
	return len(whole.Shapes) == 0 && len(symbols) > 0
}

// ReadAll implements collection.Reader.
func (reader) ReadAll(ctx context.Context, input io.Reader, options formats.ReadOptions) (members []collection.Member, err error) {
	d, err := load(input, options)
	if err != nil {
		return nil, err
	}
	whole, err := draw.Drawing(ctx, d, options)
	if err != nil {
		return nil, err
	}
	names, unnamed := d.Symbols()
	if !isSprite(whole, names) {
		return []collection.Member{{Drawing: whole}}, nil
	}
	options.Notes.Put(unnamedNote, unnamed)
	for _, name := range names {
		drawing, err := drawSymbol(ctx, d, name, options)
		if err != nil {
			return nil, err
		}
		members = append(members, collection.Member{Name: name, Drawing: drawing})
	}
	return members, nil
}

func drawSymbol(ctx context.Context, d *walk.Document, name string, options formats.ReadOptions) (*formats.Drawing, error) {
	if err := d.ShowSymbol(name, options); err != nil {
		return nil, err
	}
	return draw.Drawing(ctx, d, options)
}
