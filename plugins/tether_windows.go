package plugins

import (
	"os/exec"
	"unsafe"

	"golang.org/x/sys/windows"
)

// tether is a job object, whose processes Windows ends when the host's handle to it closes.
type tether struct{ job windows.Handle }

func startTethered(command *exec.Cmd, _ string) (*tether, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	t := &tether{job}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation, uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err == nil {
		err = command.Start()
	}
	if err == nil {
		if err = t.adopt(command.Process.Pid); err != nil {
			_ = command.Process.Kill() // the first error is the one to report
			_ = command.Wait()
		}
	}
	if err != nil {
		t.cut()
		return nil, err
	}
	return t, nil
}

func (t *tether) adopt(pid int) error {
	handle, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, uint32(pid))
	if err != nil {
		return err
	}
	defer func() { _ = windows.CloseHandle(handle) }() // the job keeps the process
	return windows.AssignProcessToJobObject(t.job, handle)
}

func (t *tether) cut() { _ = windows.CloseHandle(t.job) } // nothing more can be done if this fails
