package text

import (
	"context"
	"io"
)

// Output is a buffer that encoders append to directly. It passes its bytes on as they pile up, and
// keeps the first error, which may be the context's.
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
	if len(o.Bytes) >= outputSize {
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

// Close passes on the rest, and returns the first error.
func (o *Output) Close() error {
	o.flush()
	return o.Err
}
