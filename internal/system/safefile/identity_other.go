//go:build !linux && !darwin && !windows

package safefile

import (
	"io/fs"
	"os"
)

func openDescriptor(string) (*os.File, error) { return nil, nil }

// takeOver cannot copy an access list or see other names here, so an old file is always written in place.
func takeOver(_, _ *os.File, _ fs.FileInfo) bool { return false }

func swap(draft, old string) error { return os.Rename(draft, old) }
