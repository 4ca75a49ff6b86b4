//go:build interop

package interop_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

var scenes = flag.Int("scenes", 20, "how many random pictures of each kind to compare")

// picture is an SVG document, and what was written from it.
type picture struct {
	Name   string `json:"name"`
	Source string `json:"source"`
	Result string `json:"result"`
}

// seenAlike requires that Chromium paint each source, by name, as it paints its outlines.
func seenAlike(t *testing.T, sources map[string]string) {
	t.Helper()
	folder := t.TempDir()
	var pictures []picture
	for name, source := range sources {
		testkit.Write(t, folder, "in.svg", source)
		result := mdspline(t, folder, "convert", "in.svg", "-", "--to", "svg", "--as-seen", "--strokes", "outline", "--tolerance", "0.02%")
		if strings.Contains(result.Stderr, "skipped:") {
			t.Errorf("%s: %s\n%s", name, source, result.Stderr)
		}
		pictures = append(pictures, picture{name, source, result.Stdout})
	}
	page := fmt.Sprintf("<!DOCTYPE html><title></title><script>const pictures = %s</script>", sample.Must(json.Marshal(pictures)))
	inChromium(t, folder, page, "as_seen_test.js")
}

func TestRandomTextMarkersAndClipsLookAsInChromium(t *testing.T) {
	kinds := map[string]func(scene) string{
		"text": scene.text, "text on a path": scene.textOnPath, "markers": scene.markedShape, "clips": scene.clippedGroup,
	}
	sources := map[string]string{}
	for kind, content := range kinds {
		for seed := range *scenes {
			s := scene{sample.New(uint64(seed))}
			sources[fmt.Sprintf("%s, seed %d", kind, seed)] = onPage(content(s))
		}
	}
	seenAlike(t, sources)
}

// The cases hold the reader to numbers, and this holds those to Chromium. The other texts need Debian's fonts.
func TestSeenCasesLookAsInChromium(t *testing.T) {
	sources := map[string]string{}
	for k, source := range testkit.CaseInputs(t, "seen", ".svg") {
		sources[fmt.Sprint("case ", k)] = source
	}
	for name, text := range map[string]string{
		"a legacy family":     `font-family="Inter Black">Hello`,
		"the same widths":     `font-family="Arial, DejaVu Serif">Hello World`,
		"a generic family":    `font-family="monospace" font-weight="bold">Hello World`,
		"tabular digits":      `font-family="Inter" style="font-variant-numeric:tabular-nums">111111`,
		"true small capitals": `font-family="Noto Serif" font-variant="small-caps">Hello World`,
		"shifted ligatures":   `font-family="DejaVu Sans" dx="0 30 30 30">fifl`,
		"no ligatures":        `font-family="DejaVu Sans" dx="0 30 30 30" style="font-variant-ligatures:none">fifl`,
		"whole syllables":     `font-family="Liberation Sans, Noto Sans Tamil">வடிவமைப்பு`,
	} {
		sources[name] = onPage(`<text x="10" y="60" ` + text + "</text>")
	}
	seenAlike(t, sources)
}

func TestShuffledHatchesAreShapelys(t *testing.T) {
	folder := t.TempDir()
	testkit.Succeed(t, folder, freshProfile(folder), python, script("hatch_test.py"), testkit.Binary, fmt.Sprint(*scenes))
}
