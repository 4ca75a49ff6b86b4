package tag

import (
	"strconv"
	"strings"
)

// ParseHandle returns the number that a handle spells in hexadecimal. It returns 0, which no record has, for any other
// text.
func ParseHandle(text []byte) (handle uint64) {
	if len(text) > 16 {
		return 0
	}
	for _, c := range text {
		switch {
		case c-'0' <= 9:
			handle = handle<<4 | uint64(c-'0')
		case c|0x20-'a' <= 5:
			handle = handle<<4 | uint64(c|0x20-'a'+10)
		default:
			return 0
		}
	}
	return handle
}

// FormatHandle spells a handle as AutoCAD does.
func FormatHandle(handle uint64) []byte {
	return []byte(strings.ToUpper(strconv.FormatUint(handle, 16)))
}

// HandleKey returns a handle in upper case, in which handles are compared.
func HandleKey(handle []byte) string { return strings.ToUpper(string(handle)) }
