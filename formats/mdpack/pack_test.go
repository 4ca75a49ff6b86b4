package mdpack_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/check"
	"github.com/mdspline/mdspline/formats/mdjson"
	"github.com/mdspline/mdspline/formats/mdpack"
	"github.com/mdspline/mdspline/formats/mdpack/internal/bits"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
)

// packedTogether requires that drawings come back to the last bit under their names, and returns the file.
func packedTogether(t *testing.T, entries ...mdpack.Entry) string {
	t.Helper()
	var data strings.Builder
	sample.Must(mdpack.WritePack(t.Context(), &data, entries))
	back, err := mdpack.ReadPack(t.Context(), strings.NewReader(data.String()))
	if err != nil || len(back) != len(entries) {
		t.Fatalf("%d of %d drawings: %v", len(back), len(entries), err)
	}
	for i, e := range entries {
		if got, want := asJSON(t, back[i].Drawing), asJSON(t, e.Drawing); got != want || back[i].Name != e.Name {
			t.Fatalf("%q became %q:\n%.3000s\n%.3000s", e.Name, back[i].Name, got, want)
		}
	}
	return data.String()
}

func frozenJSON(t *testing.T, name string) *formats.Drawing {
	t.Helper()
	d, _ := check.Read(t, mdjson.Format(), testkit.Read(t, testkit.Data(name+".mdspline")), none)
	return d
}

