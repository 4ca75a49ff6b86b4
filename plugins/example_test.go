package plugins_test

import (
	"context"
	"fmt"
	"io"
	"log"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/plugins"
)

// A host finds the plugins in its folders, and starts one only for a format that is not built in.
func ExampleHost() {
	registry := convert.Builtin()
	registry.AddSource(&plugins.Host{Folders: plugins.DefaultFolders()})
	options := convert.Options{Registry: registry, To: "svg", Stdout: io.Discard} // Or "stl", with that plugin installed.
	report, err := convert.File(context.Background(), "../testdata/plate.dxf", "-", options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.From, "to", report.To)
	// Output: dxf to svg
}
