// Package safefile makes output appear whole or not at all. In every other way it writes as cp does:
// through links, with the user's own rights, and keeping an old file's owner, mode and other names.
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
	"sync"
)

// Write creates or replaces the file at path with what produce writes. If produce fails or ctx ends,
// an existing file is left as it was.
func Write(ctx context.Context, path string, produce func(io.Writer) error) error {
	path, descriptor, err := follow(path)
	if err != nil {
		return Cause(err)
	}
	if descriptor != nil {
		return errors.Join(Buffered(ctx, descriptor, produce), descriptor.Close())
	}
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Cause(create(ctx, path, produce))
	}
	if err == nil && info.IsDir() {
		return errors.New("it is a folder")
	}
	old, err := os.OpenFile(path, os.O_WRONLY, 0) // a file that may not be written may not be replaced either
	if err != nil {
		return Cause(err)
	}
	if info, err = old.Stat(); err == nil && !info.Mode().IsRegular() { // a device or a pipe
		return errors.Join(Buffered(ctx, old, produce), old.Close())
	}
	if err == nil {
		err = replace(ctx, old, info, produce)
	}
	_ = old.Close() // replace has closed it, or has written nothing to it
	return Cause(err)
}

// follow returns where a path's links lead, even if nothing is there yet. For a name such as
// /dev/stdout it returns the descriptor, which may be appending to a file that a new opening would overwrite.
func follow(path string) (target string, descriptor *os.File, err error) {
	const mostLinks = 40 // as in Linux
	for range mostLinks {
		if descriptor, err = openDescriptor(path); descriptor != nil || err != nil {
			return path, descriptor, err
		}
		if target, err = os.Readlink(path); err != nil {
			return path, nil, nil //nolint:nilerr // it is no link; any other fault shows when it is opened
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target // not cleaned, since .. after a linked folder leads elsewhere
		}
		path = target
	}
	return "", nil, errors.New("its links run in a circle")
}

// draft is a temporary file that the output is written to first.
type draft struct{ *os.File }

// drafts lists those that exist, and keeps a file from being half overwritten when the process ends.
var drafts = struct {
	sync.Mutex
	all map[*draft]bool
}{all: map[*draft]bool{}}

func newDraft(folder string, mode fs.FileMode) (*draft, error) {
	drafts.Lock()
	defer drafts.Unlock()
	file, err := os.OpenFile(folder+fmt.Sprintf(".mdspline-%016x.tmp", rand.Uint64()), os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	d := &draft{file}
	drafts.all[d] = true
	return d, nil
}

// remove does nothing to a draft that has been renamed.
func (d *draft) remove() {
	_ = d.Close() // a failure here would only hide the one that led here
	_ = os.Remove(d.Name())
}

func (d *draft) discard() {
	drafts.Lock()
	defer drafts.Unlock()
	d.remove()
	delete(drafts.all, d)
}

// Abandon is for a process that is about to exit without waiting for its work. It lets an output that
// is being put in place get there, removes the temporary files of the others, and blocks them for good.
func Abandon() {
	drafts.Lock()
	for d := range drafts.all {
		d.remove()
	}
}

// commit fills the draft, and then puts it in place with no chance of being abandoned half way.
func (d *draft) commit(ctx context.Context, produce func(io.Writer) error, putInPlace func() error) error {
	defer d.discard()
	if err := produce(d.File); err != nil {
		return err
	}
	drafts.Lock()
	defer drafts.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	return putInPlace()
}

// moveTo closes the draft, and moves it to a path by os.Rename or the like.
func (d *draft) moveTo(path string, move func(from, to string) error) error {
	if err := d.Close(); err != nil {
		return err
	}
	return move(d.Name(), path)
}

func create(ctx context.Context, path string, produce func(io.Writer) error) error {
	folder, _ := filepath.Split(path)
	d, err := newDraft(folder, 0o666)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("the folder %s does not exist", Printable(filepath.Clean(folder)))
	} else if err != nil {
		return err
	}
	return d.commit(ctx, produce, func() error { return d.moveTo(path, os.Rename) })
}

// replace renames a new file over the old where that loses nothing, since even a crash cannot split
// a rename. Otherwise it copies the finished content into the old file.
func replace(ctx context.Context, old *os.File, info fs.FileInfo, produce func(io.Writer) error) error {
	folder, _ := filepath.Split(old.Name())
	d, err := newDraft(folder, 0o600)
	if err == nil && takeOver(d.File, old, info) {
		return d.commit(ctx, produce, func() error {
			_ = old.Close() // Windows replaces no open file; nothing was written to it
			return d.moveTo(old.Name(), swap)
		})
	}
	if err != nil { // the file may be written, but its folder may not
		if d, err = newDraft(os.TempDir()+string(filepath.Separator), 0o600); err != nil {
			return err
		}
	}
	return d.commit(ctx, produce, func() error { return errors.Join(overwrite(old, info.Size(), d.File), old.Close()) })
}

// overwrite writes the part beyond the old end first, so that a full disk is met while the old content is still whole.
func overwrite(old *os.File, oldSize int64, content *os.File) error {
	info, err := content.Stat()
	if err != nil {
		return err
	}
	size := info.Size()
	copyPart := func(from, to int64) error {
		_, err := io.Copy(io.NewOffsetWriter(old, from), io.NewSectionReader(content, from, max(to-from, 0)))
		return Cause(err)
	}
	if err := copyPart(oldSize, size); err != nil {
		return errors.Join(err, old.Truncate(oldSize))
	}
	if err := copyPart(0, min(oldSize, size)); err != nil {
		return err
	}
	return old.Truncate(size)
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
