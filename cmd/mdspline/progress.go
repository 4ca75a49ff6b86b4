package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progress is a bar on the terminal, which appears once the work has taken a moment. A clock redraws it, so that it
// shows signs of life in the steps that cannot tell how far they are, such as reading.
type progress struct {
	mutex sync.Mutex
	out   io.Writer // nil unless it is to be drawn
	verb  string
	done  float64
	bar   *progressbar.ProgressBar // nil until it has been drawn
}

const (
	progressDelay    = 300 * time.Millisecond
	progressInterval = 100 * time.Millisecond
)

// showProgress starts the bar, if standard error is a terminal.
func (a *app) showProgress(verb string) {
	file, ok := a.stderr.(*os.File)
	if a.quiet || a.json || !ok || !term.IsTerminal(int(file.Fd())) {
		return
	}
	a.bar.out, a.bar.verb = file, verb
	a.options.Progress = a.bar.set
	a.stdout = afterProgress{a.stdout, &a.bar}
	a.options.Stdout = a.stdout
	go func() {
		start := time.Now()
		time.Sleep(progressDelay)
		for a.bar.draw(time.Since(start)) {
			time.Sleep(progressInterval)
		}
	}()
}

func (p *progress) set(done float64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done = done
}

// draw reports whether the bar is still wanted. One that cannot be drawn is no failure.
func (p *progress) draw(elapsed time.Duration) bool {
	const steps = 1000
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.out == nil {
		return false
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(steps, progressbar.OptionSetWriter(p.out),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	}
	_ = p.bar.Set(min(int(p.done*steps), steps-1))
	p.bar.Describe(fmt.Sprintf("%s, %.1f s", p.verb, elapsed.Seconds()))
	return true
}

// aside takes the bar off its line while something else is written.
func (p *progress) aside(write func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.bar != nil && p.out != nil {
		_ = p.bar.Clear() // likewise
	}
	write()
}

// afterProgress is standard output, whose first byte ends the bar, since both may go to one terminal.
type afterProgress struct {
	io.Writer
	bar *progress
}

func (w afterProgress) Write(data []byte) (int, error) {
	w.bar.stop()
	return w.Writer.Write(data)
}

// stop takes the bar away for good.
func (p *progress) stop() {
	p.aside(func() { p.out = nil })
}
