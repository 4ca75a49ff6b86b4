//go:build interop

package interop_test

import (
	"encoding/json"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
)

// The fonts of Debian's packages.
const (
	inter      = "/usr/share/fonts/opentype/inter/Inter-Regular.otf"
	dejaVu     = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
	liberation = "/usr/share/fonts/truetype/liberation2/LiberationSans-Regular.ttf"
	notoSerif  = "/usr/share/fonts/truetype/noto/NotoSerif-Regular.ttf"
	notoNaskh  = "/usr/share/fonts/truetype/noto/NotoNaskhArabic-Regular.ttf"
)

// emUnits is the size at which hb-shape is asked for its whole numbers. It is a multiple of each font's own units.
const emUnits = 2_816_000

type shapedGlyph struct {
	ID      int     `json:"g"`
	Advance float64 `json:"ax"`
	X       float64 `json:"dx"`
	Y       float64 `json:"dy"`
}

// shapedByHarfBuzz returns the glyphs of some runs, each of one direction, which are given from left to right.
func shapedByHarfBuzz(t *testing.T, font string, runs []string) (glyphs []shapedGlyph) {
	t.Helper()
	for _, run := range runs {
		result := testkit.Succeed(t, t.TempDir(), []string{"LC_ALL=C.UTF-8"}, "hb-shape", "--no-glyph-names",
			"--output-format=json", "--font-size=2816000", "--text="+run, font)
		var own []shapedGlyph
		if err := json.Unmarshal([]byte(result.Stdout), &own); err != nil {
			t.Fatal(err, result.Stdout)
		}
		glyphs = append(glyphs, own...)
	}
	return glyphs
}

func checkShaping(t *testing.T, font, text string, runs ...string) {
	t.Helper()
	face := sample.Must(typeset.Open([]byte(testkit.Read(t, font)), 0))
	line := []rune(text)
	got := sample.Must(typeset.Shape(t.Context(), line, []typeset.Span{{End: len(line), Font: face.Alone()}}, typeset.ByContent, nil))
	want := shapedByHarfBuzz(t, font, runs)
	if len(got) != len(want) {
		t.Fatalf("%s, %q: %d glyphs, want %d", font, text, len(got), len(want))
	}
	for i, g := range got {
		const slack = 1e-5 // of an em
		advanceError := math.Abs(g.Advance - want[i].Advance/emUnits)
		offsetError := g.Offset.Dist(geom.Pt(want[i].X/emUnits, want[i].Y/emUnits))
		if int(g.ID) != want[i].ID || advanceError > slack || offsetError > slack {
			t.Errorf("%s, %q: glyph %d is %d, advancing %g ems at %v; want %+v", font, text, i, g.ID, g.Advance, g.Offset, want[i])
		}
	}
}

func TestKerningIsHarfBuzzs(t *testing.T) {
	const letters = "AFLPTVWYafiorvy.,"
	for _, font := range []string{inter, dejaVu, liberation, notoSerif} {
		checkShaping(t, font, "VA", "VA")
		var pairs strings.Builder
		for _, first := range letters {
			for _, second := range letters {
				pairs.WriteString(string(first) + string(second))
			}
		}
		checkShaping(t, font, pairs.String(), pairs.String())
		checkShaping(t, font, "ГУД Тут", "ГУД Тут")
	}
}

func TestArabicAndMixedDirectionsAreHarfBuzzs(t *testing.T) {
	for _, font := range []string{notoNaskh, dejaVu} {
		checkShaping(t, font, "السَّلَامُ عليكم", "السَّلَامُ عليكم")
	}
	// A number after Hebrew belongs to its run, so it stands on the left of it.
	checkShaping(t, dejaVu, "Lot שלום 12 pcs", "Lot ", "12", "שלום ", " pcs")
	checkShaping(t, dejaVu, "باب AV باب", " باب", "AV", "باب ")
}

func TestDejaVuStandsInForVera(t *testing.T) {
	folder := t.TempDir()
	testkit.Write(t, folder, "in.svg", onPage(`<text y="50" font-family="Bitstream Vera Sans">Hello</text>`))
	result := mdspline(t, folder, "convert", "in.svg", "out.svg", "--no-system-fonts", "--font", filepath.Dir(dejaVu))
	if !strings.Contains(result.Stderr, "DejaVu Sans stands in") {
		t.Error(result.Stderr)
	}
}

func TestTextAndDimensionsAreWhereEzdxfDrawsThem(t *testing.T) {
	folder := t.TempDir()
	result := testkit.Succeed(t, folder, freshProfile(folder), python, script("ezdxf_picture_test.py"), testkit.Binary, dejaVu)
	t.Log(result.Stdout)
}
