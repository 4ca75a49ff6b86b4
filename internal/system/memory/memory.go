// Package memory refuses work that cannot fit, before any of it is allocated. A Go program that runs
// out of memory cannot recover, and takes its host with it.
package memory

import (
	"fmt"
	"runtime/metrics"
)

// What a conversion takes at its peak, in bytes, as measured on arrays of lines: a shape, a curve,
// its ends while they are chained, and the collector's slack.
const (
	perCurve = 290
	perPoint = 36
)

// small is a need that is not worth asking the system about.
const small = 32 << 20

// ForDrawing returns about how many bytes it takes to convert a drawing.
func ForDrawing(curves, points float64) float64 { return perCurve*curves + perPoint*points }

// Check fails if the process cannot get so many more bytes. What says what they are for.
func Check(bytes float64, what string) error {
	if bytes < small {
		return nil
	}
	free, known := available()
	if free += reusable(); known && bytes > free {
		return fmt.Errorf("%s would need about %s of memory, but only %s is free", what, size(bytes), size(max(free, 0)))
	}
	return nil
}

// reusable returns what the runtime holds and does not use.
func reusable() float64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/free:bytes"}}
	metrics.Read(samples)
	return float64(samples[0].Value.Uint64())
}

func size(bytes float64) string {
	if bytes < 1e9 {
		return fmt.Sprintf("%.0f MB", bytes/1e6)
	}
	return fmt.Sprintf("%.1f GB", bytes/1e9)
}
