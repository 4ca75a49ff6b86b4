package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/formats"
)

// formatList is what the formats command prints.
type formatList []formatEntry

type formatEntry struct {
	Name        string           `json:"name"`
	Description string           `json:"description"`
	Extensions  []string         `json:"extensions"`
	Reads       bool             `json:"reads"`
	Writes      bool             `json:"writes"`
	Options     []formats.Option `json:"options,omitempty"`
	Plugin      string           `json:"plugin,omitempty"`
}

func (list formatList) String() string {
	var lines []string
	for _, f := range list {
		does := map[[2]bool]string{{true, true}: "read, write", {true, false}: "read", {false, true}: "write"}[[2]bool{f.Reads, f.Writes}]
		if f.Plugin != "" {
			f.Description += " (plugin " + f.Plugin + ")"
		}
		lines = append(lines, fmt.Sprintf("%-9s %-16s %-12s %s", f.Name, strings.Join(f.Extensions, " "), does, f.Description))
		for _, o := range f.Options {
			lines = append(lines, fmt.Sprintf("    --option %-25s %s", o.Name+"="+o.Default, o.Description))
		}
	}
	return strings.Join(lines, "\n")
}

func (a *app) formats() *cobra.Command {
	c := &cobra.Command{
		Use: "formats", Short: "List the built-in and plugin formats, and their options", Example: "  mdspline formats", Args: cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error {
			all, problems := a.options.Registry.All(c.Context())
			for _, problem := range problems {
				a.say("mdspline: " + problem.Error())
			}
			var list formatList
			for _, f := range all {
				list = append(list, formatEntry{f.Name, f.Description, f.Extensions, f.Reader != nil, f.Writer != nil, f.Options, f.Plugin})
			}
			return a.answer(list)
		},
	}
	c.Flags().BoolVar(&a.json, "json", false, "print the list as JSON")
	return c
}
