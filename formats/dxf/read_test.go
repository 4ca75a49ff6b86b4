package dxf_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf"
	"github.com/mdspline/mdspline/formats/internal/check"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

var format, none = dxf.Format(), formats.ReadOptions{}

// file makes a DXF of sections, each given as its name and then its tags, all apart by spaces.
func file(sections ...string) string {
	var words []string
	for _, section := range sections {
		words = slices.Concat(words, strings.Fields("0 SECTION 2 "+section+" 0 ENDSEC"))
	}
	return strings.Join(append(words, "0", "EOF\n"), "\n")
}

func arc(x, y, rx, ry, from, sweep float64) md.Curve {
	var b md.Builder
	for _, piece := range (bezier.Arc{Center: geom.Pt(x, y), U: geom.Pt(rx, 0), V: geom.Pt(0, ry), Start: from * math.Pi / 180, Sweep: sweep * math.Pi / 180}).Curves() {
		b.AppendPiece(piece)
	}
	return b.Curve(false)
}

const (
	line   = " 0 LINE 10 0 20 0 11 1 21 0 "
	square = " 10 0 20 0 10 2 20 0 10 2 20 2 10 0 20 2 "
)

var entityCases = func() map[string][]md.Curve {
	corners := []geom.Point{{}, {X: 2}, {X: 2, Y: 2}, {Y: 2}}
	ring := md.Curve{Closed: true, Degrees: []int{2, 2, 2, 2}, Shared: []int{1, 1, 1, 1}, Points: corners}
	through := func(options bspline.InterpolateOptions) []md.Curve {
		return []md.Curve{sample.Must(md.FromBSpline(sample.Must(bspline.Interpolate(corners[:3], options))))}
	}
	const fit = "SPLINE 71 3 11 0 21 0 11 2 21 0 11 2 21 2"
	return map[string][]md.Curve{
		"ARC 10 1 20 2 40 3 50 350 51 80":                                                    {arc(1, 2, 3, 3, -10, 90)},
		"ARC 10 1 20 2 40 3 50 4 51 364":                                                     {arc(1, 2, 3, 3, 0, 360)},
		"ARC 10 1 20 2 40 3 50 0 51 90 230 -1":                                               {arc(-1, 2, 3, 3, 90, 90)},
		"CIRCLE 10 1,5 20 -2,5E0 40 3":                                                       {arc(1.5, -2.5, 3, 3, 0, 360)},
		"CIRCLE 10 0 20 0 30 5 40 1 210 1 220 0 230 0":                                       {arc(0, 0, 1, 1, 0, 360).Transform(geom.Transform{X: geom.Point{Y: 1}, Y: geom.Point{Z: 1}, Origin: geom.Point{X: 5}})},
		"ELLIPSE 10 1 20 0 11 4 21 0 40 0.5 41 0 42 1.5707963267948966 230 -1":               {arc(1, 0, 4, 2, 0, -90)},
		"LWPOLYLINE 70 1 10 0 20 0 10 2 20 0 42 1":                                           {check.Lines(0, 0, 2, 0), arc(1, 0, 1, 1, 0, 180)},
		"LWPOLYLINE 10 1 20 0 42 -0.41421356237309503 10 0 20 -1":                            {arc(0, 0, 1, 1, 0, -90)},
		"POLYLINE 0 VERTEX 10 0 20 0 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 1 20 0 0 SEQEND":   {check.Lines(0, 0, 1, 0)},
		"SPLINE 71 2 40 0 40 1 40 2 40 3 40 4" + square:                                      {ring},
		"SPLINE 71 2 40 0 40 1 40 2 40 3 40 4 40 5 40 6 40 7 40 8" + square + square[:20]:    {ring},
		"SPLINE 71 1 40 0 40 0 40 1 40 1 40 2 40 2" + square:                                 {check.Lines(0, 0, 2, 0), check.Lines(2, 2, 0, 2)},
		"SPLINE 70 1064 71 1 40 0 40 0 40 1 40 2 40 3 40 3" + square + "11 7 21 7 11 8 21 8": {check.Lines(0, 0, 2, 0, 2, 2, 0, 2)},
		fit + " 12 0 22 0": through(bspline.InterpolateOptions{}),
		fit + " 12 0 22 3": through(bspline.InterpolateOptions{StartTangent: geom.Pt(0, 1)}),
		fit + " 70 1":      through(bspline.InterpolateOptions{Closed: true}),
		"HATCH 91 1 92 2 72 0 73 1 93 4" + square + "97 0 75 0 98 1 10 9 20 9":                {sample.Polyline(true, corners...)},
		"HATCH 91 1 92 1 93 1 72 2 10 0 20 0 40 1 50 270 51 360 73 0 97 0 75 0":               {arc(0, 0, 1, 1, 0, 90), check.Lines(1, 0, 0, 1)},
		"HATCH 91 1 92 1 93 1 72 3 10 0 20 0 11 2 21 0 40 0.5 50 0 51 26.56505117707799 73 1": {arc(0, 0, 2, 1, 0, 45), check.Lines(2, 0, math.Sqrt2, math.Sqrt2/2)},
	}
}()

