//go:build unix

package plugins

import (
	"io"
	"os/exec"
	"syscall"
)

// tether ends a plugin's process group when the host ends, even by a signal that cannot be caught.
// The group's leader is a shell that waits on a pipe from the host; when that closes, it removes
// the socket and kills the group. So a plugin in any language needs no code for this, and may be hung.
type tether struct {
	watcher  *exec.Cmd
	lifeline io.Closer
	group    int
}

const watch = `read -r _; command -p rm -rf -- "$1"; kill -s KILL 0`

func startTethered(command *exec.Cmd, folder string) (t *tether, err error) {
	t = &tether{watcher: exec.Command("/bin/sh", "-c", watch, "mdspline-watcher", folder)}
	t.watcher.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if t.lifeline, err = t.watcher.StdinPipe(); err != nil {
		return nil, err
	}
	if t.watcher.Start() == nil {
		t.group = t.watcher.Process.Pid
	} // on a system without a shell, the plugin leads the group and only the host can end it
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: t.group}
	if err := command.Start(); err != nil {
		t.cut()
		return nil, err
	}
	if t.group == 0 {
		t.group = command.Process.Pid
	}
	return t, nil
}

// cut kills the group. Every error here means that something has ended already.
func (t *tether) cut() {
	if t.group > 0 {
		_ = syscall.Kill(-t.group, syscall.SIGKILL)
	}
	if _ = t.lifeline.Close(); t.watcher.Process != nil {
		_ = t.watcher.Wait()
	}
}
