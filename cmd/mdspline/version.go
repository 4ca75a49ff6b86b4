package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
)

// The release script sets these.
var version, commit string

const shortHash = 12

// describeVersion names the release and the commit, as far as either is known.
func describeVersion() string {
	name, hash, modified := version, commit, ""
	if info, ok := debug.ReadBuildInfo(); ok {
		if name == "" && info.Main.Version != "(devel)" {
			name = info.Main.Version
		}
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" && hash == "" {
				hash = setting.Value
			} else if setting.Key == "vcs.modified" && setting.Value == "true" {
				modified = ", with changes"
			}
		}
	}
	if name == "" && hash == "" {
		hash = commitOfSource()
	}
	hash = hash[:min(len(hash), shortHash)]
	switch {
	case name != "" && hash != "":
		return name + " (commit " + hash + modified + ")"
	case hash != "":
		return "commit " + hash + modified
	case name != "":
		return name
	}
	return "unknown (build it in a clone with -buildvcs=true to name the commit)"
}

// commitOfSource serves where Go stamped no commit, as with go run or -buildvcs=false. It asks the
// clone that the program was built in where HEAD was at that time.
func commitOfSource() string {
	_, source, _, _ := runtime.Caller(0)
	program, err := os.Executable()
	if err != nil || !filepath.IsAbs(source) {
		return ""
	}
	built, err := os.Stat(program)
	if err != nil {
		return ""
	}
	clone := filepath.Join(source, "..", "..", "..", ".git")
	for _, revision := range []string{fmt.Sprintf("HEAD@{%d}", built.ModTime().Unix()), "HEAD"} { // the first needs a reflog
		if hash, err := exec.Command("git", "--git-dir", clone, "rev-parse", "--quiet", "--verify", revision).Output(); err == nil {
			return strings.TrimSpace(string(hash))
		}
	}
	return ""
}
