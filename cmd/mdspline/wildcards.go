package main

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/spf13/cobra"
)

// shellLeavesWildcards is true where a program gets *.dxf as it was typed. It is a variable so that tests can set it.
var shellLeavesWildcards = runtime.GOOS == "windows"

// expandWildcards makes commands expand * and ? in the names of their inputs.
// It acts after the flags are parsed, so that a value such as the layer *ADSK stays as it is.
func expandWildcards(commands []*cobra.Command) {
	for _, command := range commands {
		check, run := command.Args, command.RunE
		if check == nil || run == nil {
			continue
		}
		var expanded []string
		command.Args = func(c *cobra.Command, given []string) error {
			expanded = expandInputs(c, given)
			return check(c, expanded)
		}
		command.RunE = func(c *cobra.Command, _ []string) error { return run(c, expanded) }
	}
}

// expandInputs leaves the output's name alone, so that a pattern never chooses a file to overwrite.
func expandInputs(c *cobra.Command, given []string) []string {
	outDir := c.Flags().Lookup("out-dir")
	isBatch := outDir != nil && outDir.Value.String() != ""
	startsWithOutput := strings.HasPrefix(c.Use, c.Name()+" OUT")
	endsWithOutput := strings.Contains(c.Use, " OUT") && !isBatch && !startsWithOutput
	var expanded []string
	for i, argument := range given {
		paths := matchingPaths(argument)
		isOutput := startsWithOutput && i == 0 || endsWithOutput && i == len(given)-1
		if isOutput || len(paths) == 0 {
			paths = []string{argument}
		}
		expanded = append(expanded, paths...)
	}
	return expanded
}

// matchingPaths returns the existing paths that fit a pattern, or nothing if it has no wildcard.
// Unlike filepath.Glob it ignores case and takes brackets literally, as Windows does.
func matchingPaths(pattern string) []string {
	if !hasWildcard(pattern) {
		return nil
	}
	parent, name := filepath.Split(filepath.Clean(pattern))
	folders := []string{parent}
	if hasWildcard(parent) {
		folders = matchingPaths(parent)
	}
	expression := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(name))
	wanted, err := regexp.Compile("(?i)^" + expression + "$")
	if err != nil {
		return nil // The name is not valid Unicode.
	}
	var paths []string
	for _, folder := range folders {
		entries, _ := os.ReadDir(filepath.Clean(folder)) // What cannot be listed has no matches, as in a shell.
		for _, entry := range entries {
			if wanted.MatchString(entry.Name()) {
				paths = append(paths, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return paths
}

// hasWildcard passes over the volume, whose long form \\?\C: has a question mark.
func hasWildcard(path string) bool {
	return strings.ContainsAny(path[len(filepath.VolumeName(path)):], "*?")
}
