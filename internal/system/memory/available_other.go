//go:build !linux && !darwin && !windows && !js

package memory

func available() (bytes float64, known bool) { return 0, false }
