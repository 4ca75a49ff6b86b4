package write

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
)

// groups is a set of the kinds of group that pass on a paint, which nest in this order.
type groups uint8

const (
	strokeGroup groups = 1 << iota
	fillGroup
	bothGroup // replaces a stroke group and a fill group that hold the same shapes
)

// placement says how a shape is written: its paint, and the groups that it opens, closes and lies within.
type placement struct {
	paint                 *paintText
	opens, closes, within groups
	repeatsID             bool // an earlier shape has the same id, so it is left out

	// These are of the layers and the drawing's own groups, which go round those of paints.
	endTags   int32
	startTags string
}

func (p *paintText) of(group groups) string {
	switch group {
	case strokeGroup:
		return p.stroke
	case fillGroup:
		return p.fill
	}
	return p.fill + p.stroke
}

// planElements nests the shapes, and puts consecutive ones with the same stroke or fill into groups. A paint gets a group only if
// that is shorter than repeating its attributes.
func planElements(d *formats.Drawing, defined *definitions) []placement {
	named := 0
	for i := range d.Shapes {
		named += min(len(d.Shapes[i].ID), 1)
	}
	elements := make([]placement, len(d.Shapes))
	ids := make(map[string]bool, named)
	paints := map[look]*paintText{}
	for i := range d.Shapes {
		shape := &d.Shapes[i]
		key := look{shape.Style, shape.OwnTransparency(), slices.ContainsFunc(shape.Curves, formats.IsDot)}
		if paints[key] == nil {
			paints[key] = key.text(defined)
		}
		elements[i].paint = paints[key]
		if shape.ID != "" {
			elements[i].repeatsID = ids[shape.ID]
			ids[shape.ID] = true
		}
	}
	containers := nester{shapes: d.Shapes, elements: elements, isTaken: ids}
	containers.nest(0, len(elements), nil, false)
	for group := strokeGroup; group <= fillGroup; group <<= 1 {
		for from, to := 0, 0; from < len(elements); from = to {
			text := elements[from].paint.of(group)
			for to++; to < len(elements) && elements[to].paint.of(group) == text && !hasTagsBetween(&elements[to-1], &elements[to]); {
				to++
			}
			if group == fillGroup && elements[from].opens&elements[to-1].closes&strokeGroup != 0 {
				enclose(elements[from:to], bothGroup)
				elements[from].opens &^= strokeGroup
				elements[to-1].closes &^= strokeGroup
			} else if (to-from-1)*len(text) > len("<g>\n</g>\n") {
				enclose(elements[from:to], group)
			}
		}
	}
	return elements
}

func hasTagsBetween(a, b *placement) bool {
	return a.closes|b.opens != 0 || a.endTags > 0 || b.startTags != ""
}

func enclose(elements []placement, group groups) {
	elements[0].opens |= group
	elements[len(elements)-1].closes |= group
	for i := range elements {
		elements[i].within |= group
	}
}
