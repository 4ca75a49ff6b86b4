package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/plugins"
)

// addPlugins lets every command use the plugins' formats.
func (a *app) addPlugins(root *cobra.Command) {
	host := &plugins.Host{Folders: plugins.DefaultFolders()}
	a.options.Registry.AddSource(host)
	root.PersistentFlags().Var(&setter{kind: "duration", shown: plugins.DefaultTimeout.String(), set: func(value string) (err error) {
		if host.Timeout, err = time.ParseDuration(value); err != nil || host.Timeout <= 0 {
			return errors.New("write it as 30s or 10m")
		}
		return nil
	}}, "plugin-timeout", "stop a plugin that makes no progress for this long")
}
