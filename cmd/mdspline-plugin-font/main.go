// Command mdspline-plugin-font adds the font format to mdspline, which starts it when it is needed.
package main

import (
	"github.com/mdspline/mdspline/plugins"
	"github.com/mdspline/mdspline/plugins/font"
)

func main() { plugins.Serve(font.Format()) }
