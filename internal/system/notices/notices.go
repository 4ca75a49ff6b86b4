// Package notices holds the licence notices that must go with every copy of the programs and of the page.
package notices

import _ "embed" // The directive below needs it.

//go:generate go run ./generate notices.txt

//go:embed notices.txt
var text string

// Text returns the notices of Go, of every linked module and of the built-in fonts, as plain text.
func Text() string { return text }
