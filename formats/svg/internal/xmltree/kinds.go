package xmltree

import (
	"slices"
	"strings"
)

// Kind is a kind of SVG element. The zero value stands for those that draw nothing by themselves, such as defs and
// title.
type Kind uint8

// The kinds. The methods of Kind depend on their order.
const (
	SVG Kind = iota + 1
	Group
	Switch
	Use
	Symbol
	Text
	Image
	Foreign
	Unknown

	// The shapes.
	Path
	Rect
	Circle
	Ellipse
	Line
	Polyline
	Polygon

	// The elements that only serve others.
	Style
	Gradient
	Stop
	Pattern
	ClipPath
	Mask
	Marker
	Animation
	Script
	Include
)

// IsShape reports whether the kind is a path or a basic shape.
func (e Kind) IsShape() bool { return e >= Path && e <= Polygon }

// IsContainer reports whether the kind draws other elements: those that it holds, or the one that it refers to.
func (e Kind) IsContainer() bool { return e >= SVG && e <= Symbol }

// IsDrawn reports whether elements of the kind may be rendered, as opposed to those that only serve others.
func (e Kind) IsDrawn() bool { return e >= SVG && e <= Polygon }

// IsGraphic reports whether the kind is drawn, and is more than a plain container.
func (e Kind) IsGraphic() bool { return e.IsDrawn() && e > Switch }

var kinds = map[string]Kind{
	"svg": SVG, "g": Group, "a": Group, "switch": Switch, "use": Use, "symbol": Symbol,
	"text": Text, "flowRoot": Text, "image": Image, "foreignObject": Foreign,
	"path": Path, "rect": Rect, "circle": Circle, "ellipse": Ellipse,
	"line": Line, "polyline": Polyline, "polygon": Polygon,
	"style": Style, "linearGradient": Gradient, "radialGradient": Gradient, "stop": Stop,
	"pattern": Pattern, "hatch": Pattern, "meshgradient": Pattern,
	"clipPath": ClipPath, "mask": Mask, "marker": Marker, "script": Script,
	"animate": Animation, "animateColor": Animation, "animateMotion": Animation,
	"animateTransform": Animation, "set": Animation, "discard": Animation,
}

// quietElements may be ignored without a note: they describe the file, hold definitions, or belong inside text.
var quietElements = strings.Fields(`title desc metadata defs view cursor color-profile filter font font-face solidcolor
	tspan textPath tref mpath`)

// foreignKinds holds the elements of other W3C namespaces that act on an SVG. Any other foreign element is private
// data.
var foreignKinds = map[string]Kind{"style": Style, "script": Script, "link": Include, "include": Include}

func kindNamed(name []byte) Kind {
	if e := kinds[string(name)]; e != 0 || slices.Contains(quietElements, string(name)) {
		return e
	}
	return Unknown
}

// HasGraphic reports whether an element is a graphic, or holds one.
func (d *Document) HasGraphic(n int32) bool {
	return slices.ContainsFunc(d.Nodes[n:d.Nodes[n].End], func(node Node) bool { return node.Kind.IsGraphic() })
}
