package syntax

import (
	"bytes"
)

// Reference splits a value of the form url(target) from whatever follows it, such as a fallback colour.
func Reference(value []byte) (target, rest []byte, ok bool) {
	inside, isURL := bytes.CutPrefix(value, []byte("url("))
	target, rest, closed := bytes.Cut(inside, []byte(")"))
	return bytes.Trim(target, ` "'`), bytes.TrimSpace(rest), isURL && closed
}

// IsLocal reports whether a reference points into the same file.
func IsLocal(reference []byte) bool { return bytes.HasPrefix(reference, []byte("#")) }
