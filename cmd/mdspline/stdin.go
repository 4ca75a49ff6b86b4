package main

import (
	"context"
	"io"
	"os"
)

// interruptible is standard input that stops waiting when the command is interrupted.
type interruptible struct {
	*os.File
	ctx  context.Context
	pipe *io.PipeReader
}

func (in *interruptible) Read(p []byte) (int, error) {
	if in.pipe == nil {
		var writer *io.PipeWriter
		in.pipe, writer = io.Pipe()
		context.AfterFunc(in.ctx, func() { writer.CloseWithError(in.ctx.Err()) })
		go func() {
			_, err := io.Copy(writer, in.File)
			writer.CloseWithError(err)
		}()
	}
	return in.pipe.Read(p)
}
