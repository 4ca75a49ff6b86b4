package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/cmd/internal/effect"
	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/options"
)

// forInkscape is the command that the extensions' arguments are translated to. People have no use for it.
func (a *app) forInkscape() *cobra.Command {
	var ids []string
	c := &cobra.Command{
		Use: "for-inkscape ACTION FILE", Hidden: true, Args: arguments("ACTION", "FILE"),
		RunE: func(c *cobra.Command, given []string) error {
			document, err := os.ReadFile(given[1])
			if err != nil {
				return err
			}
			// The file is a temporary one, whose name would tell the user nothing.
			a.options.Stdin, a.options.StreamName = bytes.NewReader(document), "the drawing"
			return a.actInInkscape(c.Context(), given[0], filepath.Dir(given[1]), effect.Job{Document: document, IDs: ids, Options: a.options})
		},
	}
	c.Flags().StringArrayVar(&ids, "id", nil, "an element of the selection")
	a.addFlags(c, options.Convert)
	return c
}

// actInInkscape takes the folder of the temporary file, from which Inkscape has made the document's links start.
func (a *app) actInInkscape(ctx context.Context, action, folder string, job effect.Job) error {
	const inkscapesDPI = 96
	o := &job.Options
	o.From = "svg"
	switch action {
	case "compact":
		return a.summariseInInkscape(convert.Simplify(ctx, "-", "-", job.IDs, *o))
	case "cut":
		o.To, o.For, o.AsSeen, o.DPI = "dxf", convert.Cutting, true, inkscapesDPI
		return a.summariseInInkscape(convert.File(ctx, "-", "-", *o))
	case "weld":
		o.Overlaps, o.AsSeen = convert.WeldOverlaps, true
		o.LayersBy = convert.ColorLayers // Shapes of one colour would stay apart for being in different groups.
		return a.returnToInkscape(job.Replace(ctx))
	case "offset":
		o.AsSeen = true
		return a.returnToInkscape(job.Replace(ctx))
	case "sticker":
		o.For, o.AsSeen = convert.Sticker, true
		return a.returnToInkscape(job.AddCutLine(ctx))
	case "trace":
		return a.returnToInkscape(job.Trace(ctx, folder))
	}
	return fmt.Errorf("the action %q is unknown", action)
}

// withoutNotesOnScale leaves out the doubts about the size of a pixel. In Inkscape it is the one that its rulers show.
func withoutNotesOnScale(notes []formats.Note) []formats.Note {
	return slices.DeleteFunc(notes, func(n formats.Note) bool { return n.Code == "scale" || n.Code == "other-dpi" || n.Code == "dpi-unused" })
}

func (a *app) summariseInInkscape(report *convert.Report, err error) error {
	if err == nil {
		report.Notes = withoutNotesOnScale(report.Notes)
	}
	return a.summarise(report, err)
}

func (a *app) returnToInkscape(document []byte, notes []formats.Note, err error) error {
	if err != nil {
		return err
	}
	for _, n := range withoutNotesOnScale(notes) {
		if n.Level != formats.Info {
			a.say(n.String())
		}
	}
	_, err = a.stdout.Write(document)
	return err
}
