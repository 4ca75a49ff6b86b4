package main

import (
	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/options"
)

func (a *app) info() *cobra.Command {
	c := &cobra.Command{
		Use:     "info FILE",
		Short:   "Check a drawing: its size, length to cut, doubles, gaps and crossings, and what would be skipped",
		Example: "  mdspline info part.dxf\n  mdspline info part.dxf --join 0.1mm --json",
		Args:    arguments("FILE"),
		RunE: func(c *cobra.Command, paths []string) error {
			a.showProgress("measuring")
			summary, err := convert.Info(c.Context(), paths[0], a.options)
			if err != nil {
				return err
			}
			return a.answer(summary)
		},
	}
	a.addFlags(c, options.Info)
	return c
}
