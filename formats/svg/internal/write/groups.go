package write

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
)

// groups is a set of the kinds of group, which nest in this order.
type groups uint8

const (
	layerGroup groups = 1 << iota
	strokeGroup
	fillGroup
	bothGroup // replaces a stroke group and a fill group that hold the same shapes
)

// placement says how a shape is written: its paint, and the groups that it opens, closes and lies within.
type placement struct {
	paint                 *paintText
	opens, closes, within groups
	repeatsID             bool // an earlier shape has the same id, so it is left out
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

// planElements puts consecutive shapes with the same layer, stroke or fill into groups. A paint gets a group only if
// that is shorter than repeating its attributes.
func planElements(d *formats.Drawing, s *sheet) []placement {
	type look struct {
		style   *formats.Style
		hasDots bool
	}
	named := 0
	for i := range d.Shapes {
		named += min(len(d.Shapes[i].ID), 1)
	}
	elements := make([]placement, len(d.Shapes))
	ids := make(map[string]bool, named)
	paints := map[look]*paintText{}
	for i := range d.Shapes {
		shape := &d.Shapes[i]
		key := look{shape.Style, slices.ContainsFunc(shape.Curves, formats.IsDot)}
		if paints[key] == nil {
			paints[key] = s.paint(key.style, key.hasDots)
		}
		elements[i].paint = paints[key]
		if shape.ID != "" {
			elements[i].repeatsID = ids[shape.ID]
			ids[shape.ID] = true
		}
	}
	textOf := func(i int, group groups) string {
		if group == layerGroup {
			return d.Shapes[i].Layer
		}
		return elements[i].paint.of(group)
	}
	for group := layerGroup; group <= fillGroup; group <<= 1 {
		for from, to := 0, 0; from < len(elements); from = to {
			text := textOf(from, group)
			for to++; to < len(elements) && textOf(to, group) == text && elements[to].opens|elements[to-1].closes == 0; {
				to++
			}
			if group == fillGroup && elements[from].opens&elements[to-1].closes&strokeGroup != 0 {
				enclose(elements[from:to], bothGroup)
				elements[from].opens &^= strokeGroup
				elements[to-1].closes &^= strokeGroup
			} else if group == layerGroup && text != "" || (to-from-1)*len(text) > len("<g>\n</g>\n") {
				enclose(elements[from:to], group)
			}
		}
	}
	return elements
}

func enclose(elements []placement, group groups) {
	elements[0].opens |= group
	elements[len(elements)-1].closes |= group
	for i := range elements {
		elements[i].within |= group
	}
}
