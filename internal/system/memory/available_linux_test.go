package memory

import (
	"math"
	"strings"
	"testing"
	"testing/fstest"
)

func files(pairs ...string) fstest.MapFS {
	system := fstest.MapFS{}
	for i := 0; i < len(pairs); i += 2 {
		system[pairs[i]] = &fstest.MapFile{Data: []byte(pairs[i+1])}
	}
	return system
}

func TestRoom(t *testing.T) {
	if room := machineRoom(files("proc/meminfo", "MemTotal: 9 kB\nMemAvailable:   3 kB\nSwapFree: 1 kB\n")); room != 4096 {
		t.Error(room)
	}
	for want, system := range map[float64]fstest.MapFS{
		math.Inf(1): files(),
		700: files("proc/self/cgroup", "0::/a/b\n", "sys/fs/cgroup/a/b/memory.max", "max\n",
			"sys/fs/cgroup/a/memory.max", "1000\n", "sys/fs/cgroup/a/memory.stat", "anon 300\nfile 600\n"),
		400: files("proc/self/cgroup", "5:cpu:/x\n4:memory:/docker/1\n", "sys/fs/cgroup/memory/memory.limit_in_bytes", "500\n",
			"sys/fs/cgroup/memory/memory.stat", "total_rss 100\n"),
	} {
		if room := groupRoom(system); room != want {
			t.Errorf("got %g, want %g", room, want)
		}
	}
}

func TestCheck(t *testing.T) {
	if err := Check(40e6, "a little"); err != nil {
		t.Error(err)
	}
	if err := Check(1e15, "a lot"); err == nil || !strings.Contains(err.Error(), "a lot would need about 1000000.0 GB") {
		t.Error(err)
	}
}
