package walk

import (
	"bytes"
	"cmp"
	"strconv"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// findLayerParent returns the element whose named groups are layers, or −1 if the file has Inkscape's.
// It is the root, or a group without a name that wraps the whole drawing.
func (d *Document) findLayerParent() int32 {
	if d.hasInkscapeLayers() {
		return -1
	}
	var e property.Element
	for parent := int32(0); ; {
		only := onlyChild(d.Tree, parent)
		if only < 0 || d.Tree.Nodes[only].Kind != xmltree.Group && d.Tree.Nodes[only].Kind != xmltree.Switch {
			return parent
		}
		d.properties.Resolve(&e, only, nil)
		if groupName(&e) != "" {
			return parent
		}
		parent = only
	}
}

func (d *Document) hasInkscapeLayers() bool {
	if !bytes.Contains(d.Tree.Source, []byte(":groupmode")) {
		return false
	}
	var e property.Element
	for n, node := range d.Tree.Nodes {
		if node.Kind != xmltree.Group {
			continue
		}
		d.properties.Resolve(&e, int32(n), nil)
		if string(e.Values[property.GroupMode]) == "layer" {
			return true
		}
	}
	return false
}

// onlyChild returns an element's one child that is drawn, or −1. Illustrator's private data does not count.
func onlyChild(d *xmltree.Document, parent int32) int32 {
	only := int32(-1)
	for child := range d.Children(parent) {
		if kind := d.Nodes[child].Kind; kind.IsDrawn() && kind != xmltree.Symbol && kind != xmltree.Foreign {
			if only >= 0 {
				return -1
			}
			only = child
		}
	}
	return only
}

var (
	generatedID     = text.Pattern(`^(g|surface|svg_|XMLID_)\d+[-_\d]*$`)
	numberedID      = text.Pattern(`^(?i:layer|page|artboard|use|svg|switch|a|text|path|group)[-_]?\d+[-_\d]*$`)
	escapedInIDName = text.Pattern(`_x[0-9A-F]{2,4}_`)
)

// GivenID returns the id of a container, unless an editor has made it up.
func GivenID(e *property.Element) string {
	id := e.Values[property.ID]
	if id == nil || generatedID().Match(id) || numberedID().Match(id) {
		return ""
	}
	return string(id)
}

// groupName returns the name that a person gave a group, or nothing. It undoes Illustrator's escapes for the characters
// that an id may not hold.
func groupName(e *property.Element) string {
	id := e.Values[property.ID]
	if generatedID().Match(id) {
		id = nil
	}
	id = escapedInIDName().ReplaceAllFunc(id, func(escape []byte) []byte {
		code, _ := strconv.ParseUint(string(escape[2:len(escape)-1]), 16, 16) // The pattern admits only hexadecimal digits.
		return []byte(string(rune(code)))
	})
	return cmp.Or(string(e.Values[property.Label]), string(e.Values[property.Name]), string(id))
}

// enterLayer sets the layer of a state whose element is a group that starts one.
func (d *Document) enterLayer(s *style.State) {
	e := s.Element
	hasName := e.Values[property.ID] != nil || e.Values[property.Name] != nil || e.Values[property.Label] != nil
	switch {
	case e.Kind != xmltree.Group:
	case string(e.Values[property.GroupMode]) == "layer":
		s.Layer = cmp.Or(string(e.Values[property.Label]), string(e.Values[property.ID]))
	case hasName && s.Uses == 0 && d.Tree.Nodes[e.Node].Parent == d.layerParent:
		s.Layer = groupName(e)
	}
}

// ListLayers lists the layers that have shapes, each in the colour of its first shape.
func ListLayers(d *formats.Drawing) {
	listed := map[string]bool{"": true}
	for i := range d.Shapes {
		if s := &d.Shapes[i]; !listed[s.Layer] {
			listed[s.Layer] = true
			d.Layers = append(d.Layers, formats.Layer{Name: s.Layer, Color: s.Style.Color()})
		}
	}
}
