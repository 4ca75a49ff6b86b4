//go:build linux || darwin

package safefile

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"syscall"

	"golang.org/x/sys/unix"
)

var descriptorPath = regexp.MustCompile(`^/(?:dev|proc/self)/fd/(\d{1,9})$`)

// openDescriptor returns a copy of the descriptor that a path names, or nil.
func openDescriptor(path string) (*os.File, error) {
	match := descriptorPath.FindStringSubmatch(filepath.Clean(path))
	if match == nil {
		return nil, nil
	}
	number, _ := strconv.Atoi(match[1]) // the pattern admits only digits
	duplicate, err := unix.FcntlInt(uintptr(number), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(duplicate), path), nil
}

// takeOver gives a new file an old one's owner and mode, and reports whether it can then stand in for it.
func takeOver(file, old *os.File, info fs.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	if !ok || stat.Nlink != 1 || hasAttributes(old) || hasAttributes(file) || isMountPoint(file, stat) {
		return false
	}
	return file.Chown(int(stat.Uid), int(stat.Gid)) == nil && file.Chmod(info.Mode().Perm()) == nil
}

// hasAttributes reports whether a file has an access list or any other extended attribute that the system does not set by itself.
func hasAttributes(file *os.File) bool {
	names := make([]byte, 1<<12)
	n, err := unix.Flistxattr(int(file.Fd()), names)
	if err != nil {
		return err == unix.ERANGE //nolint:errorlint // it is a bare number
	}
	for name := range bytes.SplitSeq(names[:n], []byte{0}) {
		if len(name) > 0 && !bytes.HasPrefix(name, []byte("security.")) && string(name) != "com.apple.provenance" {
			return true
		}
	}
	return false
}

// isMountPoint reports whether the old file is on another device than one beside it, as a file mounted into a container is.
func isMountPoint(beside *os.File, old *syscall.Stat_t) bool {
	var stat syscall.Stat_t
	return syscall.Fstat(int(beside.Fd()), &stat) != nil || stat.Dev != old.Dev
}

// swap puts a draft that has taken an old file over in its place.
func swap(draft, old string) error { return os.Rename(draft, old) }
