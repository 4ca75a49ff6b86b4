package svg

// key is an attribute, or from firstProperty on a property that style sheets may also set.
type key uint8

const (
	keyID key = iota + 1
	keyClass
	keyStyle
	keyHref
	keyPoints
	keyX1
	keyY1
	keyX2
	keyY2
	keyPathLength
	keyViewBox
	keyAspect
	keyLanguage
	keyExtensions
	keyGroupMode
	keyLabel
	keyName
	keyGenerator // any of the attributes from which Inkscape works out path data
	keyTransform
	keyIgnored
	keyUnknown

	keyD // and the geometry after it, which CSS sets only on some elements
	keyX
	keyY
	keyWidth
	keyHeight
	keyRX
	keyRY
	keyCX
	keyCY
	keyR

	keyCSSTransform // and those after it, which have no attribute
	keyTranslate
	keyRotate
	keyScale
	keyTransformBox
	keyHairline
	keyBlend
	keyBackground
	keyAnimation

	keyOrigin // and the presentation attributes after it
	keyDisplay
	keyOverflow
	keyOpacity
	keyVectorEffect
	keyStopColor
	keyStopOpacity
	keyClip
	keyMask
	keyMaskType
	keyFilter

	keyFontSize // and the inherited properties after it; it is first because lengths depend on it
	keyVisibility
	keyColor
	keyFill
	keyFillOpacity
	keyFillRule
	keyClipRule
	keyStroke
	keyStrokeOpacity
	keyStrokeWidth
	keyCap
	keyJoin
	keyMiterLimit
	keyDashes
	keyDashOffset
	keyPaintOrder
	keyRendering
	keyMarkerStart
	keyMarkerMid
	keyMarkerEnd
	keyCount

	firstProperty         = keyD
	firstWithoutAttribute = keyCSSTransform
	firstPresentation     = keyOrigin
	firstInherited        = keyFontSize
)

// attributes holds those that are read. The prefixes are the usual ones, whatever a file declares.
var attributes = func() map[string]key {
	all := map[string]key{
		"id": keyID, "class": keyClass, "style": keyStyle, "href": keyHref, "xlink:href": keyHref, "points": keyPoints,
		"x1": keyX1, "y1": keyY1, "x2": keyX2, "y2": keyY2, "pathLength": keyPathLength, "transform": keyTransform,
		"viewBox": keyViewBox, "preserveAspectRatio": keyAspect, "systemLanguage": keyLanguage, "requiredExtensions": keyExtensions,
		"inkscape:groupmode": keyGroupMode, "inkscape:label": keyLabel, "data-name": keyName, "serif:id": keyName,
		"inkscape:path-effect": keyGenerator, "inkscape:original-d": keyGenerator, "inkscape:connector-type": keyGenerator, "sodipodi:type": keyGenerator,
	}
	for k := firstProperty; k < keyCount; k++ {
		if k < firstWithoutAttribute || k >= firstPresentation {
			all[properties[k].name] = k
		}
	}
	return all
}()

// values holds an element's attributes, with the cascade applied; nil where there is none.
type values [keyCount][]byte
