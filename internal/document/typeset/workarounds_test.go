package typeset

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/go-text/typesetting/bidi"
)

// The workarounds do nothing if go-text's private fields change. These tests fail then, so that whoever updates go-text
// either adapts a workaround or finds that it is no longer needed.

func privateField(t *testing.T, owner reflect.Value, name string) reflect.Value {
	t.Helper()
	field := owner.FieldByName(name)
	if !field.IsValid() {
		t.Fatalf("go-text's %s no longer has the field %s; see workarounds.go", owner.Type(), name)
	}
	return field
}

func checkDigestIsFull(t *testing.T, owner reflect.Value) {
	t.Helper()
	for _, mask := range privateField(t, owner, "digest").Seq2() {
		if mask.Uint() != math.MaxUint64 {
			t.Fatalf("a digest of go-text's %s still filters glyphs; see workarounds.go", owner.Type())
		}
	}
}

func TestDigestsAreDisabled(t *testing.T) {
	face, err := Open(liberationsansregular.TTF, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, table := range []string{"gsubAccels", "gposAccels"} {
		subtables := 0
		for _, lookup := range privateField(t, reflect.ValueOf(face.shaper).Elem(), table).Seq2() {
			checkDigestIsFull(t, lookup)
			for _, subtable := range privateField(t, lookup, "subtables").Seq2() {
				checkDigestIsFull(t, subtable)
				subtables++
			}
		}
		if subtables == 0 {
			t.Errorf("go-text's %s is empty when a face is opened; see workarounds.go", table)
		}
	}
}

func TestLevelsTellANumberInHebrewFromTheEnglishAfterIt(t *testing.T) {
	got := levelsOf([]rune("aא1b"), LeftToRight)
	if want := []bidi.Level{0, 1, 2, 0}; !slices.Equal(got, want) {
		t.Errorf("the levels are %v, want %v; see workarounds.go", got, want)
	}
}
