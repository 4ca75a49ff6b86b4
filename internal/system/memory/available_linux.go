package memory

import (
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// available returns the least room under the machine's memory, the process's limits and its control group's.
func available() (bytes float64, known bool) {
	system := os.DirFS("/")
	bytes = min(machineRoom(system), groupRoom(system))
	for resource, used := range map[int]string{unix.RLIMIT_AS: "VmSize:", unix.RLIMIT_DATA: "VmData:"} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) == nil && limit.Cur != unix.RLIM_INFINITY {
			kilobytes, _ := field(system, "proc/self/status", used)
			bytes = min(bytes, float64(limit.Cur)-1024*kilobytes)
		}
	}
	return bytes, !math.IsInf(bytes, 1)
}

// field returns the number after a label at the start of a line.
func field(system fs.FS, file, label string) (float64, bool) {
	text, _ := fs.ReadFile(system, file) // what cannot be read sets no limit
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, label); ok {
			value, err := strconv.ParseFloat(strings.TrimSuffix(strings.TrimSpace(rest), " kB"), 64)
			return value, err == nil
		}
	}
	return 0, false
}

func machineRoom(system fs.FS) float64 {
	memory, known := field(system, "proc/meminfo", "MemAvailable:")
	if !known {
		return math.Inf(1)
	}
	swap, _ := field(system, "proc/meminfo", "SwapFree:")
	return 1024 * (memory + swap)
}

// groupRoom goes up the hierarchy, in either version of control groups. Cached files do not count as used.
func groupRoom(system fs.FS) float64 {
	room := math.Inf(1)
	groups, _ := fs.ReadFile(system, "proc/self/cgroup") // likewise
	for line := range strings.Lines(string(groups)) {
		parts := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(parts) < 3 || parts[1] != "" && parts[1] != "memory" {
			continue
		}
		limitFile, usedLabel := "memory.max", "anon "
		if parts[1] == "memory" {
			limitFile, usedLabel = "memory.limit_in_bytes", "total_rss "
		}
		for group := path.Clean("/" + parts[2]); ; group = path.Dir(group) {
			folder := path.Join("sys/fs/cgroup", parts[1], group)
			if limit, ok := field(system, path.Join(folder, limitFile), ""); ok {
				used, _ := field(system, path.Join(folder, "memory.stat"), usedLabel)
				room = min(room, limit-used)
			}
			if group == "/" {
				break
			}
		}
	}
	return room
}
