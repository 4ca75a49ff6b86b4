package fonts

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/go-text/typesetting/font"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
	"github.com/mdspline/mdspline/plugins/pdf/internal/pdftest"
)

// fontFile makes a font object 2 and its program object 3, and numbers the others from 4.
func fontFile(definition, program string, others ...string) []byte {
	return pdftest.File(append([]string{"<</Type/Catalog/Font 2 0 R>>", "<<" + definition + ">>", pdftest.Stream("", program)}, others...)...)
}

func glyphsOf(t *testing.T, file []byte, text string) (glyphs []*Glyph, notes *formats.Notes) {
	d, err := object.Open(t.Context(), file, "")
	if err != nil {
		return nil, nil
	}
	notes = new(formats.Notes)
	loader := sample.Must(NewLoader(formats.ReadOptions{Notes: notes, Fonts: formats.Fonts{NoSystem: true}}))
	f := loader.Load(t.Context(), d.Catalogue().Get("Font"))
	for rest := []byte(text); len(rest) > 0; {
		var g *Glyph
		g, rest = f.Next(rest)
		glyphs = append(glyphs, g)
	}
	return glyphs, notes
}

// describe gives each glyph's box and advance in thousandths of an em.
func describe(glyphs []*Glyph) string {
	var words []string
	for _, g := range glyphs {
		box := md.Bounds(g.Curves)
		if box.Empty() {
			box = geom.Box{}
		}
		round := func(x float64) int { return int(math.Round(perEm * x)) }
		words = append(words, fmt.Sprint(round(box.Min.X), round(box.Min.Y), round(box.Max.X), round(box.Max.Y), round(g.Advance)))
	}
	return strings.Join(words, ", ")
}

func scramble(plain string, key uint16) string {
	data := []byte("\xd9xyz" + plain)
	for i := range data {
		data[i] ^= byte(key >> 8)
		key = (uint16(data[i])+key)*52845 + 22719
	}
	return string(data)
}

// assemble takes numbers, and operators by their codes after an exclamation mark.
func assemble(source string) string {
	var code []byte
	for word := range strings.FieldsSeq(source) {
		n := sample.Must(strconv.Atoi(strings.TrimPrefix(word, "!")))
		if word[0] == '!' {
			code = append(code, byte(n))
		} else {
			code = append(code, 255, byte(n>>24), byte(n>>16), byte(n>>8), byte(n))
		}
	}
	return fmt.Sprintf("%d RD %s", len(code)+usualPadding, scramble(string(code), charstringKey))
}

func type1Font(encode func([]byte) string) string {
	const flex = "0 1 !12 !16 50 0 !21 -40 0 !21 20 40 !21 20 0 !21 20 0 !21 20 -40 !21 10 0 !21 50 0 0 3 0 !12 !16 !12 !17 !12 !17 !12 !33"
	private := "/Subrs 1 array dup 0 " + assemble("600 2 !12 !12 !6 500 !7 -300 !6 !9 !11") + " NP /CharStrings 3 dict dup begin" +
		" /A " + assemble("20 400 !13 0 !22 0 !10 !14") + " ND" +
		" /acute " + assemble("0 100 !13 0 !22 "+flex+" !9 !14") + " ND" +
		" /Aacute " + assemble("20 400 !13 0 30 600 65 194 !12 !6") + " ND end closefile"
	return "%!PS-AdobeFont-1.0\n/FontMatrix [0.002 0 0 0.001 0 0] def /Encoding 256 array dup 1 /A put currentfile eexec\n" +
		encode([]byte(scramble(private, privateKey)))
}

// compactFont has one glyph, a triangle 100 by 50. Its name is A and its code 1, or else its identifier is 34.
func compactFont(hasIdentifiers bool) string {
	index := func(entries ...string) string {
		head := []byte{0, byte(len(entries)), 1, 1}
		for _, entry := range entries {
			head = append(head, head[len(head)-1]+byte(len(entry)))
		}
		return string(head) + strings.Join(entries, "")
	}
	const tablesAt = 64
	at := func(offset int) string { return string([]byte{28, 0, byte(tablesAt + offset)}) }
	matrix := "\x1e\x0a\x00\x2f\x8b\x8b\x1e\x0a\x00\x2f\x8b\x8b\x0c\x07" // It scales by 0.002.
	glyphs := index("\x0e", "\x8b\x16\xef\xbd\x06\x0e")
	tables := "\x00\x00\x22" + "\x00\x01\x01" + "\x00\x00\x00" + glyphs
	top := at(0) + "\x0f" + at(9) + "\x11"
	if hasIdentifiers {
		top = "\x8b\x8b\x8b\x0c\x1e" + top + at(6) + "\x0c\x25" + at(len(tables)) + "\x0c\x24"
		tables += index(matrix)
	} else {
		top += at(3) + "\x10" + matrix
	}
	head := "\x01\x00\x04\x01" + index("F") + index(top) + "\x00\x00\x00\x00"
	return head + strings.Repeat("\x00", tablesAt-len(head)) + tables
}

const (
	simple    = "/Subtype/Type1/FirstChar 1/Widths[700 800]/FontDescriptor<</FontFile 3 0 R>>"
	composite = "/Subtype/Type0/DescendantFonts[<</W[34[600]35 99 650]/FontDescriptor<</FontFile2 3 0 R>>%s>>]/Encoding %s"
	codes     = "1 begincodespacerange <00> <7f> endcodespacerange 1 begincidrange <10> <20> 33 endcidrange"
)

