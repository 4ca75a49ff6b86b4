package property

import (
	"bytes"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
)

// definition describes a property that is read.
type definition struct {
	name string
	// understands tests a value. A declaration that fails is dropped, so that the one before it stands.
	understands func(value []byte) bool
	initial     string // the initial value of an inherited property; the others start as nil
}

var definitions = [Count]definition{
	D:      {name: "d", understands: isPathData},
	X:      {name: "x", understands: IsLength},
	Y:      {name: "y", understands: IsLength},
	Width:  {name: "width", understands: isSize},
	Height: {name: "height", understands: isSize},
	RX:     {name: "rx", understands: either(words("auto"), isDistance)},
	RY:     {name: "ry", understands: either(words("auto"), isDistance)},
	CX:     {name: "cx", understands: IsLength},
	CY:     {name: "cy", understands: IsLength},
	R:      {name: "r", understands: isDistance},

	CSSTransform: {name: "transform", understands: isTransform(CSSTransform)},
	Translate:    {name: "translate", understands: isTransform(Translate)},
	Rotate:       {name: "rotate", understands: isTransform(Rotate)},
	Scale:        {name: "scale", understands: isTransform(Scale)},
	TransformBox: {name: "transform-box", understands: words("view-box fill-box content-box stroke-box border-box")},
	Hairline:     {name: "-inkscape-stroke", understands: words("none hairline")},
	Blend:        {name: "mix-blend-mode", understands: anything},
	Background:   {name: "background", understands: anything},
	Animation:    {name: "animation", understands: anything},

	Origin:       {name: "transform-origin", understands: isOrigin},
	Display:      {name: "display", understands: words("none inline block inline-block flex inline-flex grid inline-grid table list-item flow-root")},
	Overflow:     {name: "overflow", understands: words("visible hidden scroll auto clip")},
	Opacity:      {name: "opacity", understands: isFraction},
	VectorEffect: {name: "vector-effect", understands: words("none non-scaling-stroke")},
	StopColor:    {name: "stop-color", understands: isColor},
	StopOpacity:  {name: "stop-opacity", understands: isFraction},
	Clip:         {name: "clip-path", understands: anything},
	Mask:         {name: "mask", understands: anything},
	MaskType:     {name: "mask-type", understands: words("luminance alpha")},
	Filter:       {name: "filter", understands: anything},

	FontSize:      {"font-size", anything, "16"}, // A size that is not understood only invalidates lengths in em.
	Visibility:    {"visibility", words("visible hidden collapse"), "visible"},
	Color:         {"color", isColor, "black"},
	Fill:          {"fill", isPaint, "black"},
	FillOpacity:   {"fill-opacity", isFraction, "1"},
	FillRule:      {"fill-rule", words("nonzero evenodd"), "nonzero"},
	ClipRule:      {"clip-rule", words("nonzero evenodd"), "nonzero"},
	Stroke:        {"stroke", isPaint, "none"},
	StrokeOpacity: {"stroke-opacity", isFraction, "1"},
	StrokeWidth:   {"stroke-width", isDistance, "1"},
	Cap:           {"stroke-linecap", words("butt round square"), "butt"},
	Join:          {"stroke-linejoin", words("miter round bevel"), "miter"},
	MiterLimit:    {"stroke-miterlimit", isMiterLimit, "4"},
	Dashes:        {"stroke-dasharray", isDashArray, "none"},
	DashOffset:    {"stroke-dashoffset", IsLength, "0"},
	PaintOrder:    {"paint-order", isPaintOrder, "normal"},
	Rendering:     {"shape-rendering", anything, "auto"},
	MarkerStart:   {"marker-start", isReference, "none"},
	MarkerMid:     {"marker-mid", isReference, "none"},
	MarkerEnd:     {"marker-end", isReference, "none"},
}

// propertiesByName gives the keys that a declaration sets. It also has the shorthands, and the aliases that browsers
// know.
var propertiesByName = func() map[string][]int {
	all := map[string][]int{}
	for k := firstProperty; k < Count; k++ {
		all[definitions[k].name] = []int{int(k)}
	}
	for alias, name := range map[string]string{
		"font": "font-size", "background-color": "background", "animation-name": "animation", "-webkit-animation": "animation",
		"-webkit-transform": "transform", "-webkit-transform-origin": "transform-origin", "-webkit-clip-path": "clip-path",
		"-webkit-filter": "filter", "-webkit-mask": "mask",
	} {
		all[alias] = all[name]
	}
	all["marker"] = []int{int(MarkerStart), int(MarkerMid), int(MarkerEnd)}
	return all
}()

// judge is the css.Judge of SVG.
func judge(name, value string) (keys []int, understood bool) {
	keys = propertiesByName[name]
	if keys == nil {
		return nil, isQuietProperty(name, strings.ToLower(value)) || IsWide([]byte(value)) && name != "all"
	}
	k := Key(keys[0])
	if isDroppedByAll(k, normalised([]byte(value))) {
		return nil, true
	}
	return keys, css.UsesVariables([]byte(value)) || k.accepts(normalised([]byte(value)))
}

func (k Key) accepts(value []byte) bool {
	return len(value) > 0 && (IsWide(value) || definitions[k].understands(value))
}

// IsWide reports whether a value is one of the CSS-wide keywords, which every property accepts.
func IsWide(value []byte) bool {
	switch string(value) {
	case "inherit", "initial", "unset", "revert":
		return true
	}
	return false
}

// normalised returns a value in lower case, unless it may hold a name or path data.
func normalised(value []byte) []byte {
	if !slices.ContainsFunc(value, func(c byte) bool { return c-'A' < 26 }) || value[0] == '#' {
		return value
	}
	lower := bytes.ToLower(value)
	for _, function := range [...]string{"url(", "path("} {
		if bytes.HasPrefix(lower, []byte(function)) {
			return append([]byte(function), value[len(function):]...)
		}
	}
	return lower
}

// String returns the name of a property.
func (k Key) String() string { return definitions[k].name }
