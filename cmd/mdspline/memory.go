package main

import (
	"os"
	"runtime/debug"
)

// ballast is never touched, so it takes no real memory.
var ballast []byte //nolint:unused // its size is its use

// tuneCollector suits the garbage collector to drawings. A large one is nearly all live, so the
// default of letting the heap double would double the peak for nothing. A small one makes little
// but garbage, so the ballast keeps collections apart.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(20)
		ballast = make([]byte, 64<<20)
	}
}
