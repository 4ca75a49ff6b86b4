package files

import (
	"cmp"
	"context"
	"io"
	"os"

	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/internal/system/safefile"
)

// RefuseOverwrite fails if an output would replace its input.
func (s *System) RefuseOverwrite(in, out string) error {
	if out == "-" && s.Stdout != nil {
		return nil
	}
	source, err := os.Stat(in)
	if file, ok := s.Stdin.(interface{ Stat() (os.FileInfo, error) }); ok && in == "-" {
		source, err = file.Stat()
	}
	target, missing := os.Stat(out)
	if err == nil && missing == nil && source.Mode().IsRegular() && os.SameFile(source, target) {
		return Named(out, usage.Errorf("the output is the input file; choose another name"))
	}
	return nil
}

// Counter counts the bytes that pass through it.
type Counter struct {
	io.Writer
	Bytes int64
}

func (c *Counter) Write(p []byte) (int, error) {
	c.Bytes += int64(len(p))
	return c.Writer.Write(p)
}

// Save writes an output whole or not at all, and returns its name and size.
func (s *System) Save(ctx context.Context, path string, produce func(io.Writer) error) (name string, size int64, err error) {
	var counter Counter
	counted := func(w io.Writer) error {
		counter.Writer = w
		return produce(&counter)
	}
	if path == "-" && s.Stdout != nil {
		name = cmp.Or(s.StreamName, "standard output")
		err = safefile.Buffered(ctx, s.Stdout, counted)
	} else {
		name = path
		err = safefile.Write(ctx, path, counted)
	}
	return name, counter.Bytes, Named(name, err)
}
