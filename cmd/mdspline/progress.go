package main

import (
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progress is a bar on the terminal, which appears once the work has taken a moment.
type progress struct {
	mutex sync.Mutex
	bar   *progressbar.ProgressBar
}

const (
	progressSteps = 1000
	progressDelay = 300 * time.Millisecond
)

// showProgress makes the conversion draw a bar, if standard error is a terminal.
func (a *app) showProgress() {
	file, ok := a.stderr.(*os.File)
	if a.quiet || a.json || !ok || !term.IsTerminal(int(file.Fd())) {
		return
	}
	start := time.Now()
	a.options.Progress = func(done float64) {
		if time.Since(start) < progressDelay {
			return
		}
		a.bar.mutex.Lock()
		defer a.bar.mutex.Unlock()
		if a.bar.bar == nil {
			a.bar.bar = progressbar.NewOptions(progressSteps, progressbar.OptionSetWriter(file), progressbar.OptionThrottle(50*time.Millisecond),
				progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionSetDescription("converting"))
		}
		_ = a.bar.bar.Set(min(int(done*progressSteps), progressSteps-1)) // a bar that cannot be drawn is no failure
	}
}

// clear takes the bar off its line.
func (p *progress) clear() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.bar != nil {
		_ = p.bar.Clear() // likewise
	}
}
