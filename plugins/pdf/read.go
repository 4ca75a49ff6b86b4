package pdf

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/pdf/internal/draw"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

type reader struct{}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	asked := options.Options["page"]
	number, err := strconv.Atoi(cmp.Or(asked, "1"))
	if err != nil || number < 1 {
		return nil, fmt.Errorf("%w: the page %q is no number from 1 up", formats.ErrOption, asked)
	}
	document, err := open(ctx, r, options.Options["password"])
	if err != nil {
		return nil, err
	}
	pages, err := document.Pages()
	if err != nil {
		return nil, damaged(cmp.Or(document.Err(), err))
	}
	if number > len(pages) {
		return nil, fmt.Errorf("%w: there is no page %d, since the last is %d", formats.ErrOption, number, len(pages))
	}
	if asked == "" && len(pages) > 1 {
		options.Notes.Put(formats.Skipped.Note("other-page", "page after the first ({} reads the second)", "option page=2"), len(pages)-1)
	}
	d, err := draw.Page(ctx, document.Catalogue(), pages[number-1], options)
	if document.Err() != nil {
		return nil, damaged(document.Err())
	}
	for _, id := range document.CutShort() {
		options.Notes.Put(formats.Skipped.Note("malformed", "rest of a stream that is cut short; get the file again"), 1, fmt.Sprint("object ", id))
	}
	if err == nil {
		err = d.Validate()
	}
	if err != nil {
		return nil, fmt.Errorf("page %d: %w", number, err)
	}
	return d, nil
}

func damaged(cause error) error {
	return fmt.Errorf("the PDF is damaged (%w); get it again, or open it in a viewer and print it to a new PDF", cause)
}

func open(ctx context.Context, r io.Reader, password string) (*object.Document, error) {
	data, err := io.ReadAll(io.LimitReader(r, formats.MaxInputBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > formats.MaxInputBytes {
		return nil, formats.ErrTooLarge
	}
	if err := checkHeader(data); err != nil {
		return nil, err
	}
	document, err := object.Open(ctx, data, password)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, object.ErrPassword) && password == "":
		return nil, errors.New("the PDF needs a password; give it with --option password=WORD")
	case errors.Is(err, object.ErrPassword):
		return nil, errors.New("the password does not open the PDF; check it, or ask for a copy without one")
	case err != nil:
		return nil, damaged(err)
	}
	return document, nil
}

func checkHeader(data []byte) error {
	const headerWithin = 1024
	const previewMark = "\xc5\xd0\xd3\xc6" // It starts an EPS that has a picture of itself.
	switch {
	case bytes.HasPrefix(data, []byte("%!")), bytes.HasPrefix(data, []byte(previewMark)):
		return errors.New("this is PostScript, as EPS and the files of Illustrator 8 and older are; " +
			"save it as PDF or SVG, or make a PDF with Ghostscript's 'ps2pdf -dEPSCrop'")
	case !bytes.Contains(data[:min(len(data), headerWithin)], []byte("%PDF-")):
		return errors.New("this is no PDF, since it does not start with %PDF; if it is in another format, name that with --from")
	}
	return nil
}