type fontCase struct{ definition, program, other, text, want string }

var smallFonts = map[string]fontCase{
	"Type 1": {
		simple + "/Encoding<</Differences[2/Aacute]>>", type1Font(func(b []byte) string { return string(b) }), "", "\x01\x02",
		"40 0 640 500 700, 40 0 640 640 800",
	},
	"Type 1 in hexadecimal": {simple + "/Encoding/WinAnsiEncoding", type1Font(hex.EncodeToString), "", "\xb4", "0 0 200 40 0"},
	"CFF":                   {simple, compactFont(false), "", "\x01A", "0 0 200 100 700, 0 0 200 100 0"},
	"CFF with identifiers":  {fmt.Sprintf(composite, "", "/Identity-H"), compactFont(true), "", "\x00\x22", "0 0 200 100 600"},
	"vertical":              {fmt.Sprintf(composite, "", "/Identity-V"), compactFont(true), "", "\x00\x22", "-300 -880 -100 -780 -1000"},
	"character map":         {fmt.Sprintf(composite, "", "4 0 R"), compactFont(true), codes, "\x11\x12", "0 0 200 100 600, 0 0 0 0 650"},
}

func (c fontCase) check(t *testing.T, name string) {
	t.Helper()
	glyphs, notes := glyphsOf(t, fontFile(c.definition, c.program, pdftest.Stream("", c.other)), c.text)
	if got := describe(glyphs); got != c.want {
		t.Errorf("%s: got %s, want %s; %v", name, got, c.want, notes.List())
	}
}

func TestPostScriptFonts(t *testing.T) {
	for name, c := range smallFonts {
		c.check(t, name)
	}
}

func TestTrueTypeAndStandIns(t *testing.T) {
	face := sample.Must(font.ParseTTF(bytes.NewReader(liberationsansregular.TTF)))
	id, _ := face.NominalGlyph('É')
	e, _ := face.GlyphExtents(id)
	scaled := func(x float32) int { return int(math.Round(float64(x) * perEm / float64(face.Upem()))) }
	box := fmt.Sprintln(scaled(e.XBearing), scaled(e.YBearing+e.Height), scaled(e.XBearing+e.Width), scaled(e.YBearing))
	box = strings.ReplaceAll(box, "\n", " ")
	whole := string(liberationsansregular.TTF)
	subset := strings.Replace(whole, "cmap", "xxxx", 1)
	table := strings.Repeat("\x00\x00", 34) + string([]byte{byte(id >> 8), byte(id)})
	for name, c := range map[string]fontCase{
		"by encoding": {simple + "/Encoding/MacRomanEncoding", whole, "", "\x83", box + "0"},
		"by name":     {simple + "/Encoding<</Differences[1/Eacute]>>", whole, "", "\x01", box + "700"},
		"by table":    {fmt.Sprintf(composite, "/CIDToGIDMap 4 0 R", "/Identity-H"), subset, table, "\x00\x22", box + "600"},
		"only named":  {"/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding", "", "", "\xc9", box + "667"},
		"by meaning":  {"/Subtype/Type1/BaseFont/ArialMT/ToUnicode 4 0 R", "", "1 beginbfchar <01> <00c9> endbfchar", "\x01", box + "667"},
	} {
		c.check(t, name)
	}
}

func TestADamagedFontIsNotedAndReplaced(t *testing.T) {
	glyphs, notes := glyphsOf(t, fontFile(simple, compactFont(false)[:70]), "A")
	if list := notes.List(); len(list) == 0 || list[0].Code != "damaged-font" || len(glyphs[0].Curves) != 2 {
		t.Error(list, describe(glyphs))
	}
}

func TestStandardEncoding(t *testing.T) {
	for code, want := range map[byte]rune{39: '’', 174: 'ﬁ', 177: '–', 191: '¿', 208: '—', 225: 'Æ', 232: 'Ł', 241: 'æ', 245: 'ı', 251: 'ß'} {
		if got := (encoding{}).character(code); got != want {
			t.Errorf("%d is %c, want %c", code, got, want)
		}
	}
}

func FuzzFonts(f *testing.F) {
	for _, c := range smallFonts {
		f.Add(c.definition, c.program, c.other, c.text)
	}
	f.Fuzz(func(t *testing.T, definition, program, other, text string) {
		if glyphs, _ := glyphsOf(t, fontFile(definition, program, pdftest.Stream("", other)), text); len(glyphs) > len(text) {
			t.Errorf("%d bytes gave %d glyphs", len(text), len(glyphs))
		}
	})
}

// FuzzPrograms looks for no stand-ins, and so runs far more often than FuzzFonts.
func FuzzPrograms(f *testing.F) {
	for _, c := range smallFonts {
		f.Add([]byte(c.program))
	}
	f.Add([]byte(testkit.Read(f, testkit.Root(), "plugins/font/testdata/sample.ttf")))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := parseProgram(data)
		for id := 0; err == nil && id < 4; id++ {
			p.find(byte('A'+id), encoding{}, id%2 == 0)
			for _, c := range p.glyph(id).Curves {
				if !c.Closed {
					t.Errorf("glyph %d is open", id)
				}
			}
		}
	})
}
