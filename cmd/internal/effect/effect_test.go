package effect_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/mdspline/mdspline/cmd/internal/effect"
	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg"
	"github.com/mdspline/mdspline/internal/testing/sample"
)

func TestAResultFadesAsItsSourceDid(t *testing.T) {
	const document = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" %s>
<g inkscape:groupmode="layer" %s><g %s><rect id="a" width="20" height="20"/></g></g></svg>`
	for name, attributes := range map[string][]any{
		"the document":         {`opacity='0.5'`, "", ""},
		"the layer":            {"", `style="display:inline;opacity:0.5"`, ""},
		"a group that it left": {"", "", `style="opacity:0.5"`},
		"its inherited fill":   {"", `style="fill-opacity:0.5"`, ""},
	} {
		job := effect.Job{
			Document: fmt.Appendf(nil, document, attributes...), IDs: []string{"a"}, Options: convert.Options{Registry: convert.Builtin()},
		}
		changed, _, err := job.Replace(t.Context())
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		d := sample.Must(svg.Format().Reader.Read(t.Context(), bytes.NewReader(changed), formats.ReadOptions{}))
		if style := d.Shapes[0].Style; style.Fill.Opacity*(1-style.Transparency) != 0.5 {
			t.Errorf("with the opacity of %s:\n%s", name, changed)
		}
	}
}
