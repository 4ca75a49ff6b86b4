package files

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/safefile"
)

// Input is an open file or stream whose format is known. As a reader it ends at the limit on a file's size, or
// with its context.
type Input struct {
	Name   string
	Format *formats.Format
	Bytes  int64 // that have been read

	ctx    context.Context
	reader io.Reader
	file   *os.File    // nil for a stream
	stored fs.FileInfo // as it was when Stored handed the file out, if it did
}

// Open opens a file and finds its format. The caller must close the input, unless there is an error.
func (s *System) Open(ctx context.Context, path string) (*Input, error) {
	in := &Input{Name: path, ctx: ctx, reader: s.Stdin}
	if path == "-" && s.Stdin != nil {
		in.Name = cmp.Or(s.StreamName, "standard input")
	} else if err := in.openFile(); err != nil {
		return nil, in.Failed(err)
	}
	head, err := in.peek()
	if err == nil {
		in.Format, err = s.inputFormat(ctx, path, head)
	}
	if err != nil {
		in.Close()
		return nil, in.Failed(err)
	}
	return in, nil
}

// Failed returns an error in reading with the input's name before it, and without a second mention of its path.
func (in *Input) Failed(err error) error { return Named(in.Name, safefile.Cause(err)) }

func (in *Input) openFile() error {
	info, err := os.Stat(in.Name)
	switch {
	case err != nil:
		return err
	case info.IsDir():
		return usage.Errorf("it is a folder; convert folders with --out-dir and --to")
	case info.Size() > formats.MaxInputBytes:
		return formats.ErrTooLarge
	}
	in.file, err = os.Open(in.Name)
	in.reader = in.file
	return err
}

// peek returns enough of the start to recognise a format by.
func (in *Input) peek() ([]byte, error) {
	const headSize = 4096
	buffered := bufio.NewReaderSize(in.reader, headSize)
	in.reader = buffered
	head, err := buffered.Peek(headSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if len(head) == 0 {
		return nil, errors.New("the file is empty")
	}
	return head, nil
}

func (in *Input) Read(p []byte) (int, error) {
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := in.reader.Read(p)
	in.Bytes += int64(n)
	if in.Bytes > formats.MaxInputBytes {
		return 0, formats.ErrTooLarge
	}
	return n, err
}

// Stat lets a format's reader size its buffer.
func (in *Input) Stat() (fs.FileInfo, error) {
	if in.file == nil {
		return nil, fs.ErrInvalid
	}
	return in.file.Stat()
}

// Stored implements edit.Stored.
func (in *Input) Stored() *io.SectionReader {
	info, err := in.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return nil
	}
	in.stored = info
	in.Bytes = info.Size()
	return io.NewSectionReader(in.file, 0, info.Size())
}

// CheckUnchanged fails if a file that was handed out to be read again has been written to since.
func (in *Input) CheckUnchanged() error {
	if in.stored == nil {
		return nil
	}
	now, err := in.Stat()
	if err != nil || now.Size() != in.stored.Size() || !now.ModTime().Equal(in.stored.ModTime()) {
		return errors.New("the input changed while it was being simplified")
	}
	return nil
}

// Close closes a file, and leaves a stream open.
func (in *Input) Close() {
	if in.file != nil {
		_ = in.file.Close() // It was only read.
	}
}
