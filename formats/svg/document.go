package svg

import (
	"context"
	"errors"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/editor"
	"github.com/mdspline/mdspline/internal/document/edit"
)

// Document edits one SVG file in place. As a reader it gives the file's selected paths, at true size
// where each is first drawn. As a writer it then gives the same file again, byte for byte, but for those paths' data.
type Document struct {
	writer
	ids   []string
	paths *editor.Paths
}

// NewDocument selects the paths that have, or lie in a group that has, one of the ids; all, if there are none.
func NewDocument(ids ...string) *Document { return &Document{ids: ids} }

// Read implements formats.Reader.
func (d *Document) Read(ctx context.Context, input io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	d.paths = nil
	selection := edit.NewSelection(d.ids, nil)
	e, err := editor.Open(ctx, input, options, selection)
	if err != nil {
		return nil, err
	}
	paths, drawing := e.Paths()
	d.paths = paths
	if err := errors.Join(selection.Check(), drawing.Validate()); err != nil {
		return nil, err
	}
	return drawing, nil
}

// Write implements formats.Writer, for the drawing that Read gave, with the same shapes in the same order.
func (d *Document) Write(_ context.Context, out io.Writer, drawing *formats.Drawing, options formats.WriteOptions) (deviation float64, err error) {
	if d.paths == nil || len(drawing.Shapes) != d.paths.Len() {
		return 0, errors.New("the drawing no longer has the document's paths")
	}
	return d.paths.Write(out, drawing, options)
}
