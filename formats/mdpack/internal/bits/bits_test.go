package bits_test

import (
	"testing"

	"github.com/mdspline/mdspline/formats/mdpack/internal/bits"
	"github.com/mdspline/mdspline/internal/testing/sample"
)

// run codes the same random values either way, and returns how many came out otherwise.
func run(c *bits.Coder, seed uint64) (wrong int) {
	r := sample.New(seed)
	var odds bits.Odds
	var signed bits.Signed
	for range 2000 {
		bit, number, plain, length := r.Chance(50), int(r.Int32()>>r.IntN(32))-3, r.Uint64()|-uint64(r.IntN(2)), r.IntN(53)
		if c.Bit(&odds, bit) != bit || c.Signed(&signed, number) != number || c.Plain(length, plain) != plain&(1<<length-1) {
			wrong++
		}
	}
	return wrong
}

func TestReaderGetsWhatWasWrittenAndNoMore(t *testing.T) {
	for seed := range uint64(50) {
		w := bits.NewWriter(nil)
		run(w, seed)
		data := w.Finish()
		if r := bits.NewReader(data); run(r, seed) > 0 || r.Failed || r.Offset() != len(data) {
			t.Errorf("seed %d: read %d of %d bytes, failed %v", seed, r.Offset(), len(data), r.Failed)
		}
		r := bits.NewReader(data[:len(data)-1])
		if run(r, seed); !r.Failed {
			t.Errorf("seed %d: a missing byte went unnoticed", seed)
		}
	}
}

func TestRareBitsCostLittle(t *testing.T) {
	w, r := bits.NewWriter(nil), sample.New(1)
	var odds bits.Odds
	for range 80_000 {
		w.Bit(&odds, r.Chance(20))
	}
	if size, entropy := len(w.Finish()), 2864; size > entropy*105/100 {
		t.Errorf("%d bytes, for an entropy of %d", size, entropy)
	}
}
