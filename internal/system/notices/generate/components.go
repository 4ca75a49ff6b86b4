package main

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
)

const project = "github.com/mdspline/mdspline"

// builds lists what scripts/release compiles. Some modules are linked on one system only.
var builds = []struct{ system, architecture, packages string }{
	{"linux", "amd64", "cmd/..."},
	{"darwin", "arm64", "cmd/..."},
	{"windows", "amd64", "cmd/..."},
	{"js", "wasm", "cmd/internal/page/worker"},
}

// component is Go itself or a module.
type component struct {
	name     string
	root     string
	packages []string // These are the linked ones, as paths below the root.
}

func goItself() (component, error) {
	root, err := goCommand(nil, "env", "GOROOT")
	return component{name: "Go", root: root}, err
}

// linkedModules returns the modules that any build links, in the order of their names.
func linkedModules() ([]component, error) {
	const format = "{{if and .Module (not .Module.Main)}}" +
		"{{.ImportPath}}\t{{.Module.Path}}\t{{.Module.Version}}\t{{.Module.Dir}}{{end}}"
	byName := map[string]component{}
	for _, build := range builds {
		environment := []string{"CGO_ENABLED=0", "GOOS=" + build.system, "GOARCH=" + build.architecture}
		list, err := goCommand(environment, "list", "-deps", "-f", format, path.Join(project, build.packages))
		if err != nil {
			return nil, err
		}
		for line := range strings.SplitSeq(list, "\n") {
			fields := strings.Split(line, "\t")
			importPath, module := fields[0], fields[1]
			name := module + "@" + fields[2]
			below := path.Clean("." + strings.TrimPrefix(importPath, module))
			byName[name] = component{name: name, root: fields[3], packages: append(byName[name].packages, below)}
		}
	}
	byTheirNames := func(a, b component) int { return strings.Compare(a.name, b.name) }
	return slices.SortedFunc(maps.Values(byName), byTheirNames), nil
}

func goCommand(environment []string, arguments ...string) (string, error) {
	command := exec.Command("go", arguments...)
	command.Env = append(os.Environ(), environment...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", arguments[0], err)
	}
	return strings.TrimSpace(string(output)), nil
}
