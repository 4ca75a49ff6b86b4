// Command bench measures every figure in docs/benchmarks.md beside its peer, and prints the tables.
//
//	go run ./bench [-drawings FOLDER] [section ...]
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// bench is one run, with a scratch folder that holds the programs.
type bench struct {
	folder   string
	drawings string
}

type section struct {
	name string
	run  func(*bench)
}

var sections = []section{
	{"compaction", (*bench).compaction}, {"bytes", (*bench).bytes}, {"glyphs", (*bench).glyphs}, {"kernel", (*bench).kernel},
	{"reduction", (*bench).reduction}, {"files", (*bench).files}, {"simplify", (*bench).simplify}, {"long", (*bench).long}, {"batch", (*bench).batch},
	{"scaling", (*bench).scaling}, {"copies", (*bench).copies}, {"topology", (*bench).topology},
	{"defaults", (*bench).defaults}, {"crowds", (*bench).crowds}, {"regions", (*bench).regions},
	{"packs", (*bench).packs}, {"tracing", (*bench).tracing},
	{"pdf", (*bench).pdf},
}

func main() {
	var b bench
	flag.StringVar(&b.drawings, "drawings", "", "measure compaction on the drawings in this `folder`, in place of the public data")
	flag.Parse()
	for _, name := range flag.Args() {
		if !slices.ContainsFunc(sections, func(s section) bool { return s.name == name }) {
			log.Fatalf("there is no section %q; docs/benchmarks.md lists them", name)
		}
	}
	b.folder = sample.Must(os.MkdirTemp("", "mdspline-bench"))
	defer func() { _ = os.RemoveAll(b.folder) }() // it is a temporary one
	sample.Must(0, testkit.Install(b.folder))
	fmt.Printf("%s, %s/%s, %d cores\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, s := range sections {
		if flag.NArg() == 0 || slices.Contains(flag.Args(), s.name) {
			fmt.Printf("\n## %s\n", s.name)
			s.run(&b)
		}
	}
}

func (b *bench) path(name string) string { return filepath.Join(b.folder, name) }

func peer(name string) string { return filepath.Join(testkit.Root(), "bench", "peers", name) }

const python = "/usr/bin/python3"

// usage is what one run of a program took.
type usage struct {
	seconds, cpu, megabytes float64
	output, messages        string
}

// run measures a whole process. GNU time gives the peak memory, since a child that is started from
// here would be charged with this program's own.
func (b *bench) run(arguments ...string) usage {
	var stdout, stderr bytes.Buffer
	command := exec.Command("/usr/bin/time", append([]string{"-f", "%M", "-o", b.path("peak")}, arguments...)...)
	command.Dir, command.Stdout, command.Stderr = b.folder, &stdout, &stderr
	start := time.Now()
	if err := command.Run(); err != nil {
		log.Panicf("%q: %v (docs/benchmarks.md lists what to install)\n%s", arguments, err, &stderr)
	}
	u := usage{seconds: time.Since(start).Seconds(), output: stdout.String(), messages: stderr.String()}
	u.cpu = (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds()
	u.megabytes = sample.Must(strconv.ParseFloat(strings.TrimSpace(string(sample.Must(os.ReadFile(b.path("peak"))))), 64)) * 1024 / 1e6
	return u
}

// quickest returns the best of some runs, which is the one least disturbed.
func (b *bench) quickest(runs int, arguments ...string) usage {
	best := b.run(arguments...)
	for range runs - 1 {
		if u := b.run(arguments...); u.seconds < best.seconds {
			best = u
		}
	}
	return best
}

func (b *bench) mdspline(line string) []string {
	return append([]string{b.path("mdspline")}, strings.Fields(line)...)
}

func heading(columns ...string) {
	fmt.Printf("\n| %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}

func row(format string, values ...any) { fmt.Printf("| "+format+" |\n", values...) }

func numbers(line string) (values []float64) {
	for word := range strings.FieldsSeq(line) {
		values = append(values, sample.Must(strconv.ParseFloat(word, 64)))
	}
	return values
}
