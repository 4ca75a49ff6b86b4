package bitmap_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/gif"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
)

func animatedGIF(still []byte, frames int) []byte {
	frame := sample.Must(gif.Decode(bytes.NewReader(still))).(*image.Paletted)
	animation := gif.GIF{Image: slices.Repeat([]*image.Paletted{frame}, frames), Delay: slices.Repeat([]int{10}, frames)}
	var file bytes.Buffer
	sample.Must(0, gif.EncodeAll(&file, &animation))
	return file.Bytes()
}

// animatedPNG makes the still image the first frame, and starts some more after it.
func animatedPNG(still []byte, frames int) []byte {
	const afterHeader, end = 33, 12
	file := withChunk(still, "fcTL", make([]byte, 26))
	control := file[afterHeader:][:len(file)-len(still)]
	return slices.Insert(file, len(file)-end, slices.Repeat(control, frames-1)...)
}

// withDirectories chains one directory of each subfile type to a little-endian TIFF. The last links to a given place.
func withDirectories(still []byte, last uint32, subfileTypes ...uint32) []byte {
	order := binary.LittleEndian
	file := slices.Clone(still)
	first := int(order.Uint32(file[4:]))
	link := first + 2 + 12*int(order.Uint16(file[first:]))
	for _, subfileType := range subfileTypes {
		order.PutUint32(file[link:], uint32(len(file)))
		file = append(file, 1, 0, 254, 0, 4, 0, 1, 0, 0, 0)
		file = order.AppendUint32(file, subfileType)
		link = len(file)
		file = order.AppendUint32(file, last)
	}
	return file
}

func TestLaterPagesAreCounted(t *testing.T) {
	const plainPage, thumbnail, numberedPage, mask = 0, 1, 2, 4
	still := encodings(sampled(32, 4, disc(geom.Pt(16, 16), 10, black, plain(white))))
	second := uint32(len(still["tiff"]))
	for name, c := range map[string]struct {
		file []byte
		want int
	}{
		"still GIF":            {still["gif"], 0},
		"still PNG":            {still["png"], 0},
		"one page":             {still["tiff"], 0},
		"animated GIF":         {animatedGIF(still["gif"], 4), 3},
		"animated PNG":         {animatedPNG(still["png"], 3), 2},
		"three pages":          {withDirectories(still["tiff"], 0, plainPage, numberedPage), 2},
		"a thumbnail, a mask":  {withDirectories(still["tiff"], 0, thumbnail, mask), 0},
		"pages in a ring":      {withDirectories(still["tiff"], second, plainPage, plainPage), 2},
		"a link past the file": {withDirectories(still["tiff"], 1<<31, plainPage), 1},
	} {
		_, report := converted(t, c.file, convert.Options{To: "svg"})
		skipped := 0
		for _, note := range report.Notes {
			if note.Code == "other-page" && note.Level == formats.Skipped {
				skipped += note.Count
			}
		}
		if skipped != c.want || report.After.Curves != 1 {
			t.Errorf("%s: %d are skipped, not %d, and %d curves are traced", name, skipped, c.want, report.After.Curves)
		}
	}
}
