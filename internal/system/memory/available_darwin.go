package memory

import "golang.org/x/sys/unix"

// available returns all of the machine's memory, since macOS swaps other programs out without a limit.
func available() (bytes float64, known bool) {
	total, err := unix.SysctlUint64("hw.memsize")
	return float64(total), err == nil
}
