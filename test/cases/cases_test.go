// Package cases_test runs the cases in the folders beside it. Each is one file with the commands to
// run, their right result, and the input. README.md says how to write one.
package cases_test

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

var update = flag.Bool("update", false, "rewrite the files that a failing cmp compares with")

func TestMain(m *testing.M) { testkit.Main(m) }

func TestCases(t *testing.T) {
	testkit.DependOnSource(t)
	for _, entry := range sample.Must(os.ReadDir(".")) {
		if !entry.IsDir() {
			continue
		}
		t.Run(entry.Name(), func(t *testing.T) {
			testscript.Run(t, testscript.Params{
				Dir: entry.Name(), Setup: setUp, UpdateScripts: *update,
				Cmds: map[string]func(*testscript.TestScript, bool, []string){"mdspline": mdspline, "records": records, "shapes": shapes},
			})
		})
	}
}

func setUp(env *testscript.Env) error {
	env.Setenv("PATH", filepath.Dir(testkit.Binary)+string(filepath.ListSeparator)+env.Getenv("PATH"))
	env.Setenv("SAMPLES", testkit.Data(""))
	return filepath.WalkDir(env.WorkDir, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".dxf" {
			return err
		}
		short, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		return os.WriteFile(path, []byte(testkit.DXF(string(short))), 0o666)
	})
}

// mdspline runs the command. Negated, it requires status 1: a failure, and neither wrong usage nor a panic.
func mdspline(ts *testscript.TestScript, negated bool, arguments []string) {
	status, want := 0, 0
	if negated {
		want = 1
	}
	var exit *exec.ExitError
	if err := ts.Exec(testkit.Binary, arguments...); errors.As(err, &exit) {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if status != want {
		ts.Fatalf("mdspline %s: status %d, want %d", strings.Join(arguments, " "), status, want)
	}
}
