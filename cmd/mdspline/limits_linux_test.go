package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// Each refusal runs under a limit of one second of processor time, which a busy machine does not use up.
func TestLimitsRefuseCheaply(t *testing.T) {
	blocks, uses, laughs := "0 SECTION 2 BLOCKS 0 BLOCK 2 b0 0 CIRCLE 10 0 20 0 40 1 0 ENDBLK", `<svg><defs><circle id="0" r="1"/>`, `<!DOCTYPE svg [<!ENTITY e0 "ha">`
	for i := range 70 {
		copies := 1 + 9*min(max(12-i, 0), 1)
		blocks += fmt.Sprintf(" 0 BLOCK 2 b%d%s 0 ENDBLK", i+1, strings.Repeat(fmt.Sprintf(" 0 INSERT 2 b%d", i), copies))
		uses += fmt.Sprintf(`<g id="%d">%s</g>`, i+1, strings.Repeat(fmt.Sprintf(`<use href="#%d"/>`, i), copies))
		laughs += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), copies))
	}
	inserting := func(blocks, name string) string {
		return strings.ReplaceAll(blocks+" 0 ENDSEC 0 SECTION 2 ENTITIES 0 INSERT 2 "+name+" 0 ENDSEC 0 EOF", " ", "\n")
	}
	var packed bytes.Buffer
	z := gzip.NewWriter(&packed)
	_ = z.Close()
	bomb := binary.LittleEndian.AppendUint32(append(packed.Bytes(), make([]byte, 3<<20)...), 2<<30)
	folder := t.TempDir()
	if err := os.Truncate(testkit.Write(t, folder, "huge.dxf", ""), 1<<30+1); err != nil {
		t.Fatal(err)
	}
	for _, c := range [][3]string{
		{"huge.dxf", "", "1 GiB"}, {"bomb.svgz", string(bomb), "1 GiB"},
		{"billions.dxf", inserting(blocks, "b12"), "50 million"}, {"deep.dxf", inserting(blocks, "b70"), "limit of 64"},
		{"cycle.dxf", inserting("0 SECTION 2 BLOCKS 0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK", "a"), "cycle"},
		{"billions.svg", uses + `</defs><use href="#12"/></svg>`, "50 million"}, {"deep.svg", uses + `</defs><use href="#70"/></svg>`, "limit of 64"},
		{"cycle.svg", `<svg><g id="a"><use href="#a"/></g></svg>`, "cycle"}, {"nested.svg", "<svg>" + strings.Repeat("<g>", 1e6), "limit of 1024"},
		{"laughs.svg", laughs + "]><svg>&e12;</svg>", "16 MiB"}, {"infinite.svg", `<svg><circle r="1e999"/></svg>`, "infinite"},
		{"fine.svg", `<svg><circle cx="1e12" r="1"/></svg>`, "finer than"},
	} {
		if c[1] != "" {
			testkit.Write(t, folder, c[0], c[1])
		}
		r := testkit.Run(t, folder, nil, "sh", "-c", `ulimit -t 1; exec "$0" convert "$1" out.mdspline --tolerance 0.001`, testkit.Binary, c[0])
		if peak := r.State.SysUsage().(*syscall.Rusage).Maxrss >> 10; r.Status != failed || !strings.Contains(r.Stderr, c[0]) || !strings.Contains(r.Stderr, c[2]) || peak > 200 {
			t.Errorf("%s: status %d, %d MB: %s", c[0], r.Status, peak, r.Stderr)
		}
	}
}

func untouched(t *testing.T, folder string) {
	t.Helper()
	if names := sample.Must(os.ReadDir(folder)); len(names) != 1 || testkit.Read(t, folder, "out.dxf") != "old" {
		t.Errorf("the folder holds %v", names)
	}
}

func TestFullDisk(t *testing.T) {
	folder := t.TempDir()
	testkit.Write(t, folder, "out.dxf", "old")
	r := testkit.Run(t, folder, nil, "sh", "-c", `ulimit -f 1; exec "$0" convert "$1" out.dxf`, testkit.Binary, testkit.Data("plate.dxf"))
	if untouched(t, folder); r.Status != failed || !strings.Contains(r.Stderr, "out.dxf: file too large") {
		t.Error(r)
	}
	r = testkit.Run(t, folder, nil, "sh", "-c", `exec "$0" convert "$1" - --to dxf >/dev/full`, testkit.Binary, testkit.Data("plate.dxf"))
	if r.Status != failed || !strings.Contains(r.Stderr, "no space left") {
		t.Error(r)
	}
}

func TestClosedPipes(t *testing.T) {
	reader, writer, err := os.Pipe()
	sample.Must(0, err)
	_ = reader.Close()
	var stderr strings.Builder
	command := exec.Command(testkit.Binary, "convert", testkit.Data("plate.dxf"), "-", "--to", "svg")
	command.Stdout, command.Stderr = writer, &stderr
	if _ = command.Run(); command.ProcessState.ExitCode() != failed || !strings.Contains(stderr.String(), "standard output: broken pipe") {
		t.Error(stderr.String())
	}
	folder := t.TempDir()
	testkit.Write(t, folder, "out.dxf", "old")
	r := testkit.Run(t, folder, nil, "sh", "-c", `head -c 300 "$1" | "$0" convert - out.dxf`, testkit.Binary, testkit.Data("plate.dxf"))
	if untouched(t, folder); r.Status != failed || !strings.Contains(r.Stderr, "truncated") {
		t.Error(r)
	}
}

