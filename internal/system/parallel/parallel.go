// Package parallel runs independent steps on all cores. Loops may nest: they share one allowance
// of goroutines, and a loop that finds none free runs on its caller's.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

var (
	helpers atomic.Int64 // goroutines at work, besides the first
	limit   atomic.Int64 // on them, as last seen; asking the runtime takes a lock that every core would fight over
	loops   atomic.Int64
)

// For calls step(i) for i from 0 to n−1, in no particular order, and returns when all are done.
// If a step panics, no further one starts, and the panic goes on in the caller's goroutine, where it can be recovered.
func For(n int, step func(i int)) {
	if n == 1 {
		step(0)
		return
	}
	if loops.Add(1) == 1 {
		limit.Store(int64(runtime.GOMAXPROCS(0) - 1))
	}
	defer loops.Add(-1)
	l := loop{n: int64(n), step: step}
	l.work()
	if l.helped.Load() {
		helpers.Add(-1) // While this goroutine waits, a loop inside the last steps may use its core.
		l.group.Wait()
		helpers.Add(1)
	}
	if failure := l.failure.Load(); failure != nil {
		panic(failure)
	}
}

// Panic is one that a step has had, with the stack of the goroutine that it was in.
type Panic struct {
	Value any
	Stack []byte
}

func (p *Panic) Error() string { return fmt.Sprintf("%v\n%s", p.Value, p.Stack) }

// Caught returns what recover has given as a Panic. It must be called while the goroutine still has the panic's stack.
func Caught(value any) *Panic {
	if p, isPassedOn := value.(*Panic); isPassedOn {
		return p
	}
	return &Panic{value, debug.Stack()}
}

type loop struct {
	n       int64
	step    func(int)
	next    atomic.Int64
	helped  atomic.Bool
	group   sync.WaitGroup
	failure atomic.Pointer[Panic]
}

func (l *loop) work() {
	defer func() {
		if value := recover(); value != nil {
			l.failure.CompareAndSwap(nil, Caught(value))
			l.next.Store(l.n)
		}
	}()
	for i := l.next.Add(1) - 1; i < l.n; i = l.next.Add(1) - 1 {
		if busy := helpers.Load(); i+1 < l.n && busy < limit.Load() && helpers.CompareAndSwap(busy, busy+1) {
			l.helped.Store(true)
			l.group.Go(func() {
				l.work()
				helpers.Add(-1)
			})
		}
		l.step(int(i))
	}
}
