package page

import (
	"fmt"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
)

// Settings is the page's controls. Lengths are as on the command line.
type Settings struct {
	Tolerance    string `json:"tolerance"`
	Join         string `json:"join"`    // empty for the default
	Format       string `json:"format"`  // of the output, unless Whole is set
	Version      string `json:"version"` // of a DXF; empty for the default
	Whole        bool   `json:"whole"`   // simplify, in place of convert
	LinesAndArcs bool   `json:"linesAndArcs"`
	Duplicates   bool   `json:"duplicates"` // are removed
	Project      bool   `json:"project"`
	Fast         bool   `json:"fast"`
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
	return o, nil
}

// controls holds the labels of the page's checkboxes, by the setting that each stands for.
var controls = map[formats.Setting]string{
	{Option: "command", Value: "simplify"}:    "Keep the whole document",
	{Option: "form", Value: "lines-and-arcs"}: "Lines and arcs only",
	{Option: "duplicates", Value: "remove"}:   "Remove duplicates",
}

// controlFor names a setting by the page's control for it, or else as the command does.
func controlFor(s formats.Setting) string {
	if label, ok := controls[s]; ok {
		return "“" + label + "”"
	}
	if s.Option == "join" && s.Value != "" {
		return "“Join ends within” " + s.Value
	}
	return s.String()
}
