//go:build interop

package interop_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// releases lists the commit of each release. Programs written against any of them must keep working.
var releases = []string{"554d763", "3b63b26", "9e71f33"}

const module = "github.com/mdspline/mdspline"

// release is an earlier version of the project, checked out and built.
type release struct {
	source, programs string
}

func checkOut(t *testing.T, commit string) release {
	t.Helper()
	r := release{source: clone(t), programs: t.TempDir()}
	testkit.Succeed(t, r.source, nil, "git", "checkout", "--quiet", commit)
	testkit.Succeed(t, r.source, []string{"GOBIN=" + r.programs}, "go", "install", "./cmd/...")
	return r
}

func (r release) binary() string { return filepath.Join(r.programs, "mdspline") }

func TestReleasesStillWork(t *testing.T) {
	for _, commit := range releases {
		r := checkOut(t, commit)
		t.Run(commit+" Go API", r.checkAPI)
		t.Run(commit+" commands and flags", r.checkCommands)
		t.Run(commit+" JSON keys", r.checkJSON)
		t.Run(commit+" note codes", r.checkNoteCodes)
		t.Run(commit+" plugins", r.checkPlugins)
		t.Run(commit+" stored files", r.checkStoredFiles)
	}
}

func (r release) checkAPI(t *testing.T) {
	exported := filepath.Join(t.TempDir(), "api")
	testkit.Succeed(t, r.source, nil, "apidiff", "-m", "-w", exported, module)
	// apidiff exits with 0 whatever it finds.
	if changes := testkit.Succeed(t, testkit.Root(), nil, "apidiff", "-m", "-incompatible", exported, module).Stdout; changes != "" {
		t.Errorf("incompatible changes:\n%s", changes)
	}
}

var (
	commandList = regexp.MustCompile(`(?s)Available Commands:\n(.*?)\n\n`)
	flagLine    = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[a-z-]+)( \S+)?  `)
)

// surface lists every command below the given one, with each flag and each word that a flag takes.
func surface(t *testing.T, binary string, command ...string) []string {
	t.Helper()
	help := testkit.Succeed(t, "", nil, binary, append(command, "--help")...).Stdout
	name := strings.Join(command, " ")
	entries := []string{name}
	for _, flag := range flagLine.FindAllStringSubmatch(help, -1) {
		short, long, value := flag[1], flag[2], strings.TrimSpace(flag[3])
		entries = append(entries, fmt.Sprintf("%s %s (takes a value: %t)", name, long, value != ""))
		if short != "" {
			entries = append(entries, name+" "+short)
		}
		if words := strings.Split(value, "|"); len(words) > 1 {
			for _, word := range words {
				entries = append(entries, name+" "+long+" "+word)
			}
		}
	}
	if list := commandList.FindStringSubmatch(help); list != nil {
		for line := range strings.Lines(list[1]) {
			entries = append(entries, surface(t, binary, append(slices.Clone(command), strings.Fields(line)[0])...)...)
		}
	}
	return entries
}

func requireAll(t *testing.T, released, current []string, atLeast int) {
	t.Helper()
	if len(released) < atLeast {
		t.Errorf("found only %q in the release", released)
	}
	for _, entry := range released {
		if !slices.Contains(current, entry) {
			t.Errorf("lost: %s", entry)
		}
	}
}

func (r release) checkCommands(t *testing.T) {
	requireAll(t, surface(t, r.binary()), surface(t, testkit.Binary), 200)
}

// keysOf lists the path and the type of every value in decoded JSON. Formats and their options go by name.
func keysOf(path string, value any) []string {
	keys := []string{fmt.Sprintf("%s: %T", path, value)}
	switch v := value.(type) {
	case map[string]any:
		if name, ok := v["name"].(string); ok {
			path += "(" + name + ")"
		}
		for key, member := range v {
			keys = append(keys, keysOf(path+"."+key, member)...)
		}
	case []any:
		for _, element := range v {
			keys = append(keys, keysOf(path+"[]", element)...)
		}
	}
	return keys
}

func (r release) checkJSON(t *testing.T) {
	folder := t.TempDir()
	testkit.Write(t, folder, "in.dxf", testkit.Read(t, r.source, "testdata", "bracket.dxf"))
	testkit.Write(t, folder, "in.svg", `<svg viewBox="0 0 9 9"><text>a</text><path stroke="red" d="M1 1 5 2 7 7 x"/></svg>`)
	testkit.Write(t, folder, "doubled.dxf", testkit.DXF(`0 SECTION|2 ENTITIES|0 LINE|10 0|20 0|11 9|21 9|0 LINE|10 0|20 9|11 9|21 0
		0 CIRCLE|10 30|20 5|40 2|0 CIRCLE|10 30|20 5|40 2|0 ENDSEC|0 EOF`))
	keys := func(binary string) (all []string) {
		for _, line := range []string{
			"convert in.dxf out.svg", "convert in.svg out.dxf", "convert missing.dxf --out-dir out --to svg", "info in.dxf", "info in.svg",
			"compare in.dxf in.svg", "simplify in.svg small.svg", "preview in.dxf out.png", "subdivide in.dxf out.mdspline", "formats",
			"info doubled.dxf", "convert doubled.dxf out.dxf",
		} {
			result := testkit.Run(t, folder, nil, binary, append(strings.Fields(line), "--json")...)
			var summary any
			if err := json.Unmarshal([]byte(result.Stdout+result.Stderr), &summary); err != nil {
				t.Fatalf("%s %s: %v\n%s%s", binary, line, err, result.Stdout, result.Stderr)
			}
			all = append(all, keysOf(line+" ", summary)...)
		}
		return all
	}
	requireAll(t, keys(r.binary()), keys(testkit.Binary), 200)
}

// noteCodes lists the code of every note that the Go files in a tree can give.
func noteCodes(t *testing.T, root string) (codes []string) {
	t.Helper()
	made := regexp.MustCompile(`\.Note\("([^"]*)"`)
	names := testkit.Succeed(t, root, nil, "git", "ls-files", "*.go", ":!*_test.go").Stdout
	for name := range strings.FieldsSeq(names) {
		for _, match := range made.FindAllStringSubmatch(testkit.Read(t, root, name), -1) {
			codes = append(codes, match[1])
		}
	}
	return codes
}

