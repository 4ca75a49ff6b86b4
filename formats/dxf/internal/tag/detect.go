package tag

import (
	"bytes"

	"github.com/mdspline/mdspline/formats/internal/text"
)

const binarySentinel = "AutoCAD Binary DXF\r\n\x1a\x00"

var (
	textStart = text.Pattern(`^(999|0+[ \t]*[\r\n]+[ \t]*(?i:SECTION))`)
	dwgStart  = text.Pattern(`^AC[0-9.]{4}\x00`)
)

// Detect reports whether a file starts as a DXF does. It also claims a DWG, so that the reader can say what that is.
func Detect(head []byte) bool {
	return bytes.HasPrefix(head, []byte(binarySentinel)) || dwgStart().Match(head) || textStart().Match(text.Head(head))
}
