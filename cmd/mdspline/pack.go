package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/options"
)

func (a *app) pack() *cobra.Command {
	c := &cobra.Command{
		Use:   "pack OUT IN...",
		Short: "Put many drawings into one .mdpack, each under its name",
		Long: `Put many drawings into one .mdpack, where they share their statistics and their repeated outlines.

An input is a file, a folder, an SVG sprite or another pack. A drawing is named after its file, or its symbol's id.
The flags apply to each drawing by itself. Other commands read one back with --option drawing=NAME.`,
		Example: `  mdspline pack icons.mdpack icons --tolerance 0.02px
  mdspline convert icons.mdpack home.svg --option drawing=home`,
		Args: func(_ *cobra.Command, given []string) error {
			if len(given) < 2 {
				return fmt.Errorf("pack takes OUT and at least one IN, but got %d arguments", len(given))
			}
			return nil
		},
		RunE: func(c *cobra.Command, paths []string) error {
			a.showProgress("packing")
			report, err := convert.Pack(c.Context(), paths[1:], paths[0], a.options)
			if err != nil {
				return err
			}
			return a.tell(report, report.Output, report.Notes)
		},
	}
	a.addFlags(c, options.Convert)
	return c
}
