package colour_test

import (
	"fmt"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/pdf/internal/colour"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
	"github.com/mdspline/mdspline/plugins/pdf/internal/pdftest"
)

// fileWith makes a definition object 2, and numbers the others from 3.
func fileWith(definition string, others ...string) []byte {
	return pdftest.File(append([]string{"<</Type/Catalog/V 2 0 R>>", definition}, others...)...)
}

func valueOf(t *testing.T, definition string, others ...string) object.Value {
	return sample.Must(object.Open(t.Context(), fileWith(definition, others...), "")).Catalogue().Get("V")
}

const (
	ink        = "[/Separation/Ink/DeviceRGB 3 0 R]"
	toRGB      = "/Domain[0 1]/Range[0 1 0 1 0 1]"
	redToBlue  = "<</FunctionType 2/Domain[0 1]/C0[1 0 0]/C1[0 0 1]/N 1>>"
	calculator = "/FunctionType 4" + toRGB
)

var spaces = []struct {
	definition, other string
	components        []float64
	want              string
}{
	{"/DeviceCMYK", "0", []float64{0, 1, 1, 0}, "#ed1c24"},
	{"/DeviceCMYK", "0", []float64{0, 0, 0, 1}, "#000000"},
	{"[/ICCBased 3 0 R]", pdftest.Stream("/N 1", "x"), []float64{0.2}, "#333333"},
	{"[/Lab<<>>]", "0", []float64{53.24, 80.09, 67.2}, "#ff0000"},
	{"[/Indexed/DeviceRGB 1<000000123456>]", "0", []float64{7}, "#123456"},
	{ink, redToBlue, []float64{0.2}, "#cc0033"},
	{ink, pdftest.Stream("/FunctionType 0/Size[2]/BitsPerSample 4"+toRGB, "\xf0\x00\x0f"), []float64{0.2}, "#cc0033"},
	{ink, pdftest.Stream(calculator, "{dup .5 lt{0}{1}ifelse 1 index 1 exch sub 3 1 roll exch}"), []float64{0.2}, "#cc0033"},
	{ink, "<</FunctionType 3/Domain[0 1]/Bounds[.5]/Encode[0 1 1 0]/Functions[" + redToBlue + redToBlue + "]>>", []float64{0.9}, "#cc0033"},
}

func TestSpaces(t *testing.T) {
	for _, c := range spaces {
		if got := sample.Must(colour.ParseSpace(valueOf(t, c.definition, c.other))).Colour(c.components).String(); got != c.want {
			t.Errorf("%s %s: got %s, want %s", c.definition, c.other, got, c.want)
		}
	}
}

func TestWrongFunctions(t *testing.T) {
	for _, function := range []string{
		"<</FunctionType 3/Domain[0 1]/Bounds[.5]/Encode[0 1 0 1]/Functions[3 0 R 3 0 R]>>",
		pdftest.Stream("/FunctionType 0/Size[2000000000]/BitsPerSample 8"+toRGB, "abc"),
		pdftest.Stream(calculator, "{1 loop}"),
	} {
		if _, err := colour.ParseSpace(valueOf(t, ink, function)); err == nil {
			t.Errorf("%s was accepted", function)
		}
	}
}

const shrinking = "<</ShadingType 3/ColorSpace/DeviceRGB/Coords[0 0 10 5 0 2]/Extend[false true]/Function 3 0 R>>"

func TestShadings(t *testing.T) {
	jump := "<</FunctionType 3/Domain[0 1]/Bounds[.3]/Encode[0 1 0 1]/Functions[" + redToBlue + redToBlue + "]>>"
	g := sample.Must(colour.ParseShading(valueOf(t, "<</ShadingType 2/ColorSpace/DeviceRGB/Coords[1 2 5 2]/Extend[true true]/Function 3 0 R>>", jump)))
	from, to := g.Line()
	if want := "[{0 #ff0000 1 false} {0.3 #0000ff 1 false} {0.3 #ff0000 1 false} {1 #0000ff 1 false}]"; fmt.Sprint(g.Stops) != want ||
		from != geom.Pt(1, 2) || to != geom.Pt(5, 2) {
		t.Error(g)
	}
	g = sample.Must(colour.ParseShading(valueOf(t, shrinking, redToBlue)))
	if want := "[{0 #0000ff 1 false} {1 #ff0000 1 false} {1 #ff0000 0 false}]"; fmt.Sprint(g.Stops) != want || g.Focus.X != 0.5 || g.FocalRadius != 0.2 {
		t.Error(g)
	}
}

func FuzzColours(f *testing.F) {
	for _, c := range spaces {
		f.Add(c.definition, c.other)
		f.Add(shrinking, c.other)
	}
	f.Fuzz(func(t *testing.T, definition, other string) {
		d, err := object.Open(t.Context(), fileWith(definition, other), "")
		if err != nil {
			return
		}
		if space, err := colour.ParseSpace(d.Catalogue().Get("V")); err == nil {
			if first := space.Colour(space.Initial); space.Colour(space.Initial) != first {
				t.Error("a function changes its own definition")
			}
		}
		if g, err := colour.ParseShading(d.Catalogue().Get("V")); err == nil && len(g.Stops) < 2 {
			t.Error(g)
		}
	})
}
