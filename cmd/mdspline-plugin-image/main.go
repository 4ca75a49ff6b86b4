// Command mdspline-plugin-image adds the tracing of bitmaps to mdspline, which starts it when it is needed.
package main

import (
	"github.com/mdspline/mdspline/plugins"
	"github.com/mdspline/mdspline/plugins/bitmap"
)

func main() { plugins.Serve(bitmap.Format()) }
