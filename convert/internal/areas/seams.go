package areas

import (
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

var seamNote = formats.Info.Note("seams",
	"fills of different paints now meet edge to edge, where a renderer may show a light seam; for a picture, {} has none", "overlaps keep")

// leavesSeams reports whether a fill has been trimmed near a later one of another paint, which is still there.
func leavesSeams(cuts []cut) bool {
	above := map[formats.Paint]geom.Box{}
	for _, c := range slices.Backward(cuts) {
		if c.fillStyle == nil || len(c.fill.Outlines) == 0 {
			continue
		}
		box := md.Bounds(c.fill.Outlines)
		if !c.fill.Unchanged && meetsAnother(above, c.fillStyle.Fill, box) {
			return true
		}
		if draft.IsOpaque(c.fillStyle) {
			if earlier, found := above[c.fillStyle.Fill]; found {
				box = box.Union(earlier)
			}
			above[c.fillStyle.Fill] = box
		}
	}
	return false
}

func meetsAnother(boxes map[formats.Paint]geom.Box, own formats.Paint, box geom.Box) bool {
	for paint, other := range boxes {
		if paint != own && other.Overlaps(box) {
			return true
		}
	}
	return false
}
