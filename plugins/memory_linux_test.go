package plugins_test

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"image"
	"image/png"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// requireRefusal reads a file with 3 GB of addresses, of which Go's runtime takes about half.
func requireRefusal(t *testing.T, name, content, want string) {
	t.Helper()
	folder := t.TempDir()
	testkit.Write(t, folder, name, content)
	r := testkit.Run(t, folder, nil, "sh", "-c", `ulimit -v 3000000; exec "$0" info "$1"`, testkit.Binary, name)
	if r.Status == 0 || !strings.Contains(r.Stderr, want) {
		t.Errorf("status %d: %.300s", r.Status, r.Stderr)
	}
}

func TestAnImageWhoseBordersCannotFitIsRefused(t *testing.T) {
	const side, field = 3000, 2 // pixels
	chessboard := image.NewGray(image.Rect(0, 0, side, side))
	for i := range chessboard.Pix {
		column, row := i%side/field, i/side/field
		chessboard.Pix[i] = uint8((column + row) % 2 * 255)
	}
	var file bytes.Buffer
	sample.Must(0, png.Encode(&file, chessboard))
	requireRefusal(t, "chessboard.png", file.String(), "pixels of border would need about")
}

func TestAPDFPathThatCannotFitIsRefused(t *testing.T) {
	var stream bytes.Buffer
	packer := zlib.NewWriter(&stream)
	sample.Must(packer.Write(bytes.Repeat([]byte("0 0 1 1 re "), 8_000_000)))
	sample.Must(0, packer.Close())
	var file, table strings.Builder
	file.WriteString("%PDF-1.7\n")
	for i, object := range []string{
		"<</Type/Catalog/Pages 2 0 R>>",
		"<</Type/Page/MediaBox[0 0 9 9]/Contents 3 0 R>>",
		fmt.Sprintf("<</Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream", stream.Len(), &stream),
	} {
		fmt.Fprintf(&table, "%010d 00000 n \n", file.Len())
		fmt.Fprintf(&file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	const ending = "xref\n0 4\n0000000000 65535 f \n%strailer\n<</Size 4/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n"
	fmt.Fprintf(&file, ending, &table, file.Len())
	requireRefusal(t, "path.pdf", file.String(), "the page's curves would need about")
}