func TestPacksAreLossless(t *testing.T) {
	r := sample.New(3)
	entries := []mdpack.Entry{
		{Name: "é", Drawing: frozenJSON(t, "v1/pens")},
		{Name: "è\n", Drawing: frozenJSON(t, "v2/paints")},
		{Name: "empty", Drawing: &formats.Drawing{}},
		{Name: "texts", Drawing: &formats.Drawing{Shapes: []formats.Shape{{ID: "a", Layer: "#ABCDEF"}, {Layer: "#12x456"}, {Layer: `"\`}}}},
	}
	for i := range 200 {
		scale := math.Pow(10, float64(r.IntN(7)*r.IntN(30)-90))
		c, outline := r.Curve(1+r.IntN(6), 7), r.Outline(6).Simplify()
		entries = append(entries, mdpack.Entry{Name: fmt.Sprint(strings.Repeat("long", 70), i), Drawing: check.Drawing(
			c, c.Transform(geom.Scaling(scale, scale, 1)), inDecimals(c), inDecimals(outline), outline.Reverse(), sample.Plate(),
		)})
	}
	packedTogether(t, entries...)
}

func TestDrawingsShareTheirOutlinesAndStyles(t *testing.T) {
	var entries []mdpack.Entry
	for i := range 20 {
		entries = append(entries, mdpack.Entry{Name: fmt.Sprint("copy", i), Drawing: frozenJSON(t, "v2/paints")})
	}
	if one, all := len(packedTogether(t, entries[0])), len(packedTogether(t, entries...)); all > 4*one {
		t.Errorf("one takes %d bytes, and 20 alike %d", one, all)
	}
}

func TestOnlyWhatNeedsVersion2IsWrittenInIt(t *testing.T) {
	styled := func(style formats.Style, group *formats.Group) *formats.Drawing {
		return &formats.Drawing{Shapes: []formats.Shape{{Style: &style, Group: group}}}
	}
	gradient := formats.LinearGradient(geom.Pt(0, 0), geom.Pt(1, 0), formats.Stop{Opacity: 1}, formats.Stop{Offset: 1}).Paint()
	for i, c := range []struct {
		entry   mdpack.Entry
		version byte
	}{
		{mdpack.Entry{Drawing: frozenJSON(t, "v1/pens")}, 1},
		{mdpack.Entry{Drawing: styled(formats.Style{Fill: formats.Paint{Current: true}}, nil)}, 1},
		{mdpack.Entry{Drawing: frozenJSON(t, "v1/pens"), Name: "pens"}, 2},
		{mdpack.Entry{Drawing: styled(formats.Style{Stroke: gradient}, nil)}, 2},
		{mdpack.Entry{Drawing: styled(formats.Style{Fill: formats.Paint{Opacity: 1, Current: true}}, nil)}, 2},
		{mdpack.Entry{Drawing: styled(formats.Style{}, &formats.Group{Title: "a"})}, 2},
	} {
		if got := packedTogether(t, c.entry)[4]; got != c.version {
			t.Errorf("case %d is of version %d", i, got)
		}
	}
}

func TestOnlySmoothGradientsGoOnTheGrid(t *testing.T) {
	grid := sample.Must(format.Writer.Capabilities(nil)).Grid(nil, 0.1)
	for gap, want := range map[float64]float64{1: 31.42, 0: 31.41593} {
		stops := []formats.Stop{{Opacity: 1}, {Offset: gap, Opacity: 1, Color: formats.Color{R: 255}}}
		g := formats.RadialGradient(geom.Pt(10*math.Pi, 0), 10, stops...)
		d := &formats.Drawing{Shapes: []formats.Shape{{Style: &formats.Style{Fill: g.Paint()}}}}
		data, _ := check.Write(t, format, d, formats.WriteOptions{Slack: 0.001, Grid: grid})
		back, _ := check.Read(t, format, data, none)
		if x := back.Shapes[0].Style.Fill.Gradient.Transform.Origin.X; math.Abs(x-want) > 0.001 {
			t.Errorf("with stops %g apart, the centre is at %g", gap, x)
		}
	}
}

// The files in testdata/v2 are as version 2 wrote them. They must never be edited.
func TestFrozenSamplesOfVersion2OpenWhole(t *testing.T) {
	entries := sample.Must(mdpack.ReadPack(t.Context(), strings.NewReader(testkit.Read(t, testkit.Data("v2/pack.mdpack")))))
	if len(entries) != 8 {
		t.Errorf("the pack has %d drawings", len(entries))
	}
	paints, _ := check.Read(t, format, testkit.Read(t, testkit.Data("v2/paints.mdpack")), none)
	for _, e := range append(entries, mdpack.Entry{Name: "../paints", Drawing: paints}) {
		if got := asJSON(t, e.Drawing); got != asJSON(t, frozenJSON(t, "v2/pack/"+e.Name)) {
			t.Errorf("%s is now %s", e.Name, got)
		}
	}
}

func TestEachDrawingNeedsItsOwnName(t *testing.T) {
	d := new(formats.Drawing)
	for _, names := range [][]string{{}, {"a", "a"}, {"a", ""}, {"\xff"}} {
		var entries []mdpack.Entry
		for _, name := range names {
			entries = append(entries, mdpack.Entry{Name: name, Drawing: d})
		}
		var data bytes.Buffer
		if _, err := mdpack.WritePack(t.Context(), &data, entries); err == nil || data.Len() > 0 {
			t.Errorf("%q gave %d bytes and the error %v", names, data.Len(), err)
		}
	}
}

func TestDamageToVersion2IsRefused(t *testing.T) {
	whole := testkit.Read(t, testkit.Data("v2/pack.mdpack"))
	body := whole[:len(whole)-4]
	check.Refused(t, format, whole, `choose one with --option drawing=NAME: "add", "done"`)
	check.Refused(t, format, sealed([]byte(body[:len(body)-9])), `drawing "sample": shapes[`)
	check.Refused(t, format, sealed([]byte(body+"more")), "more after")
	for _, counts := range [][]int{{math.MaxInt32 / 2, 0}, {0, math.MaxInt32 / 2}} {
		w := bits.NewWriter([]byte("\x89MDP\x02"))
		for _, count := range counts {
			w.Count(new(bits.Count), count)
		}
		check.Refused(t, format, sealed(w.Finish()), "limit")
	}
}

// FuzzReadPack gives each input a right checksum, so that it reaches the decoder of version 2.
func FuzzReadPack(f *testing.F) {
	for _, name := range []string{"pack", "paints"} {
		whole := testkit.Read(f, testkit.Data("v2/"+name+".mdpack"))
		f.Add([]byte(whole[5 : len(whole)-4]))
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		if entries, err := mdpack.ReadPack(t.Context(), strings.NewReader(sealed(append([]byte("\x89MDP\x02"), body...)))); err == nil {
			packedTogether(t, entries...)
		}
	})
}
