package page

import (
	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/options"
	"github.com/mdspline/mdspline/kernel/compact"
)

// Settings is the page's controls.
type Settings struct {
	// Options is the flags of the command line that the page shows, so that the two cannot differ.
	Options []options.Setting `json:"options"`
	Format  string            `json:"format"` // of the output, unless Whole is set
	Whole   bool              `json:"whole"`  // simplify, in place of convert
	Fast    bool              `json:"fast"`   // a draft, while a control is still moving
}

// options returns what the settings stand for, with some fonts.
func (s *Settings) options(fonts []formats.FontFile) (convert.Options, error) {
	o, err := Reading{Options: s.Options, Fonts: fonts}.options()
	if !s.Whole {
		o.To = s.Format
	}
	if s.Fast {
		o.Effort = compact.Fast
	}
	return o, err
}
