// Command mdspline-plugin-pdf adds the pdf format to mdspline, which starts it when it is needed.
package main

import (
	"github.com/mdspline/mdspline/plugins"
	"github.com/mdspline/mdspline/plugins/pdf"
)

func main() { plugins.Serve(pdf.Format()) }
