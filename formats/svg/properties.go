package svg

import (
	"bytes"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/color"
	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
)

// property is one that is read.
type property struct {
	name string
	// understands tests a value. A declaration that fails is dropped, so that the one before it stands.
	understands func(value []byte) bool
	initial     string // of an inherited one; the others start as nil
}

var properties = [keyCount]property{
	keyD:      {name: "d", understands: func(v []byte) bool { _, ok := pathDataOf(v); return ok }},
	keyX:      {name: "x", understands: isLength},
	keyY:      {name: "y", understands: isLength},
	keyWidth:  {name: "width", understands: isSize},
	keyHeight: {name: "height", understands: isSize},
	keyRX:     {name: "rx", understands: either(words("auto"), isDistance)},
	keyRY:     {name: "ry", understands: either(words("auto"), isDistance)},
	keyCX:     {name: "cx", understands: isLength},
	keyCY:     {name: "cy", understands: isLength},
	keyR:      {name: "r", understands: isDistance},

	keyCSSTransform: {name: "transform", understands: isTransform(keyCSSTransform)},
	keyTranslate:    {name: "translate", understands: isTransform(keyTranslate)},
	keyRotate:       {name: "rotate", understands: isTransform(keyRotate)},
	keyScale:        {name: "scale", understands: isTransform(keyScale)},
	keyTransformBox: {name: "transform-box", understands: words("view-box fill-box content-box stroke-box border-box")},
	keyHairline:     {name: "-inkscape-stroke", understands: words("none hairline")},
	keyBlend:        {name: "mix-blend-mode", understands: anything},
	keyBackground:   {name: "background", understands: anything},
	keyAnimation:    {name: "animation", understands: anything},

	keyOrigin:       {name: "transform-origin", understands: func(v []byte) bool { _, ok := syntax.AnyFrame.Origin(v); return ok }},
	keyDisplay:      {name: "display", understands: words("none inline block inline-block flex inline-flex grid inline-grid table list-item flow-root")},
	keyOverflow:     {name: "overflow", understands: words("visible hidden scroll auto clip")},
	keyOpacity:      {name: "opacity", understands: isFraction},
	keyVectorEffect: {name: "vector-effect", understands: words("none non-scaling-stroke")},
	keyStopColor:    {name: "stop-color", understands: isColor},
	keyStopOpacity:  {name: "stop-opacity", understands: isFraction},
	keyClip:         {name: "clip-path", understands: anything},
	keyMask:         {name: "mask", understands: anything},
	keyMaskType:     {name: "mask-type", understands: words("luminance alpha")},
	keyFilter:       {name: "filter", understands: anything},

	keyFontSize:      {"font-size", anything, "16"}, // one that is not understood fails only the lengths in em
	keyVisibility:    {"visibility", words("visible hidden collapse"), "visible"},
	keyColor:         {"color", isColor, "black"},
	keyFill:          {"fill", isPaint, "black"},
	keyFillOpacity:   {"fill-opacity", isFraction, "1"},
	keyFillRule:      {"fill-rule", words("nonzero evenodd"), "nonzero"},
	keyClipRule:      {"clip-rule", words("nonzero evenodd"), "nonzero"},
	keyStroke:        {"stroke", isPaint, "none"},
	keyStrokeOpacity: {"stroke-opacity", isFraction, "1"},
	keyStrokeWidth:   {"stroke-width", isDistance, "1"},
	keyCap:           {"stroke-linecap", words("butt round square"), "butt"},
	keyJoin:          {"stroke-linejoin", words("miter round bevel"), "miter"},
	keyMiterLimit:    {"stroke-miterlimit", func(v []byte) bool { limit, unit, ok := syntax.Measure(v); return ok && unit == "" && limit >= 0 }, "4"},
	keyDashes:        {"stroke-dasharray", func(v []byte) bool { _, ok := syntax.AnyFrame.Dashes(v); return ok }, "none"},
	keyDashOffset:    {"stroke-dashoffset", isLength, "0"},
	keyPaintOrder:    {"paint-order", isPaintOrder, "normal"},
	keyRendering:     {"shape-rendering", anything, "auto"},
	keyMarkerStart:   {"marker-start", isReference, "none"},
	keyMarkerMid:     {"marker-mid", isReference, "none"},
	keyMarkerEnd:     {"marker-end", isReference, "none"},
}

