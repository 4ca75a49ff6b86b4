package page

import (
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
)

// Settings is the page's controls. Lengths are as on the command line.
type Settings struct {
	Tolerance    string  `json:"tolerance"`
	Join         string  `json:"join"`    // empty for the default
	Format       string  `json:"format"`  // of the output, unless Whole is set
	Version      string  `json:"version"` // of a DXF; empty for the default
	Whole        bool    `json:"whole"`   // simplify, in place of convert
	LinesAndArcs bool    `json:"linesAndArcs"`
	Duplicates   bool    `json:"duplicates"` // are removed
	Project      bool    `json:"project"`
	Fast         bool    `json:"fast"`
	Shaping      Shaping `json:"shaping"`
}

// Shaping is the controls that turn paths into what is seen and cut.
type Shaping struct {
	Cutting     bool   `json:"cutting"`
	Overlaps    string `json:"overlaps"` // as on the command line; empty for keep
	Offset      string `json:"offset"`   // empty for none
	Mitre       bool   `json:"mitre"`
	Strokes     bool   `json:"strokes"` // are outlined
	Paper       bool   `json:"paper"`   // is white
	Crop        bool   `json:"crop"`
	Dashes      bool   `json:"dashes"` // are split
	InsideFirst bool   `json:"insideFirst"`
}

func (s *Settings) options() (o convert.Options, err error) {
	if o.Tolerance, err = formats.ParseLength(s.Tolerance); err != nil {
		return o, fmt.Errorf("the tolerance: %w", err)
	}
	if s.Join != "" {
		gap, err := formats.ParseLength(s.Join)
		if err != nil {
			return o, fmt.Errorf("the gap to join: %w", err)
		}
		o.Join = &gap
	}
	if !s.Whole {
		o.To, o.Project = s.Format, s.Project
	}
	if !s.Whole && s.Version != "" {
		o.FormatOptions = map[string]string{"version": s.Version}
	}
	if s.LinesAndArcs {
		o.Form = compact.LinesAndArcs
	}
	if s.Duplicates {
		o.Duplicates = convert.RemoveDuplicates
	}
	if s.Fast {
		o.Effort = compact.Fast
	}
	err = s.Shaping.applyTo(&o)
	return o, err
}

var overlapsByName = map[string]convert.Overlaps{
	"":           convert.KeepOverlaps,
	"trim":       convert.TrimOverlaps,
	"weld":       convert.WeldOverlaps,
	"silhouette": convert.Silhouette,
}

// applyTo sets the options that the shaping stands for.
func (s *Shaping) applyTo(o *convert.Options) error {
	overlaps, known := overlapsByName[s.Overlaps]
	if !known {
		return fmt.Errorf("the choice of overlaps, %q, is unknown", s.Overlaps)
	}
	o.Overlaps = overlaps
	o.Crop = s.Crop
	if s.Cutting { // The page has set the control of each part, and the user may have changed it since.
		o.For = convert.Cutting
		o.Given = []string{"form", "overlaps", "paper", "duplicates", "dashes", "order"}
	}
	if s.Mitre {
		o.Corners = convert.MitreCorners
	}
	if s.Strokes {
		o.Strokes = convert.OutlineStrokes
	}
	if s.Paper {
		o.Paper = &formats.Color{R: 255, G: 255, B: 255}
	}
	if s.Dashes {
		o.Dashes = convert.SplitDashes
	}
	if s.InsideFirst {
		o.Order = convert.InsideFirst
	}
	if s.Offset == "" {
		return nil
	}
	size, isNegative := strings.CutPrefix(s.Offset, "-")
	offset, err := formats.ParseLength(size)
	if err != nil {
		return fmt.Errorf("the offset: %w", err)
	}
	if isNegative {
		offset.Value *= -1
	}
	o.Offset = offset
	return nil
}
