package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/options"
)

func (a *app) simplify() *cobra.Command {
	var ids []string
	var outDir string
	c := &cobra.Command{
		Use:   "simplify IN OUT",
		Short: "Compact the outlines of a DXF or an SVG, and keep the rest of the document",
		Long: `Compact the outlines of a DXF or an SVG, and keep the rest of the document.

Text, dimensions, hatches, blocks, layouts, styles and ids stay, byte for byte. The file never grows,
unless --form or --max-degree rules out something that it has, or --join or --duplicates needs the room.
With --out-dir, every argument is an input: a file, or a folder whose tree is kept.`,
		Example: `  mdspline simplify plan.dxf light.dxf --tolerance 0.05mm
  mdspline simplify plan.dxf cut.dxf --form lines-and-arcs
  mdspline simplify map.svg small.svg --id coast
  mdspline simplify drawings --out-dir lighter`,
		Args: filesOrBatch(&outDir, "--out-dir"),
		RunE: func(c *cobra.Command, paths []string) error {
			a.showProgress("simplifying")
			if outDir == "" {
				return a.summarise(convert.Simplify(c.Context(), paths[0], paths[1], ids, a.options))
			}
			return a.batch(func(each func(convert.Outcome)) error {
				return convert.SimplifyBatch(c.Context(), paths, outDir, a.options, each)
			})
		},
	}
	c.Flags().StringArrayVar(&ids, "id", nil, "only the element or group with this `id`, or the DXF entity with this handle; may be repeated")
	c.Flags().StringVar(&outDir, "out-dir", "", "simplify all the arguments into this `folder`")
	c.MarkFlagsMutuallyExclusive("id", "out-dir")
	putInGroup(c, options.Contents, "id")
	putInGroup(c, options.Files, "out-dir")
	a.addFlags(c, options.Simplify)
	addRefusals(c)
	return c
}

// filesOrBatch checks that there are an input and an output, or inputs for a folder. Flags are those that a batch needs.
func filesOrBatch(outDir *string, flags string) cobra.PositionalArgs {
	return func(c *cobra.Command, given []string) error {
		switch {
		case *outDir != "" && len(given) == 0:
			return errors.New("name the files or folders to " + c.Name())
		case *outDir != "":
			return nil
		case len(given) > 2:
			return errors.New(c.Name() + " takes IN and OUT; for many inputs use " + flags)
		}
		return arguments("IN", "OUT")(c, given)
	}
}
