package font

import "github.com/mdspline/mdspline/formats"

// The notes on characters.
var (
	missingGlyphNote = formats.Skipped.Note("missing-glyph", "character that the font has no outline for")
	colorGlyphNote   = formats.Skipped.Note("colour-glyph",
		"colours of a character (its plain outline is kept)")
)
