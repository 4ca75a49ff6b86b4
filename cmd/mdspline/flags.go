package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
)

// setter is a flag whose value is handed to a function.
type setter struct {
	kind, shown string
	set         func(string) error
}

func (s *setter) String() string         { return s.shown }
func (s *setter) Type() string           { return s.kind }
func (s *setter) Set(value string) error { return s.set(value) }

func addFlag(c *cobra.Command, name, kind, usage string, set func(string) error) {
	c.Flags().Var(&setter{kind: kind, set: set}, name, usage)
}

// addChoice adds a flag that takes one of some words, and completes them.
func addChoice(c *cobra.Command, name, usage string, words []string, set func(index int)) {
	addFlag(c, name, strings.Join(words, "|"), usage, func(value string) error {
		i := slices.Index(words, strings.ToLower(value))
		if i < 0 {
			return fmt.Errorf("use %s or %s", strings.Join(words[:len(words)-1], ", "), words[len(words)-1])
		}
		set(i)
		return nil
	})
	complete(c, name, words...)
}

func complete(c *cobra.Command, flag string, words ...string) {
	_ = c.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)) // the flag was just added
}

var formatNames = []string{"dxf", "svg", "svgz", "mdspline", "mdpack", "bezier", "bspline"}

// arguments checks that there are as many arguments as names.
func arguments(names ...string) cobra.PositionalArgs {
	return func(c *cobra.Command, given []string) error {
		if len(given) != len(names) {
			return fmt.Errorf("%s takes %s, but got %d arguments", c.Name(), strings.Join(names, " and "), len(given))
		}
		return nil
	}
}

func (a *app) addTolerance(c *cobra.Command, usage string) {
	addFlag(c, "tolerance", "length", usage, func(value string) (err error) {
		if a.options.Tolerance, err = formats.ParseLength(value); err == nil && a.options.Tolerance.Value == 0 {
			return errors.New("it must be above 0; --exact changes no geometry")
		}
		return err
	})
}

func (a *app) addDuplicates(c *cobra.Command) {
	choices := []convert.Duplicates{convert.KeepDuplicates, convert.RemoveDuplicates}
	addChoice(c, "duplicates", "remove leaves one copy of whatever would be cut twice on a layer (default keep)", []string{"keep", "remove"},
		func(i int) { a.options.Duplicates = choices[i] })
}

func (a *app) addJoin(c *cobra.Command) {
	addFlag(c, "join", "length", "chain pieces whose ends are this close (default: DXF entities that meet, or that\nclose an outline within half the tolerance; 0 for none)", func(value string) error {
		gap, err := formats.ParseLength(value)
		a.options.Join = &gap
		return err
	})
}

func (a *app) addDPI(c *cobra.Command) {
	addFlag(c, "dpi", "number", "pixels to the inch in an SVG, which gives it a physical size (default 96)", func(value string) error {
		dpi, err := formats.ParseLength(value)
		if a.options.DPI = dpi.Value; err != nil || dpi != (formats.Length{Value: dpi.Value}) || dpi.Value == 0 {
			return errors.New("it must be a number above 0, such as 72 or 96")
		}
		return nil
	})
}

// addSource adds the flags that say what the input is.
func (a *app) addSource(c *cobra.Command) {
	o, f := &a.options, c.Flags()
	f.SortFlags = false
	f.StringVar(&o.From, "from", "", "the input's `format`, if its extension and content do not show it")
	complete(c, "from", formatNames...)
	addFlag(c, "units", "unit", "the input's true unit (mm, cm, m, in, ft, px, none, …), if its header is wrong", func(value string) error {
		unit, err := formats.ParseUnit(value)
		o.Units = &unit
		return err
	})
	complete(c, "units", "mm", "cm", "m", "in", "ft", "px", "none")
	a.addDPI(c)
}

