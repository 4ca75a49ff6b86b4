package plugins_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// renamed lets a built-in format be served as a plugin, which under its own name would never be asked.
func renamed(f formats.Format, name string) formats.Format {
	f.Name = name
	f.Extensions = []string{"." + name}
	return f
}

const clippedSVG = `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="60mm" viewBox="0 0 100 60">
<clipPath id="outer"><circle cx="50" cy="30" r="28"/></clipPath>
<clipPath id="inner" clip-path="url(#outer)"><rect x="10" y="10" width="55" height="35"/></clipPath>
<marker id="tip"><path d="M0 0L3 1L0 2Z"/></marker>
<g clip-path="url(#inner)"><path fill="red" d="M0 0C60 0 90 20 70 50L5 40Z"/><text x="25" y="35" font-size="16">Clip</text></g>
<path transform="scale(2 1)" fill="none" stroke="blue" stroke-width="2" marker-end="url(#tip)" d="M5 55Q20 40 40 55"/></svg>`

var clippedDXF = testkit.DXF(`0 SECTION|2 ENTITIES|0 TEXT|10 0|20 0|40 5|1 Plate|0 ELLIPSE|10 20|20 30|11 8|21 0|40 0.5|41 0|42 4
	0 LWPOLYLINE|90 3|70 1|43 1|10 40|20 0|42 0.4|10 60|20 0|10 50|20 20|0 SOLID|10 0|20 10|11 9|21 10|12 0|22 19|13 0|23 19|0 ENDSEC|0 EOF`)

func TestBuiltInFormatsGiveTheSameBytesAsPlugins(t *testing.T) {
	b := newBench(t, "svg2", "dxf2")
	inputs := [][2]string{
		{"svg", testkit.Write(t, t.TempDir(), "in", clippedSVG)},
		{"dxf", testkit.Write(t, t.TempDir(), "in", clippedDXF)},
		{"dxf", testkit.Data("bracket.dxf")},
	}
	for _, input := range inputs {
		for _, to := range []string{"svg", "dxf"} {
			for _, flags := range []string{"--as-seen --strokes outline", "--text --for cutting --offset 0.1mm", "--clips ignore"} {
				convert := func(suffix string) string {
					words := strings.Fields("--no-system-fonts --from " + input[0] + suffix + " --to " + to + suffix + " " + flags)
					return testkit.Succeed(t, b.work, b.environment(), testkit.Binary, append([]string{"convert", input[1], "-"}, words...)...).Stdout
				}
				if builtIn, served := convert(""), convert("2"); served != builtIn {
					t.Errorf("%s to %s with %s: built in\n%s\nand as plugins\n%s", input[0], to, flags, builtIn, served)
				}
			}
		}
	}
	b.nothingIsLeft()
}

func TestAFaultWhileAdvisingIsReported(t *testing.T) {
	b := newBench(t, "muddled")
	r := testkit.Run(t, b.work, b.environment(), testkit.Binary, "convert", testkit.Data("plate.dxf"), "out.muddled")
	if r.Status != 1 || !strings.Contains(r.Stderr, "mdspline-plugin-muddled crashed") {
		t.Errorf("status %d: %s", r.Status, r.Stderr)
	}
	b.nothingIsLeft()
}

func TestPluginsAreFoundBesideALinkAndBesideItsTarget(t *testing.T) {
	b := newBench(t, "echo")
	link := filepath.Join(b.plugins, "mdspline")
	sample.Must(0, os.Symlink(testkit.Binary, link))
	environment := append(b.environment(), "MDSPLINE_PLUGIN_PATH=", "PATH="+b.plugins+":/bin")
	for _, command := range []string{link, "mdspline"} {
		listed := testkit.Succeed(t, b.work, environment, "/bin/sh", "-c", command+" formats").Stdout
		if !strings.Contains(listed, "mdspline-plugin-echo") || !strings.Contains(listed, "mdspline-plugin-stl") {
			t.Errorf("as %s it lists\n%s", command, listed)
		}
	}
}
