package main

import (
	"errors"
	"testing"
)

func TestSegmentsBecomeOneWithZerosBetween(t *testing.T) {
	const (
		start  = "\x00asm\x01\x00\x00\x00" + "\x01\x01\x00" // and an empty section of types
		end    = "\x00\x02\x01x"                            // a custom section
		two    = "\x0b\x0e\x02" + "\x00\x41\x05\x0b\x02bc" + "\x00\x41\x01\x0b\x01a"
		merged = "\x0b\x0d\x01" + "\x00\x41\x00\x0b\x07\x00a\x00\x00\x00bc"
	)
	if got, err := withOneSegment([]byte(start + two + end)); err != nil || string(got) != start+merged+end {
		t.Errorf("got %q, %v", got, err)
	}
	for _, damaged := range []string{start + two[:9], start + "\x0b\x04\x01\x01\x01a"} {
		if _, err := withOneSegment([]byte(damaged)); !errors.Is(err, errLayout) {
			t.Errorf("%q gave %v", damaged, err)
		}
	}
}
