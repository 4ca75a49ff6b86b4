package solid

import (
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/formats"
)

// Origin is the option that moves a solid to where its numbers are small.
var Origin = formats.Option{Name: "origin", Default: "drawing", Description: "corner moves the solid's lower corner to 0, 0"}

// IsAtCorner reads the option Origin.
func IsAtCorner(options map[string]string) (bool, error) {
	return IsSecond(options, Origin.Name, Origin.Default, "corner")
}

// IsSecond reads an option that has two choices, of which the first is the default.
func IsSecond(options map[string]string, key, first, second string) (bool, error) {
	value := strings.ToLower(options[key])
	if value != "" && value != first && value != second {
		return false, fmt.Errorf("%w: the %s %q is unknown; use %s or %s", formats.ErrOption, key, value, first, second)
	}
	return value == second, nil
}
