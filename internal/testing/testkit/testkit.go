// Package testkit builds and runs the project's programs for tests and benchmarks.
package testkit

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"time"

	"github.com/rogpeppe/go-internal/txtar"
)

// Root returns the project's folder.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(file, "..", "..", "..", "..")
}

// Data returns the path of a sample.
func Data(name string) string { return filepath.Join(Root(), "testdata", name) }

// Install builds the command and its plugins into a folder.
func Install(folder string) error {
	build := exec.Command("go", "install", "./cmd/...")
	build.Dir, build.Env = Root(), append(os.Environ(), "GOBIN="+folder)
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	return nil
}

// Binary is the command, once Main has built it.
var Binary string

// Main is a TestMain that builds the programs first.
func Main(m *testing.M) {
	folder, err := os.MkdirTemp("", "mdspline")
	if err == nil {
		err = Install(folder)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	Binary = filepath.Join(folder, "mdspline")
	status := m.Run()
	_ = os.RemoveAll(folder) // it is a temporary one
	os.Exit(status)
}

// DependOnSource makes a test of the built programs run again when their source changes. The go
// command caches a result until a package that the test imports, or a file that it looks at, does.
func DependOnSource(t testing.TB) {
	t.Helper()
	err := filepath.WalkDir(Root(), func(path string, _ fs.DirEntry, err error) error {
		if err == nil && filepath.Ext(path) == ".go" {
			_, err = os.Stat(path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// DXF returns the file for tags that are written as "code value", with | or a new line between them.
func DXF(short string) string {
	var file strings.Builder
	for _, tag := range strings.FieldsFunc(short, func(r rune) bool { return r == '|' || r == '\n' }) {
		code, value, _ := strings.Cut(strings.TrimLeft(tag, " \t"), " ")
		file.WriteString(code + "\n" + value + "\n")
	}
	return file.String()
}

// Result is what a program did.
type Result struct {
	Status         int
	Stdout, Stderr string
	State          *os.ProcessState
}

// Run runs a program in a folder, with more environment variables, and fails the test if it cannot
// be started or takes three minutes.
func Run(t testing.TB, folder string, environment []string, program string, arguments ...string) Result {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	var stdout, stderr bytes.Buffer
	command := exec.CommandContext(ctx, program, arguments...)
	command.Dir, command.Env, command.Stdout, command.Stderr = folder, append(os.Environ(), environment...), &stdout, &stderr
	command.WaitDelay = 5 * time.Second
	err := command.Run()
	if exit := (*exec.ExitError)(nil); ctx.Err() != nil || err != nil && !errors.As(err, &exit) && !errors.Is(err, exec.ErrWaitDelay) {
		t.Fatalf("%s %q: %v\n%s%s", program, arguments, err, &stdout, &stderr)
	}
	return Result{command.ProcessState.ExitCode(), stdout.String(), stderr.String(), command.ProcessState}
}

// Succeed is Run for a program that must end with status 0.
func Succeed(t testing.TB, folder string, environment []string, program string, arguments ...string) Result {
	t.Helper()
	result := Run(t, folder, environment, program, arguments...)
	if result.Status != 0 {
		t.Fatalf("%s %q: status %d\n%s%s", program, arguments, result.Status, result.Stdout, result.Stderr)
	}
	return result
}

// Write creates a file, and the folders that it needs, and returns its path.
func Write(t testing.TB, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
		t.Fatal(err)
	}
	return path
}

// Read returns a file's content.
func Read(t testing.TB, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// CaseInputs returns the files with some extension in one folder of test/cases, as they are written there.
func CaseInputs(t testing.TB, folder, extension string) (inputs []string) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(Root(), "test", "cases", folder, "*.txtar"))
	for _, path := range paths {
		for _, file := range txtar.Parse([]byte(Read(t, path))).Files {
			if filepath.Ext(file.Name) == extension {
				inputs = append(inputs, string(file.Data))
			}
		}
	}
	if inputs == nil {
		t.Fatalf("test/cases/%s has no %s file", folder, extension)
	}
	return inputs
}
