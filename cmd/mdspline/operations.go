package main

import (
	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/kernel/md"
)

// operation returns a command that applies one of the kernel's algorithms to a file.
func (a *app) operation(name, short, example string, addFlags func(*cobra.Command), operation func() convert.Operation) *cobra.Command {
	c := &cobra.Command{
		Use: name + " IN OUT", Short: short, Example: "  mdspline " + name + " in.mdspline out.mdspline " + example, Args: arguments("IN", "OUT"),
		RunE: func(c *cobra.Command, paths []string) error {
			a.options.Operation = operation()
			a.showProgress("converting")
			return a.summarise(convert.File(c.Context(), paths[0], paths[1], a.options))
		},
	}
	addFlags(c)
	a.addJoin(c)
	a.addTo(c, "the output's `format`, if its extension does not show it")
	a.addReading(c)
	a.addMessages(c)
	return c
}

func (a *app) operations() []*cobra.Command {
	merge := convert.Merge{KeepCorners: true}
	var reduce convert.Reduce
	var elevate convert.Elevate
	var refine convert.Refine
	var subdivide convert.Subdivide
	return []*cobra.Command{
		a.operation("merge", "Merge curves whose ends meet into one, smooth where they nearly are", "--join 0.5 --continuity max", func(c *cobra.Command) {
			addChoice(c, "continuity", "for every joint: c0 meets, c1 shares a tangent and keeps the degrees, max makes one B-spline\n"+
				"(default: smooth where the turn is at most 5°, and corners elsewhere)",
				[]string{"c0", "c1", "max"}, func(i int) { merge = convert.Merge{Continuity: md.Continuity(min(i, 1)), AsBSpline: i == 2} })
			a.addTolerance(c, "how far merging may move a curve (default 0.01%, and at most 0.05mm; no limit with --continuity)")
		}, func() convert.Operation { return merge }),
		a.operation("reduce", "Lower the degree, within a tolerance", "--degree 2 --tolerance 0.01", func(c *cobra.Command) {
			c.Flags().IntVar(&reduce.Degree, "degree", 0, "the highest degree to leave (default: one below each curve's highest)")
			a.addTolerance(c, "how far the output may be from the input (default 0.01%, and at most 0.05mm)")
		}, func() convert.Operation { return reduce }),
		a.operation("elevate", "Raise the degree, exactly", "--degree 5", func(c *cobra.Command) {
			c.Flags().IntVar(&elevate.Degree, "degree", 0, "raise every segment to this degree")
			c.Flags().IntVar(&elevate.By, "by", 1, "without --degree: raise each curve this far above its highest degree")
		}, func() convert.Operation { return elevate }),
		a.operation("refine", "Insert knots, exactly", "--at 0.25,0.75", func(c *cobra.Command) {
			c.Flags().Float64SliceVar(&refine.At, "at", []float64{0.5}, "where, as `fractions` of each curve's parameter range")
		}, func() convert.Operation { return refine }),
		a.operation("subdivide", "Halve every segment, exactly", "--levels 2", func(c *cobra.Command) {
			c.Flags().IntVar(&subdivide.Levels, "levels", 1, "how many times")
		}, func() convert.Operation { return subdivide }),
	}
}
