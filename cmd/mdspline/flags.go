package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/options"
)

// setter is a flag whose value is handed to a function.
type setter struct {
	kind, shown string
	set         func(string) error
}

func (s *setter) String() string         { return s.shown }
func (s *setter) Type() string           { return s.kind }
func (s *setter) Set(value string) error { return s.set(value) }

// addFlags gives a command the flags that the table of options has for it, and those for its messages.
func (a *app) addFlags(c *cobra.Command, which options.Commands) {
	c.Flags().SortFlags = false
	for _, o := range options.All {
		if o.Commands&which != 0 {
			flag := addOption(c, o, func(text string) error { return options.In(&a.options).Give(o, text) })
			flag.Usage = helpOf(o, which)
		}
	}
	c.Flags().BoolVarP(&a.quiet, "quiet", "q", false, "print no summary, only warnings and what was skipped")
	c.Flags().BoolVar(&a.json, "json", false, "print the summary as JSON")
	putInGroup(c, options.Files, "quiet", "json")
}

// addRefusals gives simplify the flags of convert that it lacks, hidden, so that it can say where they belong.
func addRefusals(c *cobra.Command) {
	for _, o := range options.All {
		if o.Commands&options.Simplify == 0 {
			addOption(c, o, func(string) error { return o.Refusal() }).Hidden = true
		}
	}
}

// addOption adds the flag for an option, with the completion of its values.
func addOption(c *cobra.Command, o *options.Option, set func(string) error) *pflag.Flag {
	value := &setter{kind: o.ArgumentName(), set: set}
	flag := c.Flags().VarPF(value, o.Name, "", "")
	if o.Kind == options.Switch {
		value.kind = "bool" // This tells pflag to show no argument.
		flag.NoOptDefVal = "true"
	}
	putInGroup(c, o.Group, o.Name)
	if o.Argument == "format" {
		complete(c, o.Name, builtinFormatNames(c))
	} else if words := o.Words(); words != nil {
		complete(c, o.Name, words)
	}
	return flag
}

func builtinFormatNames(c *cobra.Command) (names []string) {
	all, _ := convert.Builtin().All(c.Context()) // Only plugins can have problems.
	for _, f := range all {
		names = append(names, f.Name)
	}
	return names
}

// helpOf returns an option's line in the help of a command, with its default and what its presets stand for.
func helpOf(o *options.Option, in options.Commands) string {
	help := cmp.Or(o.HelpIn[in], o.Help)
	if o.Default != "" {
		help += " (default " + o.Default + ")"
	}
	for _, choice := range o.Choices {
		if choice.Preset != nil {
			help += "\n" + choice.Word + ":"
		}
		for _, s := range choice.Preset {
			help += " --" + s.Option
			if options.Named(s.Option).Kind != options.Switch {
				help += " " + s.Value
			}
		}
	}
	return help
}

// addChoice adds a flag that takes one of some words, and is not in the table since it sets no field of the options.
func addChoice(c *cobra.Command, name, usage string, words []string, set func(index int)) {
	choose := func(value string) error {
		i := slices.Index(words, strings.ToLower(value))
		if i < 0 {
			return fmt.Errorf("use %s", options.Alternatives(words))
		}
		set(i)
		return nil
	}
	c.Flags().Var(&setter{kind: strings.Join(words, "|"), set: choose}, name, usage)
	complete(c, name, words)
}

func complete(c *cobra.Command, flag string, words []string) {
	// It fails only for a flag that is missing, and this one was just added.
	_ = c.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// arguments checks that there are as many arguments as names.
func arguments(names ...string) cobra.PositionalArgs {
	return func(c *cobra.Command, given []string) error {
		if len(given) != len(names) {
			return fmt.Errorf("%s takes %s, but got %d arguments", c.Name(), strings.Join(names, " and "), len(given))
		}
		return nil
	}
}
