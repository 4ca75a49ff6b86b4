package main

import (
	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/options"
	"github.com/mdspline/mdspline/kernel/md"
)

// operation returns a command that applies one of the kernel's algorithms to a file. Chosen is called once the flags are read.
func (a *app) operation(which options.Commands, name, short, example string, chosen func() convert.Operation) *cobra.Command {
	c := &cobra.Command{
		Use:     name + " IN OUT",
		Short:   short,
		Example: "  mdspline " + name + " in.mdspline out.mdspline " + example,
		Args:    arguments("IN", "OUT"),
		RunE: func(c *cobra.Command, paths []string) error {
			a.options.Operation = chosen()
			a.showProgress("converting")
			return a.summarise(convert.File(c.Context(), paths[0], paths[1], a.options))
		},
	}
	a.addFlags(c, which)
	return c
}

func (a *app) operations() []*cobra.Command {
	return []*cobra.Command{a.merge(), a.reduce(), a.elevate(), a.refine(), a.subdivide()}
}

func (a *app) merge() *cobra.Command {
	merge := convert.Merge{KeepCorners: true}
	c := a.operation(options.Merge, "merge", "Merge curves whose ends meet into one, smooth where they nearly are",
		"--join 0.5 --continuity max", func() convert.Operation { return merge })
	const help = "for every joint: c0 meets, c1 shares a tangent and keeps the degrees, max makes one B-spline\n" +
		"(default: smooth where the turn is at most 5°, and corners elsewhere)"
	addChoice(c, "continuity", help, []string{"c0", "c1", "max"}, func(i int) {
		merge = convert.Merge{Continuity: md.Continuity(min(i, 1)), AsBSpline: i == 2}
	})
	return c
}

func (a *app) reduce() *cobra.Command {
	var reduce convert.Reduce
	c := a.operation(options.Reduce, "reduce", "Lower the degree, within a tolerance",
		"--degree 2 --tolerance 0.01", func() convert.Operation { return reduce })
	c.Flags().IntVar(&reduce.Degree, "degree", 0, "the highest degree to leave (default: one below each curve's highest)")
	return c
}

func (a *app) elevate() *cobra.Command {
	var elevate convert.Elevate
	c := a.operation(options.Exact, "elevate", "Raise the degree, exactly", "--degree 5", func() convert.Operation { return elevate })
	c.Flags().IntVar(&elevate.Degree, "degree", 0, "raise every segment to this degree")
	c.Flags().IntVar(&elevate.By, "by", 1, "without --degree: raise each curve this far above its highest degree")
	return c
}

func (a *app) refine() *cobra.Command {
	var refine convert.Refine
	c := a.operation(options.Exact, "refine", "Insert knots, exactly", "--at 0.25,0.75", func() convert.Operation { return refine })
	c.Flags().Float64SliceVar(&refine.At, "at", []float64{0.5}, "where, as `fractions` of each curve's parameter range")
	return c
}

func (a *app) subdivide() *cobra.Command {
	var subdivide convert.Subdivide
	c := a.operation(options.Exact, "subdivide", "Halve every segment, exactly", "--levels 2", func() convert.Operation { return subdivide })
	c.Flags().IntVar(&subdivide.Levels, "levels", 1, "how many times")
	return c
}
