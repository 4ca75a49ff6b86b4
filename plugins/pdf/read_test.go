package pdf_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/pdf"
	"github.com/mdspline/mdspline/plugins/pdf/internal/pdftest"
)

type page = pdftest.Page

const point = 25.4 / 72

func read(t *testing.T, file []byte, options formats.ReadOptions) (*formats.Drawing, string, error) {
	options.Notes = new(formats.Notes)
	options.Fonts.NoSystem = true
	d, err := pdf.Format().Reader.Read(t.Context(), bytes.NewReader(file), options)
	var codes []string
	for _, n := range options.Notes.List() {
		codes = append(codes, n.Code)
	}
	return d, strings.Join(codes, " "), err
}

func inPoints(box geom.Box) string {
	round := func(x float64) float64 { return math.Round(x/point*100)/100 + 0 }
	return fmt.Sprint(round(box.Min.X), round(box.Min.Y), round(box.Max.X), round(box.Max.Y))
}

// describe gives the box of what is seen of each shape, in points, and all that is set of its style.
func describe(d *formats.Drawing) string {
	var shapes []string
	for _, s := range d.Shapes {
		text := inPoints(s.SeenBounds())
		add := func(isSet bool, format string, values ...any) {
			if isSet {
				text += " " + fmt.Sprintf(format, values...)
			}
		}
		add(s.Style.Fill.Opacity > 0, "fill %v", s.Style.Fill.Color)
		add(s.Style.Fill.Opacity > 0 && s.Style.Fill.Opacity < 1, "at %.3g", s.Style.Fill.Opacity)
		add(s.Style.Fill.Gradient != nil, "shaded")
		add(s.Style.EvenOdd, "even-odd")
		add(s.Style.Stroke.Opacity > 0, "stroke %v %.3g", s.Style.Stroke.Color, s.Style.Width/point)
		add(s.Style.Cap+s.Style.Join != "", "%s/%s", s.Style.Cap, s.Style.Join)
		for _, length := range s.Style.Dashes {
			add(true, "-%.3g", length/point)
		}
		add(s.Style.Transparency > 0, "faded %.3g, itself %.3g", s.Style.Transparency, s.OwnTransparency())
		add(slices.ContainsFunc(s.Curves, func(c md.Curve) bool { return !c.Closed }), "open")
		add(s.IsClipped(), "clipped")
		add(s.Layer != "", "on %s", s.Layer)
		shapes = append(shapes, text)
	}
	return strings.ReplaceAll(strings.Join(shapes, "; "), "-0 ", "0 ")
}

func form(entries, content string) string {
	return pdftest.Stream("/Subtype/Form/BBox[0 0 100 100]"+entries, content)
}

const (
	square    = "10 10 20 20 re f "
	seenBlack = "10 10 30 30 fill #000000"
	redToBlue = "<</FunctionType 2/Domain[0 1]/C0[1 0 0]/C1[0 0 1]/N 1>>"
	shading   = "<</ShadingType 2/ColorSpace/DeviceRGB/Coords[0 0 50 0]/Extend[true true]/Function" + redToBlue + ">>"
	helvetica = "/Font<</F<</Subtype/Type1/BaseFont/Helvetica>>>>"
	oneForm   = "/XObject<</X 5 0 R>>"
)

