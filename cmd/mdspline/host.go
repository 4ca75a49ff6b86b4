package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/cmd/internal/hosts"
)

func (a *app) host() *cobra.Command {
	c := &cobra.Command{Use: "host", Short: "Install or remove the add-on for FreeCAD or Inkscape", Args: cobra.NoArgs, RunE: a.needsCommand("install or uninstall")}
	c.AddCommand(
		a.hostCommand("install", "Install the add-on, and tell it where this program is", func(c *cobra.Command, host hosts.Host, parent string) (string, error) {
			binary, err := os.Executable()
			if err != nil {
				return "", err
			}
			folder, err := host.Install(c.Context(), parent, binary)
			return "installed in " + folder + "; restart the program to load it", err
		}),
		a.hostCommand("uninstall", "Remove the add-on", func(_ *cobra.Command, _ hosts.Host, parent string) (string, error) {
			folder, err := hosts.Uninstall(parent)
			if errors.Is(err, hosts.ErrNotInstalled) {
				return "nothing to remove in " + parent, nil
			}
			return "removed " + folder, err
		}))
	return c
}

func (a *app) hostCommand(name, short string, act func(c *cobra.Command, host hosts.Host, parent string) (string, error)) *cobra.Command {
	var dir string
	c := &cobra.Command{
		Use: name + " freecad|inkscape", Short: short, Example: "  mdspline host " + name + " freecad", ValidArgs: []string{"freecad", "inkscape"},
		Args: func(c *cobra.Command, given []string) error {
			if _, known := hosts.ByName[strings.ToLower(strings.Join(given, " "))]; !known {
				return fmt.Errorf("%s takes freecad or inkscape", c.Name())
			}
			return nil
		},
		RunE: func(c *cobra.Command, given []string) error {
			host, parents := hosts.ByName[strings.ToLower(given[0])], []string{dir}
			if dir == "" {
				home, err := os.UserHomeDir()
				if err != nil {
					return fmt.Errorf("%w; name the folder with --dir", err)
				}
				parents = host.Folders(hosts.System{OS: runtime.GOOS, Home: home, Getenv: os.Getenv})
			}
			for _, parent := range parents {
				message, err := act(c, host, parent)
				if err != nil {
					return err
				}
				a.say(message)
			}
			return nil
		},
	}
	c.Flags().StringVar(&dir, "dir", "", "FreeCAD's Mod `folder` or Inkscape's extensions folder (default: the user's)")
	return c
}
