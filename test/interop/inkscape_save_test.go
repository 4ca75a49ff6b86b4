//go:build interop

package interop_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// drawingToSave has two fills that overlap, a thick stroke, a line drawn twice and a letter.
const drawingToSave = `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="60mm" viewBox="0 0 100 60">
<rect x="10" y="10" width="30" height="20"/><path d="M30 20C50 0 70 30 50 40Z"/>
<path d="M10 50H50" fill="none" stroke="red" stroke-width="4"/>
<g fill="none" stroke="blue" stroke-width="0.1"><path d="M60 55H90"/><path d="M60 55H90"/></g>
<text x="70" y="40" font-family="Liberation Sans" font-size="20">O</text></svg>`

// savedChoices returns Inkscape's preferences as they are after a dialogue was closed with some name=value choices.
func savedChoices(extension, choices string) string {
	var attributes strings.Builder
	for choice := range strings.FieldsSeq(choices) {
		name, value, _ := strings.Cut(choice, "=")
		fmt.Fprintf(&attributes, " %s.%s=%q", extension, name, value)
	}
	return `<inkscape version="1"><group id="extensions"` + attributes.String() + `/></inkscape>`
}

// TestInkscapeSaveAsChoices holds each choice of the dialogue to the flags that it stands for.
func TestInkscapeSaveAsChoices(t *testing.T) {
	extensions := map[string]string{"mdspline": "org.mdspline.save", "mdpack": "org.mdspline.save.mdpack"}
	for _, c := range []struct{ format, choices, flags string }{
		{"mdspline", "", ""},
		{"mdspline", "for=cutting", "--for cutting"},
		{"mdspline", "for=cutting overlaps=keep", "--for cutting --overlaps keep"},
		{"mdspline", "overlaps=weld offset=-0.02 offset-unit=in", "--overlaps weld --offset -0.02in"},
		{"mdpack", "strokes=outline text=true", "--strokes outline --text"},
	} {
		t.Run(c.format+" "+c.choices, func(t *testing.T) {
			folder := t.TempDir()
			environment := freshProfile(folder)
			extension, saved := extensions[c.format], "saved."+c.format
			testkit.Write(t, folder, "sign.svg", drawingToSave)
			testkit.Write(t, folder, "preferences.xml", savedChoices(extension, c.choices))
			testkit.Succeed(t, folder, environment, testkit.Binary, "host", "install", "inkscape")
			testkit.Succeed(t, folder, environment, "xvfb-run", "-a", "timeout", "60", "inkscape", "sign.svg",
				"--export-extension="+extension, "--export-type="+c.format, "--export-filename="+saved)

			run := func(line string) string {
				return mdspline(t, folder, strings.Fields(line)...).Stdout
			}
			run("convert sign.svg wanted." + c.format + " --tolerance 0.05mm " + c.flags)
			run("compare " + saved + " wanted." + c.format + " --tolerance 0.001mm")
			// A distance shows neither a duplicate nor the order, so the curves are compared as text too.
			got := run("convert " + saved + " - --to dxf --option version=R12")
			if wanted := run("convert wanted." + c.format + " - --to dxf --option version=R12"); got != wanted {
				t.Errorf("Inkscape saved\n%s\nand the command wrote\n%s", got, wanted)
			}
		})
	}
}
