package batch

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/mdspline/mdspline/convert/internal/files"
	"github.com/mdspline/mdspline/internal/system/parallel"
)

// mostBytes bounds the total size of the inputs that are being converted at once. A larger one goes alone.
const mostBytes = 128 << 20

// Run converts the files that have an output. It calls each with every file and its results, one at a time and in
// order, and progress, which may be nil, with the share of the files that are done.
func Run[Result any](
	ctx context.Context, list []File, convert func(File) ([]Result, error), each func(File, []Result), progress func(float64),
) error {
	memory := semaphore.NewWeighted(mostBytes)
	results := make([][]Result, len(list))
	var mutex sync.Mutex // It guards the next three.
	finished := make([]bool, len(list))
	reported := 0
	done := 0
	parallel.For(len(list), func(i int) {
		f := &list[i]
		weight := min(f.size, mostBytes)
		if f.Err == nil && f.Output != "" && memory.Acquire(ctx, weight) == nil {
			f.Err = os.MkdirAll(filepath.Dir(f.Output), 0o777)
			if f.Err == nil {
				results[i], f.Err = guarded(convert, *f)
			}
			memory.Release(weight)
		}
		mutex.Lock()
		defer mutex.Unlock()
		finished[i] = true
		for ; reported < len(list) && finished[reported] && ctx.Err() == nil; reported++ {
			each(list[reported], results[reported])
			results[reported] = nil
		}
		done++
		if progress != nil {
			progress(float64(done) / float64(len(list)))
		}
	})
	return ctx.Err()
}

// guarded makes a panic the error of the one file that it came from.
func guarded[Result any](convert func(File) ([]Result, error), f File) (results []Result, err error) {
	defer func() {
		if value := recover(); value != nil {
			fault := fmt.Errorf("mdspline has a fault that this file shows (%v); convert it alone for the details", parallel.Caught(value).Value)
			err = files.Named(f.Input, fault)
		}
	}()
	return convert(f)
}
