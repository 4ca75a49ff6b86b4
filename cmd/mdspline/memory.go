package main

import (
	"os"
	"runtime/debug"
)

// ballast is never touched, so it takes no real memory.
var ballast []byte

// tuneCollector suits the garbage collector to drawings. A large one is nearly all live, so the
// default of letting the heap double would double the peak for nothing. A small one makes little
// but garbage, so the ballast keeps collections apart.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(20)
		ballast = make([]byte, 64<<20)
	}
}

// tuneCollectorForParts lets the heap grow further. Finding parts makes many times more garbage than it keeps, and
// collecting that often would cost a quarter of the time of a large job.
func tuneCollectorForParts() {
	if ballast != nil {
		debug.SetGCPercent(60)
	}
}
