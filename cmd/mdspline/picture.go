package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg"
)

func (a *app) addClips(c *cobra.Command) {
	addChoice(c, "clips", "cut shapes to their clip paths, masks and viewports, or leave them whole (default apply)",
		[]string{"apply", "ignore"}, func(i int) { a.options.Clips = convert.Clips(i) })
}

// addText adds the flags that draw what is no outline.
func (a *app) addText(c *cobra.Command) {
	o, f := &a.options, c.Flags()
	f.BoolVar(&o.Text, "text", false, "draw text as outlines")
	f.StringArrayVar(&o.Fonts, "font", nil, "draw text with the font or the folder of fonts at this `path`, before the system's; may be repeated")
	f.BoolVar(&o.NoSystemFonts, "no-system-fonts", false, "use only the fonts that are given, embedded or built in")
	f.BoolVar(&o.Annotations, "annotations", false, "draw SVG markers, and DXF dimensions, leaders, tables and multilines")
	f.BoolVar(&o.AsSeen, "as-seen", false, "--text --annotations, and DXF hatches, solids and wipeouts as they are painted")
}

// addPicture adds the flags that turn paths into what is seen and cut, in the order in which they act.
func (a *app) addPicture(c *cobra.Command) {
	o := &a.options
	addChoice(c, "for", "short for --form lines-and-arcs --overlaps weld --paper white --duplicates remove --dashes split\n"+
		"--order inside-first, at the dpi of the file's program; a flag that is given wins",
		[]string{"cutting"}, func(int) { o.For = convert.Cutting })
	addChoice(c, "strokes", "outline makes each stroke a filled shape, with its caps, joins and dashes (default centre)",
		[]string{"centre", "outline"}, func(i int) { o.Strokes = convert.Strokes(i) })
	c.Flags().BoolVar(&o.Crop, "crop", false, "cut the drawing to its page")
	addChoice(c, "overlaps", "trim removes what later fills cover, weld also unites what is painted alike, and\n"+
		"silhouette makes one shape of all areas (default keep)",
		[]string{"keep", "trim", "weld", "silhouette"}, func(i int) { o.Overlaps = convert.Overlaps(i) })
	addFlag(c, "paper", "colour", "fills of this colour hide what is under them, and are left out; none for no colour", a.setPaper)
	complete(c, "paper", "white", "black", "none")
	addFlag(c, "offset", "length", "grow areas by this much and shrink their holes, or the opposite if it is negative;\n"+
		"for a kerf, half its width", a.setOffset)
	addChoice(c, "corners", "the shape of an offset round a corner (default round)",
		[]string{"round", "mitre"}, func(i int) { o.Corners = convert.Corners(i) })
	addChoice(c, "order", "inside-first cuts holes before their outlines, part by part, with short travel (default source)",
		[]string{"source", "inside-first"}, func(i int) { o.Order = convert.Order(i) })
	c.PreRun = func(c *cobra.Command, _ []string) {
		c.Flags().Visit(func(f *pflag.Flag) { o.Given = append(o.Given, f.Name) })
	}
}

func (a *app) setPaper(value string) error {
	a.options.Paper = nil
	if strings.EqualFold(value, "none") {
		return nil
	}
	colour, err := svg.ParseColor(value)
	a.options.Paper = &colour
	return err
}

func (a *app) setOffset(value string) (err error) {
	size, isNegative := strings.CutPrefix(strings.TrimSpace(value), "-")
	a.options.Offset, err = formats.ParseLength(size)
	if isNegative {
		a.options.Offset.Value *= -1
	}
	return err
}

// refusePicture gives a command that keeps the paths the flags of addPicture, hidden, so that it can say where they belong.
func refusePicture(c *cobra.Command) {
	var others cobra.Command
	new(app).addPicture(&others)
	new(app).addClips(&others)
	new(app).addText(&others)
	others.Flags().VisitAll(func(f *pflag.Flag) {
		f.Hidden = true
		f.Value = &setter{kind: f.Value.Type(), set: func(string) error {
			return errors.New(c.Name() + " keeps a file's shapes, their order and its text; convert has that flag")
		}}
		c.Flags().AddFlag(f)
	})
}
