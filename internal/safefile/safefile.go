// Package safefile makes output appear whole or not at all.
package safefile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
)

// Write creates or replaces the file at path with what produce writes, by way of a temporary file
// beside it. If produce fails or ctx ends, an existing file is left as it was.
func Write(ctx context.Context, path string, produce func(io.Writer) error) (err error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target // replace the file, not a link to it
	}
	old, err := os.Stat(path)
	if err == nil && old.IsDir() {
		return errors.New("it is a folder")
	}
	if err == nil && !old.Mode().IsRegular() { // a device or a pipe cannot be replaced
		device, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return Cause(err)
		}
		return errors.Join(Buffered(ctx, device, produce), device.Close())
	}
	name := filepath.Join(filepath.Dir(path), fmt.Sprintf(".mdspline-%016x.tmp", rand.Uint64()))
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("the folder %s does not exist", filepath.Dir(path))
	} else if err != nil {
		return Cause(err)
	}
	defer func() {
		if err != nil {
			_ = os.Remove(name) // the first error is the one to report
		}
	}()
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	err = produce(file)
	if closing := file.Close(); err == nil {
		err = closing
	}
	if err == nil {
		err = ctx.Err()
	}
	if err == nil {
		err = os.Rename(name, path)
	}
	return Cause(err)
}

// Buffered passes on what produce writes only once it has all succeeded.
func Buffered(ctx context.Context, w io.Writer, produce func(io.Writer) error) error {
	var held chunks
	if err := produce(&held); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, chunk := range held {
		if _, err := w.Write(chunk); err != nil {
			return Cause(err)
		}
	}
	return nil
}

type chunks [][]byte

func (c *chunks) Write(p []byte) (int, error) {
	*c = append(*c, slices.Clone(p))
	return len(p), nil
}

// Cause strips the operation and the file's name from an error, for a caller that names the file itself.
func Cause(err error) error {
	var path *fs.PathError
	var link *os.LinkError
	if errors.As(err, &path) && error(path) == err { //nolint:errorlint // a wrapped one has more to say
		return path.Err
	}
	if errors.As(err, &link) {
		return link.Err
	}
	return err
}
