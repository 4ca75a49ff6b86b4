//go:build !js

package typeset

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/andybalholm/brotli"
	webfont "github.com/tdewolff/font"

	"github.com/mdspline/mdspline/internal/testing/sample"
)

func TestWOFF2ThatUnpacksToMoreThanItClaimsIsRefused(t *testing.T) {
	var stream bytes.Buffer
	w := brotli.NewWriterLevel(&stream, brotli.BestSpeed)
	sample.Must(w.Write(make([]byte, webfont.MaxMemory+1)))
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	size := uint32(stream.Len())
	tableOfNineBytes := []byte{0, 9}
	file := slices.Concat([]byte("wOF2"), numbers(0x10000, 50+size, 1<<16, 37, size), make([]byte, 24), tableOfNineBytes, stream.Bytes())
	if _, err := Open(file, 0); err == nil || !strings.Contains(err.Error(), "unpacks to more") {
		t.Error(err)
	}
}