// propertiesByName also has the shorthands and the other names that browsers know.
var propertiesByName = func() map[string][]int {
	all := map[string][]int{}
	for k := firstProperty; k < keyCount; k++ {
		all[properties[k].name] = []int{int(k)}
	}
	for alias, name := range map[string]string{
		"font": "font-size", "background-color": "background", "animation-name": "animation", "-webkit-animation": "animation",
		"-webkit-transform": "transform", "-webkit-transform-origin": "transform-origin", "-webkit-clip-path": "clip-path",
		"-webkit-filter": "filter", "-webkit-mask": "mask",
	} {
		all[alias] = all[name]
	}
	all["marker"] = []int{int(keyMarkerStart), int(keyMarkerMid), int(keyMarkerEnd)}
	return all
}()

// judge is the css.Judge of SVG.
func judge(name, value string) (keys []int, understood bool) {
	keys = propertiesByName[name]
	if keys == nil {
		return nil, isQuietProperty(name, strings.ToLower(value)) || isWide([]byte(value)) && name != "all"
	}
	k := key(keys[0])
	return keys, css.UsesVariables([]byte(value)) || k.accepts(normalised([]byte(value)))
}

func (k key) accepts(value []byte) bool {
	return len(value) > 0 && (isWide(value) || properties[k].understands(value))
}

// isWide picks the keywords that every property takes.
func isWide(value []byte) bool {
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

func anything([]byte) bool { return true }

func words(list string) func([]byte) bool {
	set := setOf(list)
	return func(value []byte) bool { return set[string(value)] }
}

func either(a, b func([]byte) bool) func([]byte) bool {
	return func(value []byte) bool { return a(value) || b(value) }
}

func isLength(value []byte) bool {
	_, ok := syntax.AnyFrame.Length(value, syntax.Across)
	return ok
}

func isDistance(value []byte) bool { return isLength(value) && value[0] != '-' }

// isSize tests a width or a height, which in CSS needs a unit.
func isSize(value []byte) bool {
	number, unit, plain := syntax.Measure(value)
	return string(value) == "auto" || isDistance(value) && !(plain && unit == "" && number != 0)
}

func isFraction(value []byte) bool {
	_, ok := syntax.Fraction(value)
	return ok
}

func isColor(value []byte) bool {
	_, ok := color.Parse(value)
	return ok || string(value) == "currentcolor"
}

func isPaint(value []byte) bool {
	if _, fallback, ok := syntax.Reference(value); ok {
		value = bytes.ToLower(fallback)
		if len(value) == 0 {
			return true
		}
	}
	return string(value) == "none" || isColor(value) || contextOf(value) != noContext
}

func isReference(value []byte) bool {
	_, rest, ok := syntax.Reference(value)
	return ok && len(rest) == 0 || string(value) == "none"
}

func isPaintOrder(value []byte) bool {
	return !slices.ContainsFunc(strings.Fields(string(value)), func(word string) bool {
		return !slices.Contains([]string{"normal", "fill", "stroke", "markers"}, word)
	})
}

func isTransform(k key) func([]byte) bool {
	return func(value []byte) bool {
		_, ok := transformOf(k, value, &syntax.AnyFrame)
		return ok
	}
}

// pathDataOf reads the property d: path("…") or none.
func pathDataOf(value []byte) (data []byte, ok bool) {
	name, arguments, ok := css.Call(string(value))
	if !ok || name != "path" || len(arguments) != 1 || !strings.ContainsAny(arguments[0][:1], `"'`) {
		return []byte{}, string(value) == "none"
	}
	return []byte(css.Unquoted(arguments[0])), true
}
