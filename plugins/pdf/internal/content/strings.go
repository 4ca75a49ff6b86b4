package content

import (
	"bytes"
	"encoding/hex"
	"strings"
)

func unescapeName(word []byte) []byte {
	if bytes.IndexByte(word, '#') < 0 {
		return word
	}
	var name []byte
	for i := 0; i < len(word); i++ {
		c := [1]byte{word[i]}
		if c[0] == '#' && i+2 < len(word) {
			if _, err := hex.Decode(c[:], word[i+1:i+3]); err == nil {
				i += 2
			}
		}
		name = append(name, c[0])
	}
	return name
}

func (s *Scanner) hexString() Token {
	length := bytes.IndexByte(s.data[s.at:], '>')
	if length < 0 {
		return s.fail("a string is not closed")
	}
	text, err := FromHex(s.data[s.at : s.at+length])
	if err != nil {
		return s.fail("a hexadecimal string has other characters")
	}
	s.at += length + 1
	return Token{Kind: String, Text: text}
}

// FromHex decodes digits that may have spaces among them, and may lack a last zero. On an error it returns what came before.
func FromHex(text []byte) ([]byte, error) {
	digits := bytes.Join(bytes.Fields(text), nil)
	if len(digits)%2 == 1 {
		digits = append(digits, '0')
	}
	return hex.AppendDecode(nil, digits)
}

func (s *Scanner) literalString() Token {
	var text []byte
	for open := 1; s.at < len(s.data); {
		c := s.data[s.at]
		s.at++
		switch c {
		case '\\':
			text = s.appendEscaped(text)
			continue
		case '(':
			open++
		case ')':
			open--
		}
		if open == 0 {
			return Token{Kind: String, Text: text}
		}
		text = append(text, c)
	}
	return s.fail("a string is not closed")
}

// appendEscaped reads what follows a backslash.
func (s *Scanner) appendEscaped(text []byte) []byte {
	if s.at == len(s.data) || s.takes("\r\n") || s.takes("\r") || s.takes("\n") {
		return text
	}
	var octal byte
	start := s.at
	for ; s.at < min(start+3, len(s.data)) && s.data[s.at] >= '0' && s.data[s.at] <= '7'; s.at++ {
		octal = octal<<3 | (s.data[s.at] - '0')
	}
	if s.at > start {
		return append(text, octal)
	}
	s.at++
	if i := strings.IndexByte("nrtbf", s.data[start]); i >= 0 {
		return append(text, "\n\r\t\b\f"[i])
	}
	return append(text, s.data[start])
}
