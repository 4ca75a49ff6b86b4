package main

import (
	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/options"
)

func (a *app) preview() *cobra.Command {
	c := &cobra.Command{
		Use:     "preview IN OUT.{html,svg,png}",
		Short:   "Draw the result of a conversion over its source, to look at",
		Example: "  mdspline preview logo.svg logo.html --tolerance 0.1mm\n  mdspline preview logo.svg logo.png --to dxf",
		Args:    arguments("IN", "OUT"),
		RunE: func(c *cobra.Command, paths []string) error {
			a.showProgress("drawing")
			return a.summarise(convert.Preview(c.Context(), paths[0], paths[1], a.options))
		},
	}
	a.addFlags(c, options.Preview)
	return c
}
