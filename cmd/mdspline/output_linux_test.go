package main

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

func shell(t *testing.T, folder, script string) testkit.Result {
	t.Helper()
	return testkit.Run(t, folder, []string{"M=" + testkit.Binary, "IN=" + testkit.Data("plate.dxf")}, "sh", "-ec", script)
}

func TestDescriptorsAreAppendedTo(t *testing.T) {
	folder := t.TempDir()
	r := shell(t, folder, `echo first >log; "$M" convert "$IN" /dev/stdout --to svg >>log; "$M" convert "$IN" /dev/fd/3 --to svg 3>>log; echo last >>log`)
	if log := testkit.Read(t, folder, "log"); !strings.HasPrefix(log, "first\n<svg") || strings.Count(log, "</svg>") != 2 || !strings.HasSuffix(log, "</svg>\nlast\n") {
		t.Error(r, log)
	}
}

func TestLinksAreFollowedAndKept(t *testing.T) {
	folder := t.TempDir()
	testkit.Write(t, folder, "long.svg", strings.Repeat("old", 1000))
	r := shell(t, folder, `mkdir sub; ln -s ../new.svg sub/dangling.svg; echo old >short.svg; ln short.svg short2; ln long.svg long2
		for out in sub/dangling.svg short.svg long.svg; do "$M" convert "$IN" $out; done; test -L sub/dangling.svg`)
	want := testkit.Read(t, folder, "new.svg")
	if r.Status != done || testkit.Read(t, folder, "short2") != want || testkit.Read(t, folder, "long2") != want {
		t.Error(r)
	}
	r = shell(t, folder, `ln -s circle.svg circle.svg; ! "$M" convert "$IN" circle.svg; ulimit -f 1; "$M" convert "$IN" short.svg --to dxf`)
	if !strings.Contains(r.Stderr, "circle") || r.Status != failed || testkit.Read(t, folder, "short2") != want {
		t.Error(r)
	}
}

// nobody is a user without rights. Root may write any file, as it may with cp.
const nobody = 65534

func TestRightsAreRespectedAndKept(t *testing.T) {
	folder := sample.Must(os.MkdirTemp("", "rights"))
	defer func() { _ = errors.Join(os.Chmod(folder+"/closed", 0o777), os.RemoveAll(folder)) }()
	r := shell(t, folder, `cp "$M" "$IN" .; mkdir closed; echo old | tee locked.svg owned.svg closed/open.svg
		chmod 777 .; chmod 444 locked.svg; chmod 640 owned.svg; chmod 666 closed/open.svg; chmod 555 closed`)
	asUser := func(out string) (string, error) {
		command := exec.Command("./mdspline", "convert", "plate.dxf", out)
		if command.Dir = folder; os.Geteuid() == 0 {
			command.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
		}
		said, err := command.CombinedOutput()
		return string(said), err
	}
	if said, err := asUser("locked.svg"); err == nil || !strings.Contains(said, "locked.svg: permission denied") || testkit.Read(t, folder, "locked.svg") != "old\n" {
		t.Error(r, err, said)
	}
	if said, err := asUser("closed/open.svg"); err != nil || !strings.Contains(testkit.Read(t, folder, "closed/open.svg"), "<svg") {
		t.Error(err, said)
	}
	owned, owner := filepath.Join(folder, "owned.svg"), os.Geteuid()
	if owner == 0 {
		owner = nobody
		sample.Must(0, os.Chown(owned, nobody, nobody))
	}
	shell(t, folder, `"$M" convert "$IN" owned.svg`)
	if info := sample.Must(os.Stat(owned)); info.Size() < 100 || info.Mode().Perm() != 0o640 || int(info.Sys().(*syscall.Stat_t).Uid) != owner {
		t.Errorf("%+v", info)
	}
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	folder, name := t.TempDir(), "a\x1b[2J\u009b\nb\u202e.dxf"
	testkit.Write(t, folder, "in/"+name, testkit.Read(t, testkit.Data("bracket.dxf")))
	for _, arguments := range [][]string{
		{"convert", "in/" + name, name + ".svg"}, {"convert", "in/" + name, "o.svg", "-q"}, {"info", "in/" + name}, {"info", name},
		{"compare", "in/" + name, "o.svg"}, {"convert", "in", "--out-dir", "out", "--to", "svg"}, {"convert", "o.svg", name + "/o.svg"},
	} {
		r := testkit.Run(t, folder, nil, testkit.Binary, arguments...)
		if said := r.Stdout + r.Stderr; strings.ContainsAny(said, "\x1b\u009b\u202e") || strings.Contains(said, "\nb") || !strings.Contains(said, "[2J") {
			t.Errorf("%q said %q", arguments, said)
		}
	}
	var summary convert.Summary
	said := testkit.Succeed(t, folder, nil, testkit.Binary, "info", "in/"+name, "--json").Stdout
	if err := json.Unmarshal([]byte(said), &summary); err != nil || summary.File != "in/"+name || strings.Contains(said, "\u009b") {
		t.Errorf("%v: %q", err, said)
	}
}