var (
	layered = page{
		Content:   "/OC/A BDC/Span<<>>BDC EMC " + square + "EMC/OC/B BDC " + square + "EMC/OC/C BDC " + square + "EMC " + square,
		Resources: "/Properties<</A 5 0 R/B 6 0 R/C<</Type/OCMD/VE[/And 5 0 R[/Not 6 0 R]]>>>>",
		Catalogue: "/OCProperties<</OCGs[5 0 R 6 0 R]/D<</OFF[6 0 R]>>>>",
		Objects:   []string{"<</Type/OCG/Name(cut)>>", "<</Type/OCG/Name(notes)>>"},
	}
	// blocks has a font whose letter a is a square of half an em, with an advance of one em.
	blocks = page{
		Content:   "BT/F 10 Tf 1 0 0 rg 100 100 Td 2 Tc[(a)-500(a)]TJ 20 TL 50 Tz 3 Ts(a)' ET",
		Resources: "/Font<</F<</Subtype/Type3/FontMatrix[.5 0 0 .5 0 0]/FirstChar 97/Widths[2]/Encoding<</Differences[97/a]>>/CharProcs<</a 5 0 R>>>>>>",
		Objects:   []string{pdftest.Stream("", "2 0 0 0 1 1 d1 0 g 0 0 1 1 re f")},
	}
	stamped = page{Entries: "/Annots[<</Subtype/Link>><</Subtype/Stamp/Rect[0 0 200 100]/AP<</N 5 0 R>>>>]", Objects: []string{form("", square)}}
	clipped = page{Content: "q 0 0 20 720 re W n " + square + "Q q 0 0 40 40 re W n " + square + "Q"}
)

var pages = map[string]struct {
	page
	options     formats.ReadOptions
	want, notes string
}{
	"fill": {page: page{Content: "1 0 0 rg 10 10 m 30 10 l 30 30 l f*"}, want: "10 10 30 30 fill #ff0000 even-odd"},
	"stroke": {
		page: page{Content: "q 2 0 0 2 5 5 cm 3 w 1 J 2 j[1 2]0 d .2 G 0 0 m 10 0 10 10 v S Q 0 w 1 1 m 2 2 l 3 1 l s"},
		want: "5 5 25 25 stroke #333333 6 round/bevel -2 -4 open; 1 1 3 2 stroke #000000 0",
	},
	"faint line":    {page: page{Content: ".01 w 1 1 9 9 re S"}, want: "1 1 10 10 stroke #000000 0.01", notes: "thin-stroke"},
	"after a close": {page: page{Content: "10 10 m 20 10 l 20 20 l h 0 5 l S"}, want: "10 10 20 20 stroke #000000 1; 0 5 10 10 stroke #000000 1 open"},
	"turned":        {page: page{Content: square, Entries: "/MediaBox[-10 0 100 50]/Rotate 90"}, want: "10 70 30 90 fill #000000"},
	"turned back":   {page: page{Content: square, Entries: "/MediaBox[-10 0 100 50]/Rotate -90"}, want: "20 20 40 40 fill #000000"},
	"large unit":    {page: page{Content: square, Entries: "/UserUnit 10"}, want: "100 100 300 300 fill #000000"},
	"cropped":       {page{Content: square, Entries: "/CropBox[20 0 99 99]"}, formats.ReadOptions{Clips: true}, "0 10 10 30 fill #000000 clipped", ""},
	"off the page":  {page: page{Content: square, Entries: "/MediaBox[0 0 20 20]"}, want: seenBlack, notes: "off-page"},
	"clips":         {clipped, formats.ReadOptions{Clips: true}, "10 10 20 30 fill #000000 clipped; " + seenBlack, ""},
	"clips ignored": {page: clipped, want: seenBlack + "; " + seenBlack, notes: "clip"},
	"form": {
		page{Content: "/X Do " + square, Resources: oneForm, Objects: []string{form("/Matrix[2 0 0 2 5 0]", "1 g 90 0 20 20 re f/X Do")}},
		formats.ReadOptions{Clips: true}, "185 0 205 40 fill #ffffff clipped; " + seenBlack, "malformed",
	},
	"opacity": {
		page: page{Content: "/G gs/X Do " + square, Resources: oneForm + "/ExtGState<</G<</ca .25>>>>", Objects: []string{form("/Group<</S/Transparency>>", square)}},
		want: seenBlack + " faded 0.75, itself 0; " + seenBlack + " at 0.25",
	},
	"layers":        {page: layered, want: seenBlack + " on cut; " + seenBlack + "; " + seenBlack, notes: "hidden"},
	"hidden layers": {layered, formats.ReadOptions{Hidden: true}, seenBlack + " on cut; " + seenBlack + " on notes; " + seenBlack + "; " + seenBlack, ""},
	"cutting ink": {
		page: page{Content: "/C CS 10 10 20 20 re B", Resources: "/ColorSpace<</C[/Separation/CutContour/DeviceRGB" + redToBlue + "]>>"},
		want: seenBlack + "; 10 10 30 30 stroke #0000ff 1 on CutContour",
	},
	"shadings": {
		page: page{Content: "/Pattern cs/P scn " + square + "0 0 5 5 re W n/S sh", Resources: "/Pattern<</P<</PatternType 2/Shading 5 0 R>>>>/Shading<</S 5 0 R>>", Objects: []string{shading}},
		want: "10 10 30 30 fill #800080 shaded; 0 0 5 5 fill #800080 shaded",
	},
	"what is not drawn": {
		page: page{
			Content:   "/X Do BI/W 1 ID x EI\n/Y Do 1 m odd/G gs/Pattern cs/P scn " + square,
			Resources: oneForm + "/ExtGState<</G<</BM/Multiply/SMask<<>>>>>>/Pattern<</P<</PatternType 1>>>>",
			Objects:   []string{pdftest.Stream("/Subtype/Image", "x")},
		},
		want: "10 10 30 30 fill #808080", notes: "not-an-outline missing-reference malformed not-understood clip effect paint",
	},
	"text left out":  {page: blocks, notes: "text"},
	"text":           {blocks, formats.ReadOptions{Text: true}, "100 100 105 105 fill #ff0000; 117 100 122 105 fill #ff0000; 100 83 102.5 88 fill #ff0000", ""},
	"invisible text": {page{Content: "BT/F 9 Tf 3 Tr(a)Tj ET", Resources: helvetica}, formats.ReadOptions{Text: true}, "", "font-substituted hidden"},
	"stamp left out": {page: stamped, notes: "annotation"},
	"stamp":          {stamped, formats.ReadOptions{Annotations: true}, "20 10 60 30 fill #000000", ""},
}

