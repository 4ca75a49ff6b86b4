package style

import (
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/internal/testing/sample"
)

func TestTheShorthandOfVariantsGivesTheirFeatures(t *testing.T) {
	var text Text
	for _, step := range [][2]string{
		{"slashed-zero small-caps tabular-nums", "smcp zero tnum"},
		{"none", "-liga -clig -calt"},
		{"super jis04 discretionary-ligatures", "dlig jp04 sups"},
		{"normal", ""},
	} {
		for _, k := range textKeys["font-variant"] {
			textProperties[k].set(&text, step[0], nil)
		}
		var want []typeset.Feature
		for name := range strings.FieldsSeq(step[1]) {
			want = append(want, sample.Must(typeset.ParseFeature(name)))
		}
		if got := text.Features(); !slices.Equal(got, want) {
			t.Errorf("%s gives %v, want %v", step[0], got, want)
		}
	}
}
