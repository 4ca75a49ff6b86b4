package fonts

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// encoding says what the bytes of a simple font stand for.
type encoding struct {
	base  *charmap.Charmap // nil for the font's own, or else Adobe's standard one
	names map[byte]string  // of the glyphs that differ from it
}

func parseEncoding(v object.Value) encoding {
	e := encoding{names: map[byte]string{}}
	switch v.Name() + v.Get("BaseEncoding").Name() {
	case "WinAnsiEncoding":
		e.base = charmap.Windows1252
	case "MacRomanEncoding":
		e.base = charmap.Macintosh
	}
	code := 0
	for _, item := range v.Get("Differences").Items() {
		if item.Name() == "" {
			code = item.Int()
			continue
		}
		e.names[byte(code)] = item.Name()
		code++
	}
	return e
}

// standardUpperHalf has Adobe's standard encoding from code 161 on. A space marks a code that is not used.
var standardUpperHalf = []rune("¡¢£⁄¥ƒ§¤'“«‹›ﬁﬂ –†‡· ¶•‚„”»…‰ ¿ `´ˆ˜¯˘˙¨ ˚¸ ˝˛ˇ—                Æ ª    ŁØŒº     æ   ı  łøœß")

// character returns what a code stands for, or 0.
func (e encoding) character(code byte) rune {
	const upperHalf = 161
	switch {
	case e.names[code] != "":
		return characterOf(e.names[code])
	case e.base == charmap.Windows1252 && code == 0xa0: // PDF has the plain space and hyphen here.
		return ' '
	case e.base == charmap.Windows1252 && code == 0xad:
		return '-'
	case e.base != nil:
		return e.base.DecodeByte(code)
	case code == '\'':
		return '’'
	case code == '`':
		return '‘'
	case code >= ' ' && code <= '~':
		return rune(code)
	case code >= upperHalf && int(code-upperHalf) < len(standardUpperHalf):
		return standardUpperHalf[code-upperHalf]
	}
	return 0
}

// glyphNames has a character and then its name, for those whose names follow no rule.
const glyphNames = `!exclam "quotedbl #numbersign $dollar %percent &ampersand 'quotesingle (parenleft )parenright *asterisk +plus
	,comma -hyphen .period /slash 0zero 1one 2two 3three 4four 5five 6six 7seven 8eight 9nine :colon ;semicolon <less =equal
	>greater ?question @at [bracketleft \backslash ]bracketright ^asciicircum _underscore {braceleft |bar }braceright ~asciitilde
	¡exclamdown ¢cent £sterling ¤currency ¥yen ¦brokenbar §section ¨dieresis ©copyright ªordfeminine «guillemotleft ¬logicalnot
	®registered ¯macron °degree ±plusminus ²twosuperior ³threesuperior ´acute µmu ¶paragraph ·periodcentered ¸cedilla ¹onesuperior
	ºordmasculine »guillemotright ¼onequarter ½onehalf ¾threequarters ¿questiondown ÆAE ÐEth ×multiply ØOslash ÞThorn ßgermandbls
	æae ðeth ÷divide øoslash þthorn ıdotlessi ŁLslash łlslash ŒOE œoe ƒflorin ˆcircumflex ˇcaron ˘breve ˙dotaccent ˚ring ˛ogonek
	˜tilde ˝hungarumlaut –endash —emdash ‘quoteleft ’quoteright ‚quotesinglbase “quotedblleft ”quotedblright „quotedblbase †dagger
	‡daggerdbl •bullet …ellipsis ‰perthousand ‹guilsinglleft ›guilsinglright ⁄fraction €Euro ™trademark −minus ﬀff ﬁfi ﬂfl ﬃffi ﬄffl
	ĐDcroat đdcroat ΩOmega ∆Delta πpi ∞infinity ≠notequal ≤lessequal ≥greaterequal ≈approxequal √radical`

var namedCharacters = func() map[string]rune {
	characters := map[string]rune{"space": ' ', "grave": '`'}
	for entry := range strings.FieldsSeq(glyphNames) {
		character, size := utf8.DecodeRuneInString(entry)
		characters[entry[size:]] = character
	}
	return characters
}()

var accents = map[string]string{
	"grave": "\u0300", "acute": "\u0301", "circumflex": "\u0302", "tilde": "\u0303", "macron": "\u0304", "breve": "\u0306",
	"dotaccent": "\u0307", "dieresis": "\u0308", "ring": "\u030a", "hungarumlaut": "\u030b", "caron": "\u030c",
	"commaaccent": "\u0326", "cedilla": "\u0327", "ogonek": "\u0328",
}

// characterOf returns what a glyph's name stands for, or 0.
func characterOf(name string) rune {
	if character := namedCharacters[name]; character != 0 || name == "" {
		return character
	}
	if len(name) == 1 {
		return rune(name[0])
	}
	if accent := accents[name[1:]]; accent != "" {
		character, _ := utf8.DecodeRuneInString(norm.NFC.String(name[:1] + accent))
		return character
	}
	if digits, isNumbered := strings.CutPrefix(name, "u"); isNumbered {
		if number, err := strconv.ParseUint(strings.TrimPrefix(digits, "ni"), 16, 21); err == nil {
			return rune(number)
		}
	}
	return 0
}
