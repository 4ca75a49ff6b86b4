package text

import (
	"bytes"
	"io"
	"io/fs"

	"github.com/mdspline/mdspline/formats"
)

// ReadFile reads a whole input, into one allocation if it can tell its size.
func ReadFile(r io.Reader) ([]byte, error) {
	size := int64(0)
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	return ReadAll(r, size, formats.MaxInputBytes)
}

// ReadAll reads at most limit bytes, into one allocation if size is right.
func ReadAll(r io.Reader, size, limit int64) ([]byte, error) {
	if size > limit {
		return nil, formats.ErrTooLarge
	}
	buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if n, err := buffer.ReadFrom(io.LimitReader(r, limit+1)); err != nil {
		return nil, err
	} else if n > limit {
		return nil, formats.ErrTooLarge
	}
	return buffer.Bytes(), nil
}
