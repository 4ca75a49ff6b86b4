package safefile

import (
	"errors"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Cause strips the operation and the file's name from an error, for a caller that names the file itself.
func Cause(err error) error {
	var path *fs.PathError
	var link *os.LinkError
	if errors.As(err, &path) && error(path) == err { //nolint:errorlint // a wrapped one has more to say
		return path.Err
	}
	if errors.As(err, &link) {
		return link.Err
	}
	return err
}

// Steers reports whether a character could act on a terminal, or reorder the text around it.
func Steers(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Printable returns a name for a message: as it is, or quoted with escapes if it could steer a terminal.
func Printable(name string) string {
	if strings.ContainsFunc(name, Steers) || !utf8.ValidString(name) {
		return strconv.Quote(name)
	}
	return name
}