// addReading adds those, and the flags that choose what is read.
func (a *app) addReading(c *cobra.Command) {
	o, f := &a.options, c.Flags()
	a.addSource(c)
	f.StringArrayVar(&o.Layers, "layer", nil, "read only the layer of this `name`; may be repeated")
	f.StringVar(&o.Layout, "layout", "", "read the DXF layout of this `name`, in place of the model")
	a.addClips(c)
	a.addText(c)
	f.BoolVar(&o.Hatches, "hatches", false, "also read the boundaries of hatches")
	f.BoolVar(&o.Hidden, "hidden", false, "also read what is switched off, frozen, invisible or not plotted")
	f.BoolVar(&o.Project, "project", false, "drop z, flattening the drawing onto the xy plane")
	f.BoolVar(&o.LayFlat, "lay-flat", false, "turn a drawing that lies in any one plane into the xy plane, at true size")
	a.addOption(c)
	f.BoolVar(&o.Strict, "strict", false, "fail if anything that would be seen or cut is left out")
}

func (a *app) addOption(c *cobra.Command) {
	o := &a.options
	addFlag(c, "option", "key=value", "set a format's option (see 'mdspline formats'); may be repeated", func(text string) error {
		key, value, ok := strings.Cut(text, "=")
		if !ok || key == "" {
			return errors.New("write it as key=value")
		}
		if o.FormatOptions == nil {
			o.FormatOptions = map[string]string{}
		}
		o.FormatOptions[key] = value
		return nil
	})
}

// addTo adds the flags that choose the output's format, unit and dashes.
func (a *app) addTo(c *cobra.Command, usage string) {
	o := &a.options
	c.Flags().StringVar(&o.To, "to", "", usage)
	complete(c, "to", formatNames...)
	addFlag(c, "to-units", "unit", "scale the output to this unit (mm, cm, m, in, ft, px, …), at true size", func(value string) (err error) {
		if o.ToUnits, err = formats.ParseUnit(value); err == nil && o.ToUnits == formats.Unitless {
			return errors.New("name a unit, such as mm or in")
		}
		return err
	})
	complete(c, "to-units", "mm", "cm", "m", "in", "ft", "px")
	addChoice(c, "dashes", "split draws each dash as its own curve, for machines that ignore line types (default keep)", []string{"keep", "split"},
		func(i int) { o.Dashes = []convert.Dashes{convert.KeepDashes, convert.SplitDashes}[i] })
}

func (a *app) addMessages(c *cobra.Command) {
	c.Flags().BoolVarP(&a.quiet, "quiet", "q", false, "print no summary, only warnings and what was skipped")
	c.Flags().BoolVar(&a.json, "json", false, "print the summary as JSON")
}

// addCompacting adds the flags that steer the compactor.
func (a *app) addCompacting(c *cobra.Command) {
	o := &a.options
	c.Flags().SortFlags = false
	a.addTolerance(c, "how far the output may be from the input: 0.05, 0.05mm, 0.002in or 0.1% of the diagonal\n(default 0.01%, and at most 0.05mm)")
	c.Flags().BoolVar(&o.Exact, "exact", false, "change no geometry (the default for .mdspline input without --tolerance)")
	addFlag(c, "max-degree", "1..5", "the highest degree: 2 gives plain quadratics, 1 polylines (default 3)", func(value string) (err error) {
		if o.MaxDegree, err = strconv.Atoi(value); err != nil || o.MaxDegree < 1 || o.MaxDegree > compact.HighestDegree {
			return errors.New("use 1, 2, 3, 4 or 5")
		}
		return nil
	})
	addChoice(c, "arcs", "keep circular arcs as arcs, or let any curve replace them (default keep)", []string{"keep", "fit"},
		func(i int) { o.Arcs = []convert.Arcs{convert.KeepArcs, convert.FitArcs}[i] })
	addChoice(c, "form", "plain allows no arcs; lines-and-arcs allows nothing else, for machines without splines", []string{"any", "plain", "lines-and-arcs"},
		func(i int) { o.Form = []compact.Form{compact.AnyForm, compact.Plain, compact.LinesAndArcs}[i] })
	addChoice(c, "effort", "time against compactness; all keep the tolerance (default normal)", []string{"fast", "normal", "best"},
		func(i int) { o.Effort = []compact.Effort{compact.Fast, compact.Normal, compact.Best}[i] })
	addChoice(c, "topology", "keep makes no new crossing and parts no shared border; ignore takes each curve by itself (default keep)",
		[]string{"keep", "ignore"}, func(i int) { o.Topology = []convert.Topology{convert.KeepTopology, convert.IgnoreTopology}[i] })
}
