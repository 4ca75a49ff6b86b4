package safefile

import (
	"errors"
	"io/fs"
	"os"
	"unsafe"

	"golang.org/x/sys/windows"
)

func openDescriptor(string) (*os.File, error) { return nil, nil }

// takeOver reports whether a new file can stand in for an old one, which it cannot if that has other names.
// It is swap that hands on the access list.
func takeOver(_, old *os.File, _ fs.FileInfo) bool {
	var info windows.ByHandleFileInformation
	err := windows.GetFileInformationByHandle(windows.Handle(old.Fd()), &info)
	return err != nil || info.NumberOfLinks <= 1
}

var replaceFile = windows.NewLazySystemDLL("kernel32.dll").NewProc("ReplaceFileW")

// swap puts a draft in the place of an old file, whose access list, attributes and time of creation it takes.
func swap(draft, old string) error {
	draftName, draftErr := windows.UTF16PtrFromString(draft)
	oldName, oldErr := windows.UTF16PtrFromString(old)
	if err := errors.Join(draftErr, oldErr); err != nil {
		return err
	}
	const ignoreMergeErrors = 2
	replaced, _, _ := replaceFile.Call(uintptr(unsafe.Pointer(oldName)), uintptr(unsafe.Pointer(draftName)), 0, ignoreMergeErrors, 0, 0)
	if replaced != 0 {
		return nil
	}
	// Some file systems cannot do that, and it can fail with the old file gone already. A rename mends both.
	return os.Rename(draft, old)
}
