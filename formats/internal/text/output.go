package text

import (
	"cmp"
	"context"
	"io"
	"runtime"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/parallel"
)

// Output is a buffer that encoders append to directly. It passes its bytes on as they pile up, and
// keeps the first error, which may be the context's. The zero value only collects.
type Output struct {
	Bytes  []byte
	Err    error
	ctx    context.Context
	writer io.Writer
}

const outputSize = 1 << 16

// NewOutput returns a buffer in front of w.
func NewOutput(ctx context.Context, w io.Writer) Output { return Output{ctx: ctx, writer: w} }

// Add appends text. What it appends is still in Bytes when it returns.
func (o *Output) Add(parts ...string) {
	if len(o.Bytes) >= outputSize && o.writer != nil {
		o.flush()
	}
	for _, s := range parts {
		o.Bytes = append(o.Bytes, s...)
	}
}

func (o *Output) flush() {
	if o.Err == nil {
		o.Err = o.ctx.Err()
	}
	if o.Err == nil {
		_, o.Err = o.writer.Write(o.Bytes)
	}
	o.Bytes = o.Bytes[:0]
}

// InOrder appends what encode writes for each of n parts, which it calls on all cores.
func (o *Output) InOrder(n int, encode func(part int, out *Output)) {
	wave := make([]Output, min(n, 4*runtime.GOMAXPROCS(0)))
	for first := 0; first < n && o.Err == nil; first += len(wave) {
		wave = wave[:min(len(wave), n-first)]
		parallel.For(len(wave), func(i int) { encode(first+i, &wave[i]) })
		for i := range wave {
			o.flush()
			o.Bytes, wave[i].Bytes, o.Err = wave[i].Bytes, o.Bytes, cmp.Or(o.Err, wave[i].Err)
		}
	}
}

// Batches cuts a drawing's shapes into parts for InOrder, and returns where each starts and the last ends.
func Batches(shapes []formats.Shape) []int {
	const points = 1 << 13
	starts, size := []int{0}, 0
	for i := range shapes {
		for j := range shapes[i].Curves {
			size += len(shapes[i].Curves[j].Points)
		}
		if size >= points || i == len(shapes)-1 {
			starts, size = append(starts, i+1), 0
		}
	}
	return starts
}

// Close passes on the rest, and returns the first error.
func (o *Output) Close() error {
	o.flush()
	return o.Err
}
