// Package run is the compactor's fourth step. It takes an outline and its arcs, and cuts it into
// sections that can be fitted independently, each with what it must respect at its ends.
//
// The sections cover the outline once, in order. The last one of a ring may go on past the seam.
package run

import (
	"github.com/mdspline/mdspline/kernel/compact/internal/arcs"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
)

// Section is a kept arc, or what lies between arcs, pinned corners and open ends.
type Section struct {
	From, To int       // unwrapped indices of pieces
	Arc      *arcs.Arc // if it is one
}

// Divide cuts an outline at its pinned corners and kept arcs.
func Divide(o *outline.Outline, kept []arcs.Arc) (sections []Section) {
	n, from := len(o.Pieces), 0
	cut := func(at int) {
		if at > from {
			sections = append(sections, Section{From: from, To: at})
		}
		from = at
	}
	for i := 0; i < n; i++ {
		if len(kept) > 0 && kept[0].From == i {
			cut(i)
			sections = append(sections, Section{From: i, To: kept[0].To, Arc: &kept[0]})
			from, kept = kept[0].To, kept[1:]
			i = from - 1
		} else if o.Nodes[i].Pinned {
			cut(i)
		}
	}
	cut(n)
	last := len(sections) - 1
	seamIsFree := o.Ring && !o.Nodes[0].Pinned && sections[0].Arc == nil && sections[last].Arc == nil
	if seamIsFree && last > 0 {
		sections[last].To += sections[0].To
		return sections[1:]
	}
	return sections
}
