package mdpack_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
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
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

var format, none, exact = mdpack.Format(), formats.ReadOptions{}, formats.WriteOptions{}

func asJSON(t *testing.T, d *formats.Drawing) string {
	t.Helper()
	text, _ := check.Write(t, mdjson.Format(), d, exact)
	return text
}

// packed requires that a drawing come back to the last bit, and returns its size.
func packed(t *testing.T, d *formats.Drawing) int {
	t.Helper()
	data, moved := check.Write(t, format, d, exact)
	back, _ := check.Read(t, format, data, none)
	if got, want := asJSON(t, back), asJSON(t, d); got != want || moved != 0 || !back.Native {
		t.Fatalf("moved by %g:\n%.3000s\n%.3000s", moved, got, want)
	}
	return len(data)
}

func inDecimals(c md.Curve) md.Curve {
	c = c.Clone()
	for k, p := range c.Points {
		c.Points[k] = geom.Pt(math.Round(100*p.X)/100, math.Round(100*p.Y)/100)
	}
	return c
}

func TestRoundTrips(t *testing.T) { check.RoundTrips(t, format, nil) }

func TestExactModeIsLossless(t *testing.T) {
	r := sample.New(1)
	for range 200 {
		scale := math.Pow(10, float64(r.IntN(7)*r.IntN(30)-90))
		c, outline := r.Curve(1+r.IntN(6), 7), r.Outline(6).Simplify()
		packed(t, check.Drawing(
			c, c.Reverse(), c.Transform(geom.Scaling(scale, scale, 1)), inDecimals(c), formats.Dot(geom.Pt(scale, -3)), outline, outline.Reverse(),
			outline.Transform(geom.Rotation(math.Pi/2)), inDecimals(outline), sample.Circle(geom.Pt(1, scale), 2.5), sample.Plate(),
		))
	}
	for _, name := range []string{"v1/sample.mdspline", "v1/pens.mdspline"} {
		d, _ := check.Read(t, mdjson.Format(), testkit.Read(t, testkit.Data(name)), none)
		packed(t, d)
	}
	packed(t, &formats.Drawing{Shapes: []formats.Shape{{ID: "é\n\x00", Layer: "a\nb"}, {}}})
	packed(t, &formats.Drawing{})
}

func TestSharedAndRepeatedStretchesAreStoredOnce(t *testing.T) {
	r := sample.New(2)
	var tiles, apart, moved, turned []md.Curve
	for i, c := range r.Tiling(8, 100, 30) {
		tiles, apart = append(tiles, inDecimals(c)), append(apart, inDecimals(c.Transform(geom.Rotation(float64(i)))))
	}
	if once, twice := packed(t, check.Drawing(tiles...)), packed(t, check.Drawing(apart...)); once > twice*65/100 {
		t.Errorf("a map takes %d bytes, and its tiles apart %d", once, twice)
	}
	for i := range 20 {
		moved = append(moved, inDecimals(tiles[0].Transform(geom.Translation(geom.Pt(110.1*float64(i), 0.3)))))
		turned = append(turned, sample.Polar(200, math.Sqrt).Transform(geom.Scaling(1, float64(1-i%2*2), 1).Then(geom.Rotation(float64(i)))))
	}
	if one, all := packed(t, check.Drawing(tiles[0])), packed(t, check.Drawing(moved...)); all > one+20*10 {
		t.Errorf("one takes %d bytes, and 20 in a row %d", one, all)
	}
	within := formats.WriteOptions{Slack: 1e-3}
	one, _ := check.Write(t, format, check.Drawing(turned[0]), within)
	all, bound := check.Write(t, format, check.Drawing(turned...), within)
	back, _ := check.Read(t, format, all, none)
	if gap := distance.Between(back.Pieces(), check.Drawing(turned...).Pieces()); len(all) > len(one)+20*25 || gap.Lower > bound || bound > within.Slack {
		t.Errorf("one takes %d bytes, and 20 turned %d, which moved by %g with a bound of %g", len(one), len(all), gap.Lower, bound)
	}
}