func (r release) checkNoteCodes(t *testing.T) {
	atLeast := 100
	if _, err := os.Stat(filepath.Join(r.source, "docs", "notes.md")); err != nil {
		atLeast = 0 // The notes of this release had no codes yet.
	}
	requireAll(t, noteCodes(t, r.source), noteCodes(t, testkit.Root()), atLeast)
}

func (r release) checkPlugins(t *testing.T) {
	folder := t.TempDir()
	searchPath := r.programs + string(filepath.ListSeparator) + filepath.Join(r.source, "plugins", "example")
	environment := []string{"MDSPLINE_PLUGIN_PATH=" + searchPath, "PYTHONDONTWRITEBYTECODE=1"}
	run := func(line string) string {
		return testkit.Succeed(t, folder, environment, testkit.Binary, strings.Fields(line)...).Stdout
	}
	if list := run("formats"); strings.Count(list, r.programs) != 2 || !strings.Contains(list, r.source) {
		t.Fatalf("the released plugins are not the ones in use:\n%s", list)
	}
	testkit.Write(t, folder, "in.dxf", testkit.Read(t, testkit.Data("bracket.dxf")))
	for _, extension := range []string{"stl", "xy"} {
		run("convert in.dxf out." + extension + " --tolerance 0.01mm")
		run("compare in.dxf out." + extension + " --project --tolerance 0.011mm")
	}
	environment = append(environment, "MDSPLINE_PLUGIN_TLS=1")
	if info := run("info /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf --option text=B"); !strings.Contains(info, "3 closed") {
		t.Errorf("a B has three outlines:\n%s", info)
	}
}

// checkStoredFiles has the release store drawings in each of our own formats. They must read now as it reads them.
func (r release) checkStoredFiles(t *testing.T) {
	stored := []string{"mdspline", "bezier", "bspline"}
	if strings.Contains(testkit.Succeed(t, "", nil, r.binary(), "formats").Stdout, "mdpack") {
		stored = append(stored, "mdpack")
	}
	folder := t.TempDir()
	read := func(binary string) (drawing any) {
		text := testkit.Succeed(t, folder, nil, binary, "convert", "stored", "-", "--to", "mdspline", "--exact").Stdout
		if err := json.Unmarshal([]byte(text), &drawing); err != nil {
			t.Fatal(err)
		}
		return drawing
	}
	for _, source := range []string{"badge.svg", "bracket.dxf", "plate.dxf", "v1/sample.mdspline"} {
		for _, format := range stored {
			for _, accuracy := range []string{"--exact", "--tolerance=0.1%"} {
				path := filepath.Join(r.source, "testdata", source)
				testkit.Succeed(t, folder, nil, r.binary(), "convert", path, "stored", "--to", format, accuracy)
				then, now := read(r.binary()), read(testkit.Binary)
				if !sameJSON(then, now) {
					t.Errorf("%s as %s with %s was\n%v\nand is now\n%v", source, format, accuracy, then, now)
				}
			}
		}
	}
}

// sameJSON compares two values to twelve digits, since releases differ in how many they write of a number that was worked out.
func sameJSON(a, b any) bool {
	switch x := a.(type) {
	case float64:
		y, ok := b.(float64)
		return ok && math.Abs(x-y) <= 1e-12*max(math.Abs(x), 100)
	case []any:
		y, ok := b.([]any)
		return ok && slices.EqualFunc(x, y, sameJSON)
	case map[string]any:
		y, ok := b.(map[string]any)
		return ok && maps.EqualFunc(x, y, sameJSON)
	}
	return a == b
}
