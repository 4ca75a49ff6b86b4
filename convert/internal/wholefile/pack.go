package wholefile

import (
	"context"
	"fmt"
	"io"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats/mdpack"
)

// WritePack writes drafts that New has made as one .mdpack, in place of each destination's Write.
func WritePack(ctx context.Context, w io.Writer, names []string, drafts []*draft.Draft) error {
	entries := make([]mdpack.Entry, len(drafts))
	for i, d := range drafts {
		entries[i] = mdpack.Entry{Name: names[i], Drawing: d.Drawing, Options: d.Destination.(*destination).writeOptions()}
	}
	deviations, err := mdpack.WritePack(ctx, w, entries)
	if err != nil {
		return err
	}
	for i, d := range drafts {
		to := d.Destination.(*destination)
		to.written = deviations[i]
		if err := to.checkWritten(); err != nil {
			return fmt.Errorf("drawing %q: %w", names[i], err)
		}
	}
	return nil
}
