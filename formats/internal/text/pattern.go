package text

import (
	"regexp"
	"sync"
)

// Pattern returns a regular expression that is compiled at its first use, since most runs use few and all would pay at the start.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
