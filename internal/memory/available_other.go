//go:build !linux && !darwin && !windows

package memory

func available() (bytes float64, known bool) { return 0, false }
