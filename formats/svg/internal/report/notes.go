package report

import (
	"github.com/mdspline/mdspline/formats"
)

// The notes on a file as a whole.
var (
	Encoding = formats.Warning.Note("encoding",
		"the file is not UTF-8 and names no other encoding, so its text was read as Windows-1252")
	OuterEntity  = formats.Skipped.Note("linked-file", "entity outside the file")
	LinkedFile   = formats.Skipped.Note("linked-file", "file that the drawing links to")
	Script       = formats.Skipped.Note("script", "script")
	ForeignSheet = formats.Skipped.Note("css", "style sheet that is not CSS")
	ViewBox      = formats.Skipped.Note("malformed", "viewBox that is not valid")
	Aspect       = formats.Skipped.Note("malformed", "preserveAspectRatio that is not valid")
	PageSize     = formats.Skipped.Note("malformed", "page size that is not understood")
	Stretched    = formats.Warning.Note("stretched",
		"the drawing stretches to any shape of viewport, but its size and tolerance are those of its long and thin viewBox")
	AllUnpainted = formats.Warning.Note("all-unpainted",
		"nothing in the file is painted, so its unpainted shapes were read")
)

// The notes on elements that are left out, whole or in part.
var (
	Hidden        = formats.Info.Note("hidden", "hidden element ({} reads them)", "hidden")
	Unpainted     = formats.Info.Note("unpainted", "shape that paints nothing ({} reads them)", "hidden")
	NoSize        = formats.Info.Note("no-size", "outline of no size, which draws nothing")
	EmptyViewport = formats.Info.Note("no-size", "viewport of no size")
	OffPage       = formats.Info.Note("off-page",
		"shape that lies off the page, and was read all the same ({} leaves it out)", "crop")
	LeavesPage       = formats.Info.Note("off-page", "shape that runs off the page, and was read whole ({} cuts it there)", "crop")
	PrivateAttribute = formats.Info.Note("private-attribute", "attribute that browsers ignore, and that was not read")
	UnknownElement   = formats.Skipped.Note("not-understood", "element that is not understood")
	MissingTarget    = formats.Skipped.Note("missing-reference", "use of an element that is not in the file")
	PathError        = formats.Skipped.Note("malformed", "rest of a path after an error in its data")
	Length           = formats.Skipped.Note("malformed", "length that is not valid or has an unsupported unit")
	PathLength       = formats.Skipped.Note("malformed", "pathLength that is not above 0")
	Transform        = formats.Skipped.Note("not-understood", "transform that is not understood")
	StrokeBox        = formats.Skipped.Note("transform-box",
		"transform about a stroke's box (that of the fill was used)")
	PartBox = formats.Skipped.Note("transform-box", "transform about a box that is only partly known")
)

// The notes on text.
var (
	Text            = formats.Skipped.Note("text", "text ({} draws it)", "text")
	VerticalText    = formats.Skipped.Note("text", "vertical text")
	TextReference   = formats.Skipped.Note("text", "tref, which browsers do not draw either")
	MissingTextPath = formats.Skipped.Note("missing-reference", "text on a path that is not in the file, or has no length")
	TextStyle       = formats.Skipped.Note("css", "style of text that is not drawn")
	SpanEffect      = formats.Skipped.Note("effect", "clip, mask or filter of a part of a text")
)

// The notes on paint and effects that a drawing cannot carry.
var (
	Gradient     = formats.Skipped.Note("paint", "gradient (painted in its mean colour)")
	GradientPart = formats.Skipped.Note("paint", "property of a gradient or of its stops that is not understood")
	DeepGroup    = formats.Skipped.Note("effect", "id, title or opacity as a whole of a group with 64 levels of such groups in it")
	Pattern      = formats.Skipped.Note("paint", "pattern (painted grey)")
	UnknownPaint = formats.Skipped.Note("paint", "paint that is not understood (painted grey)")
	CircularClip = formats.Skipped.Note("clip", "reference by which a clip path or a mask leads back to itself")
	Markers      = formats.Skipped.Note("markers", "set of markers ({} draws them)", "annotations")
	BadMarker    = formats.Skipped.Note("markers", "marker that is in another file, or within itself")
	PaintOrder   = formats.Skipped.Note("effect", "paint-order (the stroke is painted over the fill)")
	Filter       = formats.Skipped.Note("effect", "filter (the outlines are kept whole)")
	Blend        = formats.Skipped.Note("effect", "blend mode")
	Background   = formats.Skipped.Note("effect", "background of the page")
	GroupOpacity = formats.Skipped.Note("effect",
		"opacity of a group as a whole (each shape has it, so overlaps are darker)")
	Crisp       = formats.Skipped.Note("rendering-hint", "shape-rendering without anti-aliasing (seams may show between fills)")
	Animation   = formats.Skipped.Note("animation", "animation (the drawing is read as it stands still)")
	TurnedDot   = formats.Warning.Note("uneven-scale", "square dot that is turned, drawn upright; {} keeps its turn", "strokes outline")
	UnevenScale = formats.Warning.Note("uneven-scale",
		"stroke under an uneven scale, given its mean width; {} keeps its shape", "strokes outline")
)

// The notes on shapes that an editor leaves as they are.
var (
	Generated = formats.Warning.Note("generated-path",
		"path that Inkscape generates, as for a path effect, left as it is (use Object to Path first)")
	BasicShape   = formats.Info.Note("left-alone", "rectangle, circle, ellipse or line, left as it is")
	CSSData      = formats.Info.Note("left-alone", "path whose data is set by CSS, left as it is")
	AnimatedData = formats.Info.Note("left-alone", "path whose data is animated, left as it is")
	MarkedNodes  = formats.Info.Note("left-alone", "path with markers at its nodes, left as it is")
	OddPath      = formats.Info.Note("left-alone",
		"path with dots, errors, entities or no area, left as it is")
)

// CSS returns the note on a kind of css.Problem.
func CSS(kind string) formats.Note { return formats.Skipped.Note("css", kind) }
