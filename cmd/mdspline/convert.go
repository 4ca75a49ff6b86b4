package main

import (
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/options"
)

func (a *app) convert() *cobra.Command {
	var outDir string
	c := &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Convert a drawing, compacting it within a proved tolerance",
		Long: `Convert a drawing, compacting it within a proved tolerance.

Formats follow from the extensions, or from --from and --to. "-" is standard input or output.
With --out-dir, every argument is an input: a file, or a folder whose tree is kept.`,
		Example: `  mdspline convert part.dxf part.mdspline
  mdspline convert logo.svg logo.dxf --tolerance 0.05mm
  mdspline convert logo.svg cut.dxf --for cutting --offset 0.1mm
  mdspline convert part.mdspline part.json --to bezier --max-degree 2 --tolerance 0.1%
  mdspline convert drawings --out-dir compacted --to svg`,
		Args: filesOrBatch(&outDir, "--out-dir and --to"),
		RunE: func(c *cobra.Command, paths []string) error {
			a.showProgress("converting")
			if outDir != "" {
				return a.batch(func(each func(convert.Outcome)) error {
					return convert.Batch(c.Context(), paths, outDir, a.options, each)
				})
			}
			return a.summarise(convert.File(c.Context(), paths[0], paths[1], a.options))
		},
	}
	c.Flags().StringVar(&outDir, "out-dir", "", "convert all the arguments into this `folder`; needs --to")
	putInGroup(c, options.Files, "out-dir")
	a.addFlags(c, options.Convert)
	return c
}

// batch reports on the files that run goes through.
func (a *app) batch(run func(each func(convert.Outcome)) error) error {
	var converted, failures, others int
	err := run(func(out convert.Outcome) {
		if out.Report == nil && out.Err == nil {
			others++
			return
		}
		if err := a.summarise(out.Report, out.Err); err == nil {
			converted++
		} else if failures++; a.json {
			line, _ := json.Marshal(map[string]string{"input": out.Input, "error": err.Error()}) // strings always encode
			a.say(string(line))
		} else {
			a.say("mdspline: " + err.Error())
		}
	})
	if err != nil {
		return err
	}
	if converted+failures == 0 {
		return fmt.Errorf("found no drawings among %d files", others)
	}
	if !a.quiet && !a.json {
		a.say(fmt.Sprintf("%d converted, %d failed, %d passed over as not drawings", converted, failures, others))
	}
	if failures > 0 {
		return errReported
	}
	return nil
}
