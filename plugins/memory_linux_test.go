package plugins_test

import (
	"bytes"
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