func TestPages(t *testing.T) {
	for name, c := range pages {
		d, notes, err := read(t, c.File(), c.options)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := describe(d); got != c.want || notes != c.notes {
			t.Errorf("%s:\n got %s, noting %q\nwant %s, noting %q", name, got, notes, c.want, c.notes)
		}
	}
}

func TestChoosingAPage(t *testing.T) {
	file := pdftest.File("<</Type/Catalog/Pages 2 0 R>>", "<</Kids[3 0 R 4 0 R]>>", "<</MediaBox[0 0 10 20]>>", "<</MediaBox[0 0 30 40]>>")
	for asked, want := range map[string]string{"": "0 0 10 20 other-page", "1": "0 0 10 20 ", "2": "0 0 30 40 "} {
		d, notes, err := read(t, file, formats.ReadOptions{Options: map[string]string{"page": asked}})
		if err != nil || inPoints(*d.Page)+" "+notes != want {
			t.Errorf("page %q: %v, %s, %v", asked, d, notes, err)
		}
	}
	for _, asked := range []string{"0", "3", "x"} {
		if _, _, err := read(t, file, formats.ReadOptions{Options: map[string]string{"page": asked}}); !errors.Is(err, formats.ErrOption) {
			t.Errorf("page %q: %v", asked, err)
		}
	}
}

func multiplyingForms() []byte {
	p := page{Content: "/X Do", Resources: oneForm}
	for next := 6; next < 30; next++ {
		p.Objects = append(p.Objects, form(fmt.Sprintf("/Resources<</XObject<</X %d 0 R>>>>", next), square+strings.Repeat("/X Do ", 10)))
	}
	return p.File()
}

