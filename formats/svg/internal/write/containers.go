package write

import (
	"github.com/mdspline/mdspline/formats"
)

// nester gives shapes the tags of their layers and of the drawing's own groups. A layer goes round the groups in it, but
// inside a group that spans several layers, which could not fade as one otherwise.
type nester struct {
	encoder
	shapes   []formats.Shape
	elements []placement
	isTaken  map[string]bool // Only the first element with an id gets it.
}

// nest plans a row of shapes, which are all within a group, or within none.
func (n *nester) nest(from, to int, within *formats.Group, isInLayer bool) {
	for from < to {
		g, end := n.rowAt(from, to, within)
		opensLayer := !isInLayer && n.isOneLayer(from, end)
		if opensLayer {
			layerEnd := n.layerEnd(from, to, within)
			if layerEnd > end { // The layer holds more than this group, so it needs an element of its own.
				g, end = nil, layerEnd
			}
		}
		layer := ""
		if opensLayer {
			layer = n.shapes[from].Layer
		}
		n.enclose(from, end, layer, g)
		if g != nil {
			n.nest(from, end, g, isInLayer || opensLayer)
		} else if opensLayer {
			n.nest(from, end, within, true)
		}
		from = end
	}
}

// rowAt returns the outermost group of a shape that lies within another group, and where its row of shapes ends.
// A shape that has none is a row by itself.
func (n *nester) rowAt(from, to int, within *formats.Group) (g *formats.Group, end int) {
	outermost := func(i int) (last *formats.Group) {
		for g := n.shapes[i].Group; g != within; g = g.Parent {
			last = g
		}
		return last
	}
	g = outermost(from)
	for end = from + 1; end < to && g != nil && outermost(end) == g; {
		end++
	}
	return g, end
}

func (n *nester) isOneLayer(from, to int) bool {
	for i := from + 1; i < to; i++ {
		if n.shapes[i].Layer != n.shapes[from].Layer {
			return false
		}
	}
	return true
}

// layerEnd returns where the rows end that lie wholly on the layer of the first.
func (n *nester) layerEnd(from, to int, within *formats.Group) int {
	layer := n.shapes[from].Layer
	for from < to && n.shapes[from].Layer == layer {
		_, end := n.rowAt(from, to, within)
		if !n.isOneLayer(from, end) {
			break
		}
		from = end
	}
	return from
}

// enclose puts some shapes in one element, which is a layer, a group or both. With neither it does nothing.
func (n *nester) enclose(from, to int, layer string, g *formats.Group) {
	if layer == "" && g == nil {
		return
	}
	n.Add("<g")
	if layer != "" {
		n.word("inkscape:groupmode", "layer")
		n.text("inkscape:label", layer)
	}
	if g != nil && g.ID != "" && !n.isTaken[g.ID] {
		n.isTaken[g.ID] = true
		n.text("id", g.ID)
	}
	if g != nil {
		n.number("opacity", 1-g.Transparency, 1)
	}
	n.Add(">")
	if g != nil && g.Title != "" {
		n.Add("<title>", escaped(g.Title), "</title>")
	}
	n.Add("\n")
	n.elements[from].startTags += n.taken()
	n.elements[to-1].endTags++
}
