package memory

import "runtime/metrics"

// available returns what is left of WebAssembly's 32-bit address space.
func available() (bytes float64, known bool) {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}}
	metrics.Read(samples)
	return 1<<32 - float64(samples[0].Value.Uint64()), true
}
