package charset

import (
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/transform"
)

// johab decodes the Korean code page 1361, which package encoding lacks. A syllable has five bits each for its first
// consonant, its vowel and its last consonant. Symbols and Hanja are those of EUC-KR, two rows to a lead byte.
type johab struct{ transform.NopResetter }

// NewDecoder implements encoding.Encoding.
func (j johab) NewDecoder() *encoding.Decoder { return &encoding.Decoder{Transformer: j} }

// NewEncoder implements encoding.Encoding. No file is written in a code page, so it changes nothing.
func (johab) NewEncoder() *encoding.Encoder { return encoding.Nop.NewEncoder() }

// Transform implements transform.Transformer.
func (johab) Transform(to, from []byte, atEnd bool) (written, read int, err error) {
	for read < len(from) {
		r, size := rune(from[read]), 1
		switch {
		case r < utf8.RuneSelf:
		case read+1 < len(from):
			r, size = johabRune(from[read], from[read+1]), 2
		case !atEnd:
			return written, read, transform.ErrShortSrc
		default:
			r = utf8.RuneError
		}
		if written+utf8.RuneLen(r) > len(to) {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(to[written:], r)
		read += size
	}
	return written, read, nil
}

// These list the codes of the vowels and of the last consonants, in Unicode's order.
var (
	johabVowels = []int{3, 4, 5, 6, 7, 10, 11, 12, 13, 14, 15, 18, 19, 20, 21, 22, 23, 26, 27, 28, 29}
	johabFinals = []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29}
)

func johabRune(lead, trail byte) rune {
	const firstSyllable, initials, firstSymbolLead = 0xac00, 19, 0xd9
	if lead >= firstSymbolLead {
		return johabSymbol(lead, trail)
	}
	code := int(lead)<<8 | int(trail)
	initial := code>>10&31 - 2
	vowel := slices.Index(johabVowels, code>>5&31)
	final := slices.Index(johabFinals, code&31)
	if initial < 0 || initial >= initials || vowel < 0 || final < 0 {
		return utf8.RuneError
	}
	return rune(firstSyllable + (initial*len(johabVowels)+vowel)*len(johabFinals) + final)
}

func johabSymbol(lead, trail byte) rune {
	const rowLength, firstHanjaLead, firstHanjaRow = 94, 0xe0, 0xca
	row := 0xa1 + 2*int(lead-0xd9)
	if lead >= firstHanjaLead {
		row = firstHanjaRow + 2*int(lead-firstHanjaLead)
	}
	place := int(trail) - 0x31 // The trail bytes run from 0x31 to 0x7e, and on from 0x91.
	if trail >= 0x91 {
		place = int(trail) - 0x43
	}
	text, _ := korean.EUCKR.NewDecoder().Bytes([]byte{byte(row + place/rowLength), byte(0xa1 + place%rowLength)})
	r, _ := utf8.DecodeRune(text)
	return r
}
