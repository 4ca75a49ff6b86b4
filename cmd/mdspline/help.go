package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/mdspline/mdspline/internal/options"
)

// groupKey names the annotation that holds a flag's group.
const groupKey = "group"

func putInGroup(c *cobra.Command, group options.Group, flags ...string) {
	for _, name := range flags {
		_ = c.Flags().SetAnnotation(name, groupKey, []string{group.Title}) // It fails only for a flag that is missing.
	}
}

// groupFlagsInHelp makes the help of every command list its flags by task.
func groupFlagsInHelp(root *cobra.Command) {
	const plainList = "Flags:\n{{.LocalFlags.FlagUsages | trimTrailingWhitespaces}}"
	cobra.AddTemplateFunc("groupedFlags", groupedFlags)
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), plainList, "{{groupedFlags .}}", 1))
}

// groupedFlags lists a command's own flags, and then each group of those that it shares with others.
func groupedFlags(c *cobra.Command) string {
	const own = "Flags"
	titles := []string{own}
	for _, group := range options.Groups {
		titles = append(titles, group.Title)
	}
	sets := make([]pflag.FlagSet, len(titles))
	c.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		title := own
		if group := flag.Annotations[groupKey]; group != nil {
			title = group[0]
		} else if flag.Name == "help" && c.Flags().Lookup("quiet") != nil {
			title = options.Files.Title
		}
		sets[slices.Index(titles, title)].AddFlag(flag)
	})
	var sections []string
	for i, title := range titles {
		if sets[i].HasAvailableFlags() {
			sections = append(sections, title+":\n"+strings.TrimRight(sets[i].FlagUsages(), " \n"))
		}
	}
	return strings.Join(sections, "\n\n")
}
