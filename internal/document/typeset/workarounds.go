package typeset

import (
	"math"
	"reflect"
	"unsafe"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/harfbuzz"
)

// This file works around two faults of go-text v0.3.5 through its private fields, since its interface offers no other
// way and a replace directive would break go install. If a later version has other fields, these functions do nothing,
// and the tests in workarounds_test.go fail.

// disableDigests makes the shaper try every lookup on every glyph. A digest is a filter that should only spare it hopeless
// lookups, but setDigest.addRange forgets ranges once any of its masks is full, which loses kerning and joins.
func disableDigests(shaper *harfbuzz.Font) {
	own := reflect.ValueOf(shaper).Elem()
	fillDigests(own.FieldByName("gsubAccels"))
	fillDigests(own.FieldByName("gposAccels"))
}

func fillDigests(accelerators reflect.Value) {
	if accelerators.Kind() != reflect.Slice || accelerators.Type().Elem().Kind() != reflect.Struct {
		return
	}
	for i := range accelerators.Len() {
		fillDigests(accelerators.Index(i).FieldByName("subtables"))
		digest := accelerators.Index(i).FieldByName("digest")
		if digest.Kind() != reflect.Array || digest.Type().Elem().Kind() != reflect.Uint64 {
			continue
		}
		for k := range digest.Len() {
			*(*uint64)(unsafe.Pointer(digest.Index(k).UnsafeAddr())) = math.MaxUint64
		}
	}
}

// appendLevels appends the embedding level of each character. The runs themselves end only where the level's parity
// changes, so they cannot tell a number inside Hebrew from the English that follows it.
func appendLevels(levels []bidi.Level, runs bidi.Runs) []bidi.Level {
	exact := reflect.ValueOf(runs).FieldByName("levels")
	isExact := exact.Kind() == reflect.Slice && exact.Type().Elem() == reflect.TypeFor[bidi.Level]()
	for i := range runs.NumRuns() {
		run := runs.Run(i)
		for k := run.Start; k < run.End; k++ {
			if isExact {
				run.Level = bidi.Level(exact.Index(k).Int())
			}
			levels = append(levels, run.Level)
		}
	}
	return levels
}
