// Command mdspline-plugin-stl adds the stl format to mdspline, which starts it when it is needed.
package main

import (
	"github.com/mdspline/mdspline/plugins"
	"github.com/mdspline/mdspline/plugins/stl"
)

func main() { plugins.Serve(stl.Format()) }