func TestEntities(t *testing.T) {
	for text, want := range entityCases {
		d, notes := check.Read(t, format, file("ENTITIES 0 "+text), formats.ReadOptions{Hatches: true})
		if check.Traces(t, text, d, want...); notes != "" {
			t.Errorf("%s: %s", text, notes)
		}
	}
}

var blocks = file(
	"TABLES 0 LAYER 2 Red 62 1 0 LAYER 2 off 62 -3 0 LAYER 2 frozen 70 1",
	"BLOCKS 0 BLOCK 2 inner 10 1 20 0 0 CIRCLE 8 0 10 1 20 0 40 1 0 TEXT 0 ENDBLK 0 BLOCK 2 outer 0 INSERT 2 INNER 10 5 20 0 41 -2 43 0 0 ENDBLK",
	"ENTITIES 0 INSERT 8 RED 2 outer 10 0 20 0 50 90 70 2 44 10 0 INSERT 8 frozen 2 outer 0 INSERT 2 lost 0 LINE 8 off 10 0 20 0 11 1 21 0"+line+"67 1"+line+"60 1")

func TestBlocksAndLayers(t *testing.T) {
	d, notes := check.Read(t, format, blocks, none)
	check.Traces(t, "the array", d, arc(0, 5, 1, 2, 0, 360), arc(0, 15, 1, 2, 0, 360))
	if s := d.Shapes[1]; s.Layer != "Red" || s.Style.Color() != (formats.Color{R: 255}) {
		t.Errorf("%+v", s)
	}
	for _, want := range []string{"2 × TEXT", "3 × hidden", "1 × entity in paper space", `"lost"`} {
		if !strings.Contains(notes, want) {
			t.Errorf("no %q in %s", want, notes)
		}
	}
	if d, _ := check.Read(t, format, blocks, formats.ReadOptions{Hidden: true}); len(d.Shapes) != 5 {
		t.Errorf("%d shapes with the hidden ones", len(d.Shapes))
	}
}

func TestMalformedEntitiesAreReported(t *testing.T) {
	d, notes := check.Read(t, format, file("ENTITIES 0 CIRCLE 5 2F 10 x 20 0 40 1 0 SPLINE 71 3 40 0"+square+line+"0 SPLINE 70 1 71 1"+square), none)
	for _, want := range []string{`malformed CIRCLE (line 6, handle 2F: group 10 is "x"`, "malformed SPLINE (line 16: there are 1 knots", "ends are apart"} {
		if len(d.Shapes) != 2 || !strings.Contains(notes, want) {
			t.Errorf("%d shapes, and no %q in %s", len(d.Shapes), want, notes)
		}
	}
}

func toBinary(text string, wide bool) string {
	out, words := []byte("AutoCAD Binary DXF\r\n\x1a\x00"), strings.Fields(text)
	for pair := range slices.Chunk(words, 2) {
		code, _ := strconv.Atoi(pair[0])
		number, _ := strconv.ParseFloat(pair[1], 64)
		if out = append(out, byte(code)); wide {
			out = append(out, byte(code>>8))
		}
		switch {
		case code < 10:
			out = append(append(out, pair[1]...), 0)
		case code < 60:
			out = binary.LittleEndian.AppendUint64(out, math.Float64bits(number))
		default:
			out = binary.LittleEndian.AppendUint16(out, uint16(int16(number)))
		}
	}
	return string(out)
}

