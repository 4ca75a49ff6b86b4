package mdjson

import (
	"errors"
	"fmt"

	"github.com/mdspline/mdspline/formats"
)

// groups lists the groups of some shapes, each after its parent, and returns their indices.
func (e *encoder) groups(shapes []formats.Shape) map[*formats.Group]int {
	indices := map[*formats.Group]int{}
	for _, s := range shapes {
		if _, isListed := indices[s.Group]; isListed {
			continue
		}
		for _, g := range s.Group.Path() {
			if _, isListed := indices[g]; isListed {
				continue
			}
			if len(indices) == 0 {
				e.key("groups").Add("[")
			}
			indices[g] = len(indices)
			e.next().Add("{")
			e.text("id", g.ID)
			e.text("title", g.Title)
			e.number("transparency", e.transparency(g.Transparency), 0)
			e.groupIndex("parent", g.Parent, indices)
			e.Add("}")
		}
	}
	if len(indices) > 0 {
		e.Add("]")
	}
	return indices
}

// transparency rounds one of a group, or of a shape in a translucent group. A reader divides the one by the other, so
// they keep more digits than a style's other numbers.
func (e *encoder) transparency(value float64) float64 {
	const decimals = 12
	return e.toDecimals(decimals, value)[0]
}

func (e *encoder) groupIndex(key string, g *formats.Group, indices map[*formats.Group]int) {
	if g != nil {
		e.number(key, float64(indices[g]), -1)
	}
}

// groupAt returns the group with an index. The list of groups may come after the shapes, and then fills it in.
func (d *document) groupAt(index int) *formats.Group {
	if d.groups[index] == nil {
		d.groups[index] = new(formats.Group)
	}
	return d.groups[index]
}

func (d *document) readGroup() {
	g := d.groupAt(d.listedGroups)
	d.object(func(key string) bool {
		switch key {
		case "id":
			g.ID = d.string()
		case "title":
			g.Title = d.string()
		case "transparency":
			g.Transparency = d.number()
		case "parent":
			if parent := d.integer(); parent >= 0 && parent < d.listedGroups {
				g.Parent = d.groups[parent]
			} else {
				d.reject(errors.New("a group's parent must come before it"))
			}
		default:
			return false
		}
		return true
	})
	d.listedGroups++
}

// checkGroups reports the first shape whose group is not listed.
func (d *document) checkGroups() error {
	unlisted := map[*formats.Group]int{}
	for index, g := range d.groups {
		if index < 0 || index >= d.listedGroups {
			unlisted[g] = index
		}
	}
	for i := 0; i < len(d.Shapes) && len(unlisted) > 0; i++ {
		if index, found := unlisted[d.Shapes[i].Group]; found {
			return fmt.Errorf(`shapes[%d].group: %d is no index of "groups", which has %d entries`, i, index, d.listedGroups)
		}
	}
	return nil
}
