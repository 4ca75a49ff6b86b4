package typeset

import "errors"

// A web page has no system fonts, and carries as few of its own as will do.

func systemFonts() []*entry { return nil }

func systemChoice(generic string) string { return generic }

func moreBuiltIn() []*entry { return nil }

// decodeWOFF2 refuses, since the decoder would add a tenth to the size of the page.
func decodeWOFF2([]byte) ([]byte, error) {
	return nil, errors.New("the page does not read WOFF 2 fonts; use the command, or the font as .ttf, .otf or .woff")
}
