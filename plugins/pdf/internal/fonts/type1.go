package fonts

import (
	"bytes"
	"encoding/binary"
	"errors"

	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/pdf/internal/content"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// The keys that a Type 1 font is scrambled with, and the random bytes that each scrambled part starts with.
const (
	privateKey    = 55665
	charstringKey = 4330
	usualPadding  = 4
)

// segmentMark starts each part of a font that was embedded as its PFB file.
const segmentMark = 0x80

// type1 is what is gathered from a font's PostScript, which is searched and not run.
type type1 struct {
	*program
	charstrings [][]byte
	subroutines map[int][]byte
	encoding    map[byte]string
	padding     int
}

func parseType1(data []byte) (*program, error) {
	clear, private, found := bytes.Cut(withoutSegments(data), []byte("eexec"))
	private = bytes.TrimLeft(private, " \t\r\n")
	if !found || len(private) < usualPadding {
		return nil, errors.New("it has no private part")
	}
	if _, err := content.FromHex(private[:usualPadding]); err == nil {
		private, _ = content.FromHex(private) // The digits end where the trailer starts.
	}
	f := &type1{program: newProgram(), subroutines: map[int][]byte{}, encoding: map[byte]string{}, padding: usualPadding}
	f.gather(clear)
	f.gather(unscramble(private, privateKey, usualPadding))
	if len(f.charstrings) == 0 {
		return nil, errors.New("it has no glyphs")
	}
	for code, name := range f.encoding {
		if id, exists := f.byName[name]; exists {
			f.byCode[code] = id
		}
	}
	f.outline = func(id int) ([]md.Curve, error) {
		p := pen{font: f}
		err := p.run(f.charstrings[id], 0)
		return p.curves, err
	}
	return f.program, nil
}

func withoutSegments(data []byte) (joined []byte) {
	const header = 6
	for len(data) >= header && data[0] == segmentMark {
		end := min(header+uint64(binary.LittleEndian.Uint32(data[2:])), uint64(len(data)))
		joined = append(joined, data[header:end]...)
		data = data[end:]
	}
	return append(joined, data...)
}

// unscramble takes a negative padding to mean that the data is plain.
func unscramble(data []byte, key uint16, padding int) []byte {
	if padding < 0 {
		return data
	}
	plain := make([]byte, len(data))
	for i, c := range data {
		plain[i] = c ^ byte(key>>8)
		key = (uint16(c)+key)*52845 + 22719
	}
	return plain[min(padding, len(plain)):]
}

// gather knows each definition by its last three tokens.
func (f *type1) gather(text []byte) {
	scanner := content.NewScanner(text)
	var first, second content.Token
	for t := scanner.Next(); t.Kind != content.End && !t.Is("closefile"); first, second, t = second, t, scanner.Next() {
		switch {
		case string(second.Text) == "FontMatrix" && len(t.Items) == 6:
			var numbers []float64
			for _, item := range t.Items {
				numbers = append(numbers, item.Number)
			}
			f.toEms = object.Matrix(numbers)
		case string(second.Text) == "lenIV" && t.Kind == content.Number:
			f.padding = int(t.Number)
		case t.Is("put") && first.Kind == content.Number && second.Kind == content.Name:
			f.encoding[byte(first.Number)] = string(second.Text)
		case (t.Is("RD") || t.Is("-|")) && second.Kind == content.Number:
			scrambled, isWhole := scanner.Binary(int(second.Number))
			if !isWhole {
				return
			}
			f.define(first, unscramble(scrambled, charstringKey, f.padding))
		}
	}
}

func (f *type1) define(key content.Token, charstring []byte) {
	if key.Kind == content.Number {
		f.subroutines[int(key.Number)] = charstring
		return
	}
	f.name(len(f.charstrings), string(key.Text))
	f.charstrings = append(f.charstrings, charstring)
}
