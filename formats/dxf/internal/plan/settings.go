package plan

import (
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/formats"
)

// Settings is the writer's options.
type Settings struct {
	R12           bool // only lines and arcs can be written
	OneSpline     bool // a curve that would take several entities is written as one SPLINE
	KeepPolylines bool // a curve of lines and circular arcs stays so
}

// ParseSettings reads the options version and outline.
func ParseSettings(options map[string]string) (s Settings, err error) {
	switch v := strings.ToUpper(options["version"]); v {
	case "R12", "12":
		s.R12 = true
	case "", "R2000", "2000":
	default:
		return s, fmt.Errorf("%w: the DXF version %q is unknown; use R2000 or R12", formats.ErrOption, v)
	}
	switch v := strings.ToLower(options["outline"]); v {
	case "spline":
		s.OneSpline = true
	case "", "auto":
		s.KeepPolylines = true
	case "native":
	default:
		return s, fmt.Errorf("%w: the outline %q is unknown; use auto, native or spline", formats.ErrOption, v)
	}
	return s, nil
}
