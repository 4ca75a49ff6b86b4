package main

import (
	"bytes"
	"math/big"
	"slices"
	"strings"
	"testing"
)

// The lengths cover every amount of padding, and the text is read back as one large number.
func TestBase91KeepsBytesOfEveryLength(t *testing.T) {
	value := func(character byte) int64 {
		if character > '<' {
			character--
		}
		return int64(character - '#')
	}
	var data []byte
	for length := range 300 {
		text := inBase91(data)
		number := new(big.Int)
		for at := len(text) - 2; at > 0; at -= 2 {
			number.Lsh(number, pairBits)
			number.Add(number, big.NewInt(value(text[at])+base*value(text[at+1])))
		}
		got := number.FillBytes(make([]byte, len(text)/2*pairBits/8-int(value(text[0]))))
		slices.Reverse(got)
		if !bytes.Equal(got, data) || strings.Contains(text, "<") {
			t.Fatalf("%x became %s, and then %x", data, text, got)
		}
		data = append(data, byte(37*length))
	}
}
