package svg

// element is a kind of SVG element. The zero value is one that draws nothing by itself.
type element uint8

const (
	svgElement element = iota + 1
	groupElement
	switchElement
	useElement
	symbolElement
	styleElement
	textElement
	imageElement
	foreignElement
	gradientElement
	stopElement
	pathElement // and the shapes after it
	rectElement
	circleElement
	ellipseElement
	lineElement
	polylineElement
	polygonElement
)

var elements = map[string]element{
	"svg": svgElement, "g": groupElement, "a": groupElement, "switch": switchElement, "use": useElement,
	"symbol": symbolElement, "style": styleElement, "text": textElement, "flowRoot": textElement, "image": imageElement,
	"foreignObject": foreignElement, "linearGradient": gradientElement, "radialGradient": gradientElement,
	"stop": stopElement, "path": pathElement, "rect": rectElement, "circle": circleElement, "ellipse": ellipseElement,
	"line": lineElement, "polyline": polylineElement, "polygon": polygonElement,
}

func elementNamed(name []byte) element { return elements[string(name)] }

// key is an attribute, or from firstProperty on a property that style sheets may also set.
type key uint8

const (
	keyID key = iota + 1
	keyClass
	keyStyle
	keyHref
	keyD
	keyPoints
	keyX
	keyY
	keyWidth
	keyHeight
	keyRX
	keyRY
	keyCX
	keyCY
	keyR
	keyX1
	keyY1
	keyX2
	keyY2
	keyViewBox
	keyAspect
	keyLanguage
	keyExtensions
	keyGroupMode
	keyLabel
	keyTransform
	keyOrigin
	keyTransformBox
	keyDisplay
	keyVisibility
	keyOverflow
	keyOpacity
	keyColor
	keyFill
	keyFillOpacity
	keyFillRule
	keyStroke
	keyStrokeOpacity
	keyStrokeWidth
	keyCap
	keyJoin
	keyMiterLimit
	keyDashes
	keyDashOffset
	keyVectorEffect
	keyFontSize
	keyStopColor
	keyStopOpacity
	keyClip
	keyMask
	keyFilter
	keyMarker
	keyCount

	firstProperty = keyTransform
)

var keys = map[string]key{
	"id": keyID, "class": keyClass, "style": keyStyle, "href": keyHref, "xlink:href": keyHref, "d": keyD, "points": keyPoints,
	"x": keyX, "y": keyY, "width": keyWidth, "height": keyHeight, "rx": keyRX, "ry": keyRY, "cx": keyCX, "cy": keyCY, "r": keyR,
	"x1": keyX1, "y1": keyY1, "x2": keyX2, "y2": keyY2, "viewBox": keyViewBox, "preserveAspectRatio": keyAspect,
	"systemLanguage": keyLanguage, "requiredExtensions": keyExtensions, "inkscape:groupmode": keyGroupMode, "inkscape:label": keyLabel,
	"transform": keyTransform, "transform-origin": keyOrigin, "transform-box": keyTransformBox, "display": keyDisplay,
	"visibility": keyVisibility, "overflow": keyOverflow, "opacity": keyOpacity, "color": keyColor, "fill": keyFill,
	"fill-opacity": keyFillOpacity, "fill-rule": keyFillRule, "stroke": keyStroke, "stroke-opacity": keyStrokeOpacity,
	"stroke-width": keyStrokeWidth, "stroke-linecap": keyCap, "stroke-linejoin": keyJoin, "stroke-miterlimit": keyMiterLimit,
	"stroke-dasharray": keyDashes, "stroke-dashoffset": keyDashOffset, "vector-effect": keyVectorEffect, "font-size": keyFontSize,
	"stop-color": keyStopColor, "stop-opacity": keyStopOpacity, "clip-path": keyClip, "mask": keyMask, "filter": keyFilter,
	"marker": keyMarker, "marker-start": keyMarker, "marker-mid": keyMarker, "marker-end": keyMarker,
}

// values holds an element's attributes, with the cascade applied; nil where there is none.
type values [keyCount][]byte
