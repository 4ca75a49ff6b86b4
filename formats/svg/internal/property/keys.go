package property

// Key names an attribute or, from firstProperty on, a property that style sheets may also set.
type Key uint8

// The keys. The order of the groups matters, as the constants at the end show.
const (
	ID Key = iota + 1
	Class
	Style
	Href
	Points
	X1
	Y1
	X2
	Y2
	PathLength
	ViewBox
	Aspect
	Language
	Extensions
	GroupMode
	Label
	Name
	Generator // any of the attributes from which Inkscape works out path data
	Transform
	Ignored
	Private // one that no browser acts on
	Unknown

	// The geometry properties, which CSS sets only on some elements.
	D
	X
	Y
	Width
	Height
	RX
	RY
	CX
	CY
	R

	// The properties that have no attribute.
	CSSTransform
	Translate
	Rotate
	Scale
	TransformBox
	Hairline
	Blend
	Background
	Animation

	// The presentation attributes that are not inherited.
	Origin
	Display
	Overflow
	Opacity
	VectorEffect
	StopColor
	StopOpacity
	Clip
	Mask
	MaskType
	Filter

	// The inherited properties. FontSize comes first, because lengths depend on it.
	FontSize
	Visibility
	Color
	Fill
	FillOpacity
	FillRule
	ClipRule
	Stroke
	StrokeOpacity
	StrokeWidth
	Cap
	Join
	MiterLimit
	Dashes
	DashOffset
	PaintOrder
	Rendering
	MarkerStart
	MarkerMid
	MarkerEnd
	Count

	firstProperty         = D
	firstWithoutAttribute = CSSTransform
	firstPresentation     = Origin
	FirstInherited        = FontSize
)

// attributes holds the attributes that are read. The prefixes are the conventional ones, whatever a file declares.
var attributes = func() map[string]Key {
	all := map[string]Key{
		"id": ID, "class": Class, "style": Style, "href": Href, "xlink:href": Href, "points": Points,
		"x1": X1, "y1": Y1, "x2": X2, "y2": Y2, "pathLength": PathLength, "transform": Transform,
		"viewBox": ViewBox, "preserveAspectRatio": Aspect, "systemLanguage": Language, "requiredExtensions": Extensions,
		"inkscape:groupmode": GroupMode, "inkscape:label": Label, "data-name": Name, "serif:id": Name,
		"inkscape:path-effect": Generator, "inkscape:original-d": Generator, "inkscape:connector-type": Generator, "sodipodi:type": Generator,
	}
	for k := firstProperty; k < Count; k++ {
		if k < firstWithoutAttribute || k >= firstPresentation {
			all[definitions[k].name] = k
		}
	}
	return all
}()

// Values holds an element's attributes and properties, with the cascade applied. One that is not given is nil.
type Values [Count][]byte
