package main

import (
	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/convert"
)

func (a *app) simplify() *cobra.Command {
	var ids []string
	c := &cobra.Command{
		Use:   "simplify IN.svg OUT.svg",
		Short: "Compact the paths of an SVG and leave the rest of the document as it is",
		Long: `Compact the paths of an SVG and leave the rest of the document as it is.

Only the d attributes change. Styles, gradients, text, ids and transforms stay, byte for byte.`,
		Example: "  mdspline simplify map.svg small.svg --tolerance 0.1mm\n  mdspline simplify map.svg small.svg --id coast",
		Args:    arguments("IN", "OUT"),
		RunE: func(c *cobra.Command, paths []string) error {
			a.showProgress()
			return a.summarise(convert.InPlace(c.Context(), paths[0], paths[1], ids, a.options))
		},
	}
	a.addCompacting(c)
	c.Flags().StringArrayVar(&ids, "id", nil, "only the path, or the paths in the group, with this `id`; may be repeated")
	a.addDPI(c)
	a.addMessages(c)
	return c
}
