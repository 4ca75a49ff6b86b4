// Command mdspline-plugin-step adds the step format to mdspline, which starts it when it is needed.
package main

import (
	"github.com/mdspline/mdspline/plugins"
	"github.com/mdspline/mdspline/plugins/step"
)

func main() { plugins.Serve(step.Format()) }
