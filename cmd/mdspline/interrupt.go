package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/mdspline/mdspline/internal/system/safefile"
)

const interruptedMessage = "mdspline: interrupted"

// patience is how long the work gets to notice an interruption.
const patience = 400 * time.Millisecond

// untilInterrupted returns a context that a signal ends. Some work cannot notice: a step that is
// already allocating gigabytes, or opening a pipe that nobody reads. Then the process tidies up and exits.
func untilInterrupted() context.Context {
	signal.Ignore(syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, func() {
		time.Sleep(patience)
		safefile.Abandon()
		stop()
		time.AfterFunc(patience/4, func() { os.Exit(failed) }) // standard error may be stuck too
		fmt.Fprintln(os.Stderr, interruptedMessage)
		os.Exit(failed)
	})
	return ctx
}
