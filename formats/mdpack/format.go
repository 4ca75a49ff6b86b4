// Package mdpack reads and writes .mdpack, which holds what a .mdspline file does, in far fewer bytes.
// docs/mdpack-format.md defines it.
package mdpack

import (
	"bytes"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/collection"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
)

const (
	magic        = "\x89MDP"
	checksumSize = 4
)

// A file is of the first version if that can hold it, so that older readers still open it.
const firstVersion, latestVersion = 1, 2

// Format returns the .mdpack format.
func Format() formats.Format {
	return formats.Format{
		Name: "mdpack", Description: "multi-degree splines, packed in binary", Extensions: []string{".mdpack"},
		Detect:  func(head []byte) bool { return bytes.HasPrefix(head, []byte(magic)) },
		Options: []formats.Option{{Name: collection.Key, Description: "the name of the drawing to read from a pack"}},
		Reader:  reader{}, Writer: writer{},
	}
}

// Capabilities implements formats.Writer.
func (writer) Capabilities(map[string]string) (formats.Capabilities, error) {
	return formats.Capabilities{Slack: 0.01, Grid: gridFor, WholePaint: true}, nil
}

// gridFor returns the rungs between what few points could stay on and what the writer's own rounding gives.
func gridFor(_ *formats.Drawing, tolerance float64) *compact.Grid {
	const widest, narrowest = 2.1, 0.009 // tolerances
	grid := &compact.Grid{Frame: geom.Identity(), Radii: true, Binary: true, Copies: true}
	for rung := highestRung; rung >= lowestRung; rung-- {
		if size := stepOf(rung).value(1); size <= widest*tolerance && size >= narrowest*tolerance {
			grid.Steps = append(grid.Steps, size)
		}
	}
	if grid.Steps == nil {
		return nil
	}
	return grid
}