func TestArcsKeepTheirRadii(t *testing.T) {
	var plate md.Builder
	for _, piece := range sample.Plate().Transform(geom.Scaling(0.25, 0.25, 1)).Bezier().Pieces {
		plate.AppendPiece(piece)
	}
	data, _ := check.Write(t, format, check.Drawing(plate.Curve(true), sample.Circle(geom.Pt(math.Pi, 7), 2.5)), formats.WriteOptions{Slack: 0.01})
	back, _ := check.Read(t, format, data, none)
	for _, piece := range back.Pieces() {
		if circle, off := piece.Circle(); piece.Degree() == 2 && !(off+math.Abs(circle.U.Len()-2.5) < 1e-13) {
			t.Errorf("the radius is %g, and the arc is %g out of round", circle.U.Len(), off)
		}
	}
	if again := packed(t, back); len(data) > 85 || again > len(data)+4 {
		t.Errorf("%d bytes, and %d when packed again exactly", len(data), again)
	}
}

// The files in testdata/v1 are as version 1 wrote them. They must never be edited.
var frozen = []string{"sample", "pens", "parts", "badge", "bracket", "heights"}

func TestFrozenSamplesOpenWhole(t *testing.T) {
	for _, name := range frozen {
		d, _ := check.Read(t, format, testkit.Read(t, testkit.Data("v1/"+name+".mdpack")), none)
		want, _ := check.Read(t, mdjson.Format(), testkit.Read(t, testkit.Data("v1/"+name+".mdspline")), none)
		if asJSON(t, d) != asJSON(t, want) {
			t.Errorf("%s is now %s", name, asJSON(t, d))
		}
	}
}

func sealed(data []byte) string {
	return string(binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)))
}

func TestDamageIsRefused(t *testing.T) {
	whole := testkit.Read(t, testkit.Data("v1/parts.mdpack"))
	for at := 4; at < len(whole); at++ {
		check.Refused(t, format, whole[:at], "cut short")
		check.Refused(t, format, whole[:at]+string([]byte{whole[at] ^ 1<<(at%8)})+whole[at+1:], "damaged")
	}
	body := whole[5 : len(whole)-4]
	check.Refused(t, format, "{}"+whole, "no .mdpack file")
	check.Refused(t, format, sealed([]byte("\x89MDP\x03"+body)), "version 3")
	check.Refused(t, format, sealed([]byte("\x89MDP\x01"+body[:len(body)-9])), "ends early")
	check.Refused(t, format, sealed([]byte("\x89MDP\x01"+body+"more")), "more after")
	w := bits.NewWriter([]byte("\x89MDP\x01"))
	w.Count(new(bits.Count), math.MaxInt32/2)
	check.Refused(t, format, sealed(w.Finish()), "limit")
}

// FuzzRead gives each input a right checksum, so that it reaches the decoder.
func FuzzRead(f *testing.F) {
	for _, name := range frozen {
		whole := testkit.Read(f, testkit.Data("v1/"+name+".mdpack"))
		f.Add([]byte(whole[5 : len(whole)-4]))
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		if d, err := format.Reader.Read(t.Context(), strings.NewReader(sealed(append([]byte("\x89MDP\x01"), body...))), none); err == nil {
			packed(t, d)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	var tiles []md.Curve
	for i, c := range sample.New(1).Tiling(20, 100, 30) {
		tiles = append(tiles, inDecimals(c.Transform(geom.Rotation(float64(i)))))
	}
	for _, f := range []formats.Format{format, mdjson.Format()} {
		var data bytes.Buffer
		sample.Must(f.Writer.Write(b.Context(), &data, check.Drawing(tiles...), exact))
		b.Run(f.Name, func(b *testing.B) {
			for b.Loop() {
				sample.Must(f.Reader.Read(b.Context(), bytes.NewReader(data.Bytes()), none))
			}
		})
	}
}
