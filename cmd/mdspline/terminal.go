package main

import (
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/internal/system/safefile"
)

// harmless escapes whatever in a message could steer a terminal, wherever it came from. The escapes
// are JSON's, so a summary in JSON still means the same.
func harmless(message string) string {
	var b strings.Builder
	for _, r := range message {
		if safefile.Steers(r) && r != '\n' && r != '\t' {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
