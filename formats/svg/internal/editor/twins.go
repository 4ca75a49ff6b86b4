package editor

import (
	"fmt"

	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/edit"
)

// findRepeated finds the use elements that a later sibling repeats byte for byte, and therefore covers.
func (v *survey) findRepeated() {
	type sibling struct {
		parent int32
		text   string
	}
	d := v.Tree
	v.repeated = map[int32]bool{}
	later := map[sibling]bool{}
	for n := int32(len(d.Nodes)) - 1; n > 0 && v.selection.DropsTwins; n-- {
		if d.Nodes[n].Kind != xmltree.Use || v.isChoice(n) || d.Lookup(n, "id") != nil {
			continue
		}
		if from, to, plain := d.ElementRange(n); plain {
			key := sibling{d.Nodes[n].Parent, string(d.Original[from:to])}
			if later[key] {
				v.repeated[n] = false
			}
			later[key] = true
		}
	}
}

// dropsTwin reports whether an element is a repeated one that is to be removed, and records its removal.
func (v *survey) dropsTwin(s *style.State) bool {
	n := s.Element.Node
	isDropped, isRepeated := v.repeated[n]
	if isRepeated && !isDropped && v.scope.selected && v.selection.TakesLayer(s.Layer) {
		from, to, _ := v.Tree.ElementRange(n)
		place := fmt.Sprint("line ", v.Tree.Line(n))
		v.twins = append(v.twins, edit.Twin{Replacement: edit.Replacement{From: from, To: to}, Place: place})
		v.repeated[n] = true
	}
	return v.repeated[n]
}
