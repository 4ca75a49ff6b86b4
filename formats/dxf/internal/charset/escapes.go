package charset

import (
	"strconv"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/mdspline/mdspline/formats/internal/text"
)

// escape matches a caret that stands for itself, a Unicode character as \U+XXXX, and a double-byte character as
// \M+NXXXX, where N numbers the code page.
var escape = text.Pattern(`\^ |\\[Uu]\+[0-9A-Fa-f]{4}|\\[Mm]\+[1-5][0-9A-Fa-f]{4}`)

// carets replaces the caret codes of white space. It steps over a caret that stands for itself.
var carets = strings.NewReplacer("^ ", "^ ", "^I", "\t", "^J", "\n", "^M", "")

// escapePages holds the code pages of \M+ by their digit.
var escapePages = map[byte]encoding.Encoding{
	'1': japanese.ShiftJIS, '2': traditionalchinese.Big5, '3': korean.EUCKR, '4': johab{}, '5': simplifiedchinese.GBK,
}

// unescape returns the character that a match of escape stands for.
func unescape(match string) string {
	if match[0] == '^' {
		return "^"
	}
	code, _ := strconv.ParseUint(match[len(match)-4:], 16, 16) // the pattern admits only hexadecimal digits
	if match[1]|0x20 == 'u' {
		return string(rune(code))
	}
	// The decoder replaces what it cannot read, and never fails.
	character, _ := escapePages[match[3]].NewDecoder().Bytes([]byte{byte(code >> 8), byte(code)})
	return string(character)
}
