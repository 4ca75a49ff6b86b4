package stl

import "github.com/mdspline/mdspline/formats"

// The notes on reading a mesh.
var (
	extraDataNote = formats.Skipped.Note("misplaced", "data after the triangles that the file counts")
	noEndNote     = formats.Warning.Note("structure",
		"the file has no endsolid, so it may have been cut short")
	openSliceNote = formats.Warning.Note("open-slice",
		"outline left open, since the mesh has a gap or a flipped triangle")
)

var facetsNote = formats.Info.Note("approximated",
	"STL has no curves, so they became facets to a millionth of the diagonal; {} gives fewer", "tolerance")
