package main

import (
	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/options"
)

func (a *app) compare() *cobra.Command {
	var align bool
	c := &cobra.Command{
		Use:     "compare A B",
		Short:   "Measure the certified two-sided distance between two drawings",
		Example: "  mdspline compare part.dxf part.mdspline --tolerance 0.05mm",
		Args:    arguments("A", "B"),
		RunE: func(c *cobra.Command, paths []string) error {
			a.showProgress("comparing")
			comparison, err := convert.Compare(c.Context(), paths[0], paths[1], align, a.options)
			if err == nil {
				err = a.answer(comparison)
			}
			if err == nil && !comparison.Within {
				return errReported
			}
			return err
		},
	}
	c.Flags().BoolVar(&align, "align", false, "first move B so that the lower corners of the bounding boxes meet")
	a.addFlags(c, options.Compare)
	return c
}
