package plugins

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/go-plugin"
)

// process is a plugin's process, as go-plugin's runner.Runner. Unlike go-plugin's own, it keeps the
// host's standard input to itself, and ties the plugin and all its children to the host's life.
type process struct {
	path, folder   string // the folder is private, and holds the socket
	environment    []string
	usesTLS        bool
	command        *exec.Cmd
	stdout, stderr io.ReadCloser
	complaints     complaints
	exit           error

	mutex  sync.Mutex
	tether *tether
	killed bool
}

// socketParent avoids a temporary folder whose name is too long for a socket's address.
func socketParent() string {
	if runtime.GOOS != "windows" && len(os.TempDir()) > 60 {
		return "/tmp"
	}
	return os.TempDir()
}

func (p *process) Start(context.Context) (err error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.killed {
		return context.Canceled
	}
	p.command = exec.Command(p.path)
	p.command.Env = p.environment
	if p.stdout, err = p.command.StdoutPipe(); err != nil {
		return err
	}
	if p.stderr, err = p.command.StderrPipe(); err != nil {
		return err
	}
	p.tether, err = startTethered(p.command, p.folder)
	return err
}

func (p *process) kill() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.tether != nil && !p.killed {
		_ = p.command.Process.Kill() // it may have ended already
		p.tether.cut()
		// A descendant that escaped could hold the pipes open for ever.
		time.AfterFunc(time.Second, func() { _ = errors.Join(p.stdout.Close(), p.stderr.Close()) })
	}
	p.killed = true
}

// endsWithin reports whether the process has ended by itself, and if that is likely gives it time to.
func (p *process) endsWithin(client *plugin.Client, patience time.Duration, likely bool) bool {
	p.mutex.Lock()
	started := p.tether != nil
	p.mutex.Unlock()
	for start := time.Now(); started && likely && !client.Exited() && time.Since(start) < patience; {
		time.Sleep(time.Millisecond)
	}
	return client.Exited()
}

func (p *process) cleanUp() {
	if p.folder != "" {
		_ = os.RemoveAll(p.folder) // at worst an empty private folder stays
	}
}

func (p *process) Kill(context.Context) error {
	p.kill()
	return nil
}

func (p *process) Wait(context.Context) error {
	err := p.command.Wait()
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if exit := (*exec.ExitError)(nil); !p.killed || errors.As(err, &exit) && exit.Exited() {
		p.exit = err
	}
	return err
}

func (p *process) ID() string {
	if p.command == nil || p.command.Process == nil {
		return ""
	}
	return strconv.Itoa(p.command.Process.Pid)
}

// PluginToHost connects only to a socket that other users cannot reach, or to a local port under TLS.
func (p *process) PluginToHost(network, address string) (hostNetwork, hostAddress string, err error) {
	private := network == "unix" && filepath.Dir(address) == filepath.Clean(p.folder)
	switch {
	case private, p.usesTLS && network == "tcp" && strings.HasPrefix(address, "127.0.0.1:"):
		return network, address, nil
	case p.usesTLS:
		return "", "", fault("must listen on a port of 127.0.0.1, with mutual TLS")
	}
	return "", "", fault("listens where other users could reach it; it must use a socket in $" + plugin.EnvUnixSocketDir)
}

func (*process) HostToPlugin(network, address string) (pluginNetwork, pluginAddress string, err error) {
	return network, address, nil
}

func (p *process) Name() string                  { return p.path }
func (p *process) Stdout() io.ReadCloser         { return p.stdout }
func (p *process) Stderr() io.ReadCloser         { return p.stderr }
func (*process) Diagnose(context.Context) string { return "" }

// complaints keeps the line of a plugin's standard error that best explains a failure: a Go panic,
// or else the last.
type complaints struct{ line string }

func (c *complaints) Write(p []byte) (int, error) {
	if line := strings.TrimSpace(string(p[:min(len(p), 300)])); line != "" && !strings.HasPrefix(c.line, "panic:") && !strings.HasPrefix(c.line, "fatal error:") {
		c.line = line
	}
	return len(p), nil
}

func (c *complaints) summary() string {
	if c.line == "" {
		return ""
	}
	return "; it said " + strconv.Quote(c.line)
}
