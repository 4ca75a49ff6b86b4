package dxf

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/mdspline/mdspline/formats/internal/text"
)

// codePage returns the encoding that $DWGCODEPAGE names, or nil.
func codePage(name string) encoding.Encoding {
	name = strings.ToUpper(name)
	for _, prefix := range [...]string{"ANSI_", "DOS", "ISO8859-", "ISO8859_"} {
		name = strings.TrimPrefix(name, prefix)
	}
	return map[string]encoding.Encoding{
		"874": charmap.Windows874, "932": japanese.ShiftJIS, "936": simplifiedchinese.GBK, "GB2312": simplifiedchinese.GBK,
		"949": korean.EUCKR, "KSC5601": korean.EUCKR, "950": traditionalchinese.Big5, "BIG5": traditionalchinese.Big5,
		"1250": charmap.Windows1250, "1251": charmap.Windows1251, "1252": charmap.Windows1252, "1253": charmap.Windows1253,
		"1254": charmap.Windows1254, "1255": charmap.Windows1255, "1256": charmap.Windows1256, "1257": charmap.Windows1257,
		"1258": charmap.Windows1258, "437": charmap.CodePage437, "850": charmap.CodePage850, "852": charmap.CodePage852,
		"855": charmap.CodePage855, "860": charmap.CodePage860, "863": charmap.CodePage863, "865": charmap.CodePage865,
		"866": charmap.CodePage866, "1": charmap.ISO8859_1, "2": charmap.ISO8859_2, "5": charmap.ISO8859_5,
		"7": charmap.ISO8859_7, "9": charmap.ISO8859_9, "MACINTOSH": charmap.Macintosh,
	}[name]
}

// escape matches a caret that stands for itself, a Unicode character, and one of two bytes in a numbered code page.
var escape = text.Pattern(`\^ |\\[Uu]\+[0-9A-Fa-f]{4}|\\[Mm]\+[1235][0-9A-Fa-f]{4}`)

// escapePages holds the code pages of \M+ by their digit. Johab, the fourth, has no decoder, so it stays as written.
var escapePages = map[byte]encoding.Encoding{
	'1': japanese.ShiftJIS, '2': traditionalchinese.Big5, '3': korean.EUCKR, '5': simplifiedchinese.GBK,
}

func unescape(match string) string {
	if match[0] == '^' {
		return "^"
	}
	code, _ := strconv.ParseUint(match[len(match)-4:], 16, 16) // the pattern admits only hexadecimal digits
	if match[1]|0x20 == 'u' {
		return string(rune(code))
	}
	character, _ := escapePages[match[3]].NewDecoder().Bytes([]byte{byte(code >> 8), byte(code)}) // it replaces what it cannot read
	return string(character)
}

// decode turns a name from the file into text, and reports whether it had to guess the code page.
// Many programs write UTF-8 whatever the header says, and text in a single-byte code page is hardly
// ever valid UTF-8, so that is tried first. In the East Asian code pages it often is.
func (f *file) decode(name string) (decoded string, guessed bool) {
	page := f.codePage
	_, single := page.(*charmap.Charmap)
	legacy := f.version < "AC1021" && !f.scanner.Transcoded
	if !utf8.ValidString(name) || legacy && page != nil && !single {
		guessed = page == nil
		if guessed {
			page = charmap.Windows1252
		}
		name, _ = page.NewDecoder().String(name) // these decoders replace what they cannot read
	}
	if !strings.ContainsAny(name, `\^`) { // which spares most names the search
		return name, guessed
	}
	return escape().ReplaceAllStringFunc(name, unescape), guessed
}
