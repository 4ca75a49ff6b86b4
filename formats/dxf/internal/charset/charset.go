// Package charset decodes the names and texts of a DXF file: its code page, and the escapes for characters beyond that.
package charset

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
)

// CodePage returns the encoding that $DWGCODEPAGE names, or nil.
func CodePage(name string) encoding.Encoding {
	name = strings.ToUpper(name)
	for _, prefix := range [...]string{"ANSI_", "DOS", "ISO8859-", "ISO8859_", "CP", "WINDOWS-"} {
		name = strings.TrimPrefix(name, prefix)
	}
	return map[string]encoding.Encoding{
		"874": charmap.Windows874, "932": japanese.ShiftJIS, "936": simplifiedchinese.GBK, "GB2312": simplifiedchinese.GBK,
		"949": korean.EUCKR, "KSC5601": korean.EUCKR, "KCS5601": korean.EUCKR, "1361": johab{}, "JOHAB": johab{},
		"950": traditionalchinese.Big5, "BIG5": traditionalchinese.Big5,
		"1250": charmap.Windows1250, "1251": charmap.Windows1251, "1252": charmap.Windows1252, "1253": charmap.Windows1253,
		"1254": charmap.Windows1254, "1255": charmap.Windows1255, "1256": charmap.Windows1256, "1257": charmap.Windows1257,
		"1258": charmap.Windows1258, "437": charmap.CodePage437, "850": charmap.CodePage850, "852": charmap.CodePage852,
		"855": charmap.CodePage855, "860": charmap.CodePage860, "863": charmap.CodePage863, "865": charmap.CodePage865,
		"866": charmap.CodePage866, "1": charmap.ISO8859_1, "2": charmap.ISO8859_2, "5": charmap.ISO8859_5,
		"7": charmap.ISO8859_7, "9": charmap.ISO8859_9, "MACINTOSH": charmap.Macintosh, "UTF-8": unicode.UTF8, "UTF8": unicode.UTF8,
	}[name]
}

// firstWithUTF8 is the version, R2007, from which a file's text is in UTF-8 whatever its code page.
const firstWithUTF8 = "AC1021"

// Decoder is what a file has said of its encoding.
type Decoder struct {
	Version    string            // $ACADVER
	Page       encoding.Encoding // nil if the file names no known code page
	Transcoded bool              // the file is in UTF-16 or UTF-32, and its values are already in UTF-8
	IsAsked    bool              // the user has named the page, so that nothing else is tried
}

// Decode turns a name from the file into text, and reports whether it had to guess the code page.
func (d Decoder) Decode(name string) (decoded string, guessed bool) {
	decoded, guessed = d.inUTF8(name)
	if !strings.ContainsAny(decoded, `\^`) { // Most names have no escape, and need no search.
		return decoded, guessed
	}
	return escape().ReplaceAllStringFunc(decoded, unescape), guessed
}

// DecodeText is Decode for the value of a text, in which carets also stand for white space.
// They are looked for after the decoding, since the second byte of a character may be one.
func (d Decoder) DecodeText(value string) (decoded string, guessed bool) {
	decoded, guessed = d.inUTF8(value)
	return escape().ReplaceAllStringFunc(carets.Replace(decoded), unescape), guessed
}

// inUTF8 takes a value out of the file's code page.
//
// Many programs write UTF-8 whatever the header says. Text in a single-byte code page is hardly ever valid UTF-8, so
// what is valid is taken as UTF-8. Text in an East Asian code page often is valid by chance, but hardly ever as East Asian text.
func (d Decoder) inUTF8(value string) (decoded string, guessed bool) {
	page := d.Page
	_, isSingleByte := page.(*charmap.Charmap)
	mayBeDoubleByte := d.Version < firstWithUTF8 && page != nil && !isSingleByte
	switch {
	case d.Transcoded && utf8.ValidString(value):
		return value, false
	case d.IsAsked:
	case utf8.ValidString(value) && (!mayBeDoubleByte || isEastAsian(value)):
		return value, false
	case page == nil:
		guessed = true
		page = charmap.Windows1252
	}
	decoded, _ = page.NewDecoder().String(value) // These decoders replace what they cannot read.
	return decoded, guessed
}

// isEastAsian reports whether all of a text is ASCII, or in the ranges of Chinese, Japanese and Korean with their punctuation.
// Each such character has three bytes, which pairs of bytes imitate only in rare groups of three.
func isEastAsian(text string) bool {
	isOther := func(r rune) bool {
		return r >= utf8.RuneSelf && (r < 0x3000 || r > 0xd7a3) && (r < 0xff00 || r > 0xffef)
	}
	return !strings.ContainsFunc(text, isOther)
}