func TestRefusalsSayWhatToDo(t *testing.T) {
	whole := page{Content: square}.File()
	for want, file := range map[string][]byte{
		"save it as PDF or SVG": []byte("%!PS-Adobe-3.0\n%%Creator: Adobe Illustrator(R) 8.0\n"),
		"ps2pdf":                []byte("\xc5\xd0\xd3\xc6 and a preview"),
		"this is no PDF":        nil,
		"the PDF is damaged":    whole[:len(whole)/3],
		"convert that to trace": page{Content: "BI/W 1 ID x EI\nBT/F 9 Tf 3 Tr(read by OCR)Tj ET", Resources: helvetica}.File(),
		"PDF Compatible File":   page{Content: "(File that was)Tj(saved without PDF Content.)Tj", Entries: "/PieceInfo<</Illustrator<<>>>>"}.File(),
		"byte 19 of the page":   page{Content: square + "(a"}.File(),
		"the path before byte":  page{Content: "1e200 0 0 1 0 0 cm " + square}.File(),
		"each use of a form":    multiplyingForms(),
	} {
		if _, _, err := read(t, file, formats.ReadOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// testdata/locked.pdf is a page with the square, as 'mutool clean -E aes-256 -U secret -O owner' encrypted it.
func TestPasswords(t *testing.T) {
	file := sample.Must(os.ReadFile("testdata/locked.pdf"))
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_CONFIG_HOME", home)
	for password, want := range map[string]string{"": "--option password=", "guess": "does not open", "secret": seenBlack, "owner": seenBlack} {
		d, _, err := read(t, file, formats.ReadOptions{Options: map[string]string{"password": password}})
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && describe(d) != want {
			t.Errorf("%q: %v, %v", password, d, err)
		}
	}
	if left := sample.Must(os.ReadDir(home)); len(left) > 0 {
		t.Error("the library wrote", left)
	}
}

// converted returns a file in another format, which its extension names.
func converted(t *testing.T, content, from, to string, options convert.Options) string {
	folder := t.TempDir()
	options.Registry = convert.Builtin()
	options.Registry.Add(pdf.Format())
	sample.Must(convert.File(t.Context(), testkit.Write(t, folder, "in."+from, content), filepath.Join(folder, "out."+to), options))
	return testkit.Read(t, folder, "out."+to)
}

func TestAPlotComesBackAsOutlinesAndCircles(t *testing.T) {
	const (
		sides  = "0 0 m 200 0 l S 200 200 m 200 0 l 200 200 m 0 200 l S 0 200 m 0 0 l S "
		circle = "150 100 m 150 127.61 127.61 150 100 150 c S 100 150 m 72.39 150 50 127.61 50 100 c 50 72.39 72.39 50 100 50 c 127.61 50 150 72.39 150 100 c S "
		others = "300 0 m 300 50 l S 3 w 300 50 m 350 50 l S [5]0 d 400 0 m 400 52 l S 400 52 m 450 52 l S"
	)
	dxf := converted(t, string(page{Content: sides + circle + others}.File()), "pdf", "dxf", convert.Options{})
	for entity, want := range map[string]int{"CIRCLE": 1, "LWPOLYLINE": 1, "LINE": 4} {
		if got := strings.Count(dxf, "\n"+entity+"\n"); got != want {
			t.Errorf("%d of %s, want %d", got, entity, want)
		}
	}
}

var everything = formats.ReadOptions{Text: true, Annotations: true, Clips: true, StrokeOutlines: true}

func requireValidOrRefused(t *testing.T, file []byte) {
	if d, _, err := read(t, file, everything); err == nil && d.Validate() != nil {
		t.Error(d.Validate())
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range pages {
		f.Add(c.File())
	}
	f.Fuzz(requireValidOrRefused)
}

// FuzzContent keeps the file round the page whole, and so gets farther than FuzzRead.
func FuzzContent(f *testing.F) {
	for _, c := range pages {
		f.Add(c.Content, c.Resources, c.Entries, strings.Join(c.Objects[:min(len(c.Objects), 1)], ""))
	}
	f.Fuzz(func(t *testing.T, content, resources, entries, object string) {
		requireValidOrRefused(t, page{Content: content, Resources: resources, Entries: entries, Objects: []string{cmp.Or(object, "0")}}.File())
	})
}
