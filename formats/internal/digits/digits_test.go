package digits_test

import (
	"math"
	"strconv"
	"testing"

	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/internal/testing/sample"
)

func TestAppendWritesWhatRoundReturns(t *testing.T) {
	r := sample.New(1)
	for range 20000 {
		x, decimals := r.NormFloat64()*math.Pow(10, r.Between(-12, 22)), r.IntN(26)
		text := digits.Append(nil, x, decimals)
		got, n := digits.Scan(text)
		if n != len(text) || got != digits.Round(x, decimals) || math.Abs(got-x) > digits.Error(decimals)+3e-16*math.Abs(x) {
			t.Fatalf("%g to %d decimals is %s", x, decimals, text)
		}
	}
}

func FuzzScan(f *testing.F) {
	for _, seed := range []string{"0.1", "-1.5.5", "+.5e-3x", "1e", "9007199254740993", "1e999", "0.0000000000000000000001"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		got, n := digits.Scan(text)
		if want, _ := strconv.ParseFloat(string(text[:n]), 64); got != want {
			t.Fatalf("%q is %g, not %g", text[:n], want, got)
		}
	})
}

func TestMeasureForetellsAppendBare(t *testing.T) {
	r := sample.New(2)
	for range 20000 {
		x, decimals := digits.Round(r.NormFloat64()*math.Pow(10, r.Between(-5, 6)), r.IntN(7)), r.IntN(8)
		text, hasPoint := digits.AppendBare(nil, x, decimals)
		b := digits.Measure(x, decimals)
		got, _ := digits.Scan(text)
		if got != digits.Round(x, decimals) || string(b.Append(nil)) != string(text) || b.HasPoint() != hasPoint || b.First != min(text[0], '0') {
			t.Fatalf("%g to %d decimals is %s, not %s", x, decimals, text, b.Append(nil))
		}
	}
}