func TestInterrupt(t *testing.T) {
	var walk strings.Builder
	for r, i := sample.New(1), 0; i < 100000; i++ {
		fmt.Fprintf(&walk, "%.2f %.2f ", 1+r.NormFloat64(), r.NormFloat64())
	}
	// The first input never ends, and the second takes minutes to compact.
	for _, ending := range []string{"", `"/></svg>`} {
		folder := t.TempDir()
		testkit.Write(t, folder, "out.dxf", "old")
		var stderr strings.Builder
		command := exec.CommandContext(t.Context(), testkit.Binary, "convert", "-", "out.dxf", "--effort", "best", "--tolerance", "1")
		command.Dir, command.Stderr = folder, &stderr
		input := sample.Must(command.StdinPipe())
		sample.Must(0, command.Start())
		sample.Must(fmt.Fprint(input, `<svg><path d="m`, walk.String(), ending)) // more than a pipe holds, so the program is running
		if ending != "" {
			_ = input.Close()
		}
		sample.Must(0, command.Process.Signal(os.Interrupt))
		_ = command.Wait()
		if untouched(t, folder); command.ProcessState.ExitCode() != failed || !strings.Contains(stderr.String(), "interrupted") {
			t.Error(command.ProcessState, stderr.String())
		}
	}
}

// Reading a named pipe that stays silent blocks where no context can reach.
func TestTerminateWhileStuck(t *testing.T) {
	folder := t.TempDir()
	sample.Must(0, syscall.Mkfifo(folder+"/in.dxf", 0o600))
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	var stderr strings.Builder
	command := exec.CommandContext(ctx, testkit.Binary, "convert", "in.dxf", "out.svg")
	command.Dir, command.Stderr = folder, &stderr
	sample.Must(0, command.Start())
	input := sample.Must(os.OpenFile(folder+"/in.dxf", os.O_WRONLY, 0)) // returns once the program is reading
	sample.Must(input.WriteString("0\nSECTION\n"))
	defer func() { _ = input.Close() }()
	sample.Must(0, command.Process.Signal(syscall.SIGTERM))
	if _ = command.Wait(); command.ProcessState.ExitCode() != failed || !strings.Contains(stderr.String(), "interrupted") {
		t.Error(command.ProcessState, stderr.String())
	}
}

func TestExpansionsThatCannotFitAreRefused(t *testing.T) {
	folder, uses := t.TempDir(), `<svg stroke="red"><defs><path id="0" d="M0 0h1"/>`
	for i := range 7 {
		uses += fmt.Sprintf(`<g id="%d">%s</g>`, i+1, strings.Repeat(fmt.Sprintf(`<use href="#%d"/>`, i), 10))
	}
	testkit.Write(t, folder, "uses.svg", uses+`</defs><use href="#7"/></svg>`)
	testkit.Write(t, folder, "array.dxf", testkit.DXF(`0 SECTION|2 BLOCKS|0 BLOCK|2 b|0 LINE|10 0|20 0|11 1|21 1|0 ENDBLK|0 ENDSEC
		0 SECTION|2 ENTITIES|0 INSERT|2 b|70 4900|71 4900|44 3|45 3|0 ENDSEC|0 EOF`))
	for _, line := range []string{"info array.dxf", "info uses.svg", "subdivide " + testkit.Data("plate.dxf") + " out.mdspline --levels 21"} {
		r := testkit.Run(t, folder, nil, "sh", "-c", `ulimit -t 1; ulimit -v 3000000; exec "$0" `+line, testkit.Binary)
		if r.Status != failed || !regexp.MustCompile(`would need about \d\.\d GB of memory`).MatchString(r.Stderr) {
			t.Errorf("%s: status %d: %.300s", line, r.Status, r.Stderr)
		}
	}
}
func TestASearchThatCannotFitIsRefused(t *testing.T) {
	folder := t.TempDir()
	testkit.Write(t, folder, "array.dxf", testkit.DXF(`0 SECTION|2 BLOCKS|0 BLOCK|2 b|0 LWPOLYLINE|70 1`+
		strings.Repeat("|10 0|20 0|10 1|20 1|10 0|20 1", 300)+`|0 ENDBLK|0 ENDSEC
		0 SECTION|2 ENTITIES|0 INSERT|2 b|70 90|71 90|44 3|45 3|0 ENDSEC|0 EOF`))
	r := testkit.Run(t, folder, nil, "sh", "-c", `ulimit -v 3000000; exec "$0" info array.dxf`, testkit.Binary)
	if r.Status != failed || !strings.Contains(r.Stderr, "array.dxf: comparing 7290000 segments with each other would need") {
		t.Errorf("status %d: %.300s", r.Status, r.Stderr)
	}
}