func TestWaysOfSaving(t *testing.T) {
	clean := file("HEADER 9 $DWGCODEPAGE 3 ANSI_1251 9 $INSUNITS 70 1", "ENTITIES"+line+"8 Слой")
	for name, text := range map[string]string{
		"UTF-8": clean, "mark": "\ufeff" + clean, "CRLF": strings.ReplaceAll(clean, "\n", " \r\n"), "CR": strings.ReplaceAll(clean, "\n", "\r"),
		"comment": "999\nhello\n" + clean, "no EOF": strings.TrimSuffix(clean, "\n0\nEOF\n"), "binary": toBinary(clean, true), "binary R12": toBinary(clean, false),
		"code page": strings.Replace(clean, "Слой", "\xd1\xeb\xee\xe9", 1), "escapes": strings.Replace(clean, "Сл", `\U+0421\U+043b`, 1),
		"UTF-16": sample.Must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(clean)),
	} {
		d, _ := check.Read(t, format, text, none)
		if check.Traces(t, name, d, check.Lines(0, 0, 1, 0)); d.Units != formats.Inch || d.Shapes[0].Layer != "Слой" || !format.Detect([]byte(text)) {
			t.Errorf("%s: %+v", name, d)
		}
	}
	if d, _ := check.Read(t, format, file("ENTITIES"+line), none); d.Units != formats.Unitless {
		t.Errorf("a file without a header is in %q", d.Units)
	}
}

func nested(levels, copies int) string {
	text := "BLOCKS 0 BLOCK 2 b0" + line + "0 ENDBLK"
	for i := range levels {
		text += fmt.Sprintf(" 0 BLOCK 2 b%d%s 0 ENDBLK", i+1, strings.Repeat(fmt.Sprintf(" 0 INSERT 2 b%d", i), copies))
	}
	return file(text, fmt.Sprintf("ENTITIES 0 INSERT 2 b%d", levels))
}

func TestRefusals(t *testing.T) {
	whole := file("ENTITIES" + line)
	for text, want := range map[string]string{
		"":                                "empty",
		whole[:len(whole)-18]:             "truncated",
		toBinary(whole, true)[:60]:        "truncated",
		"AC1027\x00\x00\x00\x00\x00":      "DWG",
		"hello\nworld\n":                  "line 1: expected a group code",
		file("ENTITIES 0 LINE 10 nan"):    "line 8: group 10 of a LINE is NaN",
		file("ENTITIES 0 LINE 10 1e999"):  "infinite",
		file("ENTITIES 0 ARC 10 -1.#IND"): "NaN",
		nested(64, 1):                     "limit of 64",
		nested(12, 10):                    "50 million",
		file("BLOCKS 0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK", "ENTITIES 0 INSERT 2 a"):                "cycle",
		file("BLOCKS 0 BLOCK 2 a 0 ENDBLK", "ENTITIES 0 INSERT 2 a 70 32000 71 32000 44 1 45 1"): "50 million",
	} {
		check.Refused(t, format, text, want)
	}
	if d, _ := check.Read(t, format, nested(63, 1), none); len(d.Shapes) != 1 {
		t.Error("64 levels are allowed")
	}
}

func FuzzRead(f *testing.F) {
	seeds := []string{blocks, toBinary(blocks, true), toBinary(blocks, false), nested(2, 2)}
	for text := range entityCases {
		seeds = append(seeds, file("ENTITIES 0 "+text))
	}
	for _, short := range append(testkit.CaseInputs(f, "text", ".dxf"), testkit.CaseInputs(f, "dxf", ".dxf")...) {
		seeds = append(seeds, testkit.DXF(short))
	}
	slices.Sort(seeds)
	check.Fuzz(f, format, seeds...)
}

func TestAnUnknownCodePageIsAWrongOption(t *testing.T) {
	options := formats.ReadOptions{Options: map[string]string{"codepage": "klingon"}}
	_, err := dxf.Format().Reader.Read(t.Context(), strings.NewReader(testkit.DXF("0 SECTION|2 ENTITIES|0 ENDSEC|0 EOF")), options)
	if !errors.Is(err, formats.ErrOption) {
		t.Errorf("the error is %v", err)
	}
}
