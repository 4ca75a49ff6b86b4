// Package parallel runs independent steps on all cores. Loops may nest: they share one allowance
// of goroutines, and a loop that finds none free runs on its caller's.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

var helpers atomic.Int64

// For calls step(i) for i from 0 to n−1, in no particular order, and returns when all are done.
func For(n int, step func(i int)) {
	if n == 1 {
		step(0)
		return
	}
	var next atomic.Int64
	var group sync.WaitGroup
	limit := int64(runtime.GOMAXPROCS(0) - 1)
	var work func()
	work = func() {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			if free := helpers.Load(); i+1 < n && free < limit && helpers.CompareAndSwap(free, free+1) {
				group.Go(func() {
					work()
					helpers.Add(-1)
				})
			}
			step(i)
		}
	}
	work()
	helpers.Add(-1) // while this goroutine waits, a loop inside the last steps may use its core
	group.Wait()
	helpers.Add(1)
}
