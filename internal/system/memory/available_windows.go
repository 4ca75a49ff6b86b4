package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// status is MEMORYSTATUSEX.
type status struct {
	length, load                                     uint32
	totalPhysical, freePhysical                      uint64
	totalCommit, freeCommit                          uint64
	totalVirtual, freeVirtual, freeExtendedAddresses uint64
}

var globalMemoryStatus = windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")

// available returns what the process may still commit.
func available() (bytes float64, known bool) {
	s := status{length: uint32(unsafe.Sizeof(status{}))}
	ok, _, _ := globalMemoryStatus.Call(uintptr(unsafe.Pointer(&s))) // the first result says whether it failed
	return float64(min(s.freeCommit, s.freeVirtual)), ok != 0
}
