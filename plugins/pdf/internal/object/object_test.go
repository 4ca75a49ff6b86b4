package object_test

import (
	"bytes"
	"compress/zlib"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
	"github.com/mdspline/mdspline/plugins/pdf/internal/pdftest"
)

func open(t *testing.T, objects ...string) *object.Document {
	return sample.Must(object.Open(t.Context(), pdftest.File(objects...), ""))
}

func TestValues(t *testing.T) {
	root := open(t, `<</Type/Catalog/A 2 0 R/B<FEFF00C430A2>/C(Gr\374n)/D/a#20b>>`, "[1 2.5]").Catalogue()
	if a := root.Get("A"); a.ID != 2 || !slices.Equal(a.Numbers(), []float64{1, 2.5}) || !a.At(2).Get("X").At(0).IsNull() {
		t.Error(a)
	}
	if got := root.Get("B").Text() + root.Get("C").Text() + root.Get("D").Name(); got != "ÄアGrüna b" {
		t.Error(got)
	}
}

func TestPagesInheritAndCannotLoop(t *testing.T) {
	const catalogue = "<</Type/Catalog/Pages 2 0 R>>"
	pages := sample.Must(open(t, catalogue, "<</Rotate 90/Kids[3 0 R 4 0 R]>>", "<</Type/Page>>", "<</Type/Page/Rotate 0>>").Pages())
	if len(pages) != 2 || pages[0].Inherited("Rotate").Int() != 90 || pages[1].Inherited("Rotate").Int() != 0 {
		t.Error(pages)
	}
	if _, err := open(t, catalogue, "<</Kids[2 0 R]>>").Pages(); err == nil {
		t.Error("a tree within itself was accepted")
	}
}

func deflated(data []byte, times int) string {
	var packed bytes.Buffer
	w := sample.Must(zlib.NewWriterLevel(&packed, zlib.BestSpeed))
	for range times {
		sample.Must(w.Write(data))
	}
	sample.Must(0, w.Close())
	return packed.String()
}

func TestStreamsThatAreRefused(t *testing.T) {
	for want, stream := range map[string]string{
		"expands past the limit": pdftest.Stream("/Filter/FlateDecode", deflated(make([]byte, 1<<20), 257)),
		"in another file":        pdftest.Stream("/F(other.txt)", ""),
		"object 2 is damaged":    pdftest.Stream("/Filter/FlateDecode", "not compressed"),
	} {
		_, err := open(t, "<</Type/Catalog/S 2 0 R>>", stream).Catalogue().Get("S").Data()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAStreamThatEndsEarlyIsReported(t *testing.T) {
	whole := deflated([]byte("0 0 m 10 10 l S 1 2 m 30 14 l S 17 5 m 9 81 l S\n"), 1)
	for data, want := range map[string]int{whole: 0, whole[:len(whole)/2]: 1} {
		d := open(t, "<</Type/Catalog/S 2 0 R>>", pdftest.Stream("/Filter/FlateDecode", data))
		if _, err := d.Catalogue().Get("S").Data(); err != nil || len(d.CutShort()) != want {
			t.Error(err, d.CutShort())
		}
	}
}
