package svg

import (
	"github.com/mdspline/mdspline/formats"
)

// The notes on a file as a whole.
var (
	encodingNote = formats.Warning.Note("encoding",
		"the file is not UTF-8 and names no other encoding, so its text was read as Windows-1252")
	outerEntityNote  = formats.Skipped.Note("linked-file", "entity outside the file")
	linkedFileNote   = formats.Skipped.Note("linked-file", "file that the drawing links to")
	scriptNote       = formats.Skipped.Note("script", "script")
	foreignSheetNote = formats.Skipped.Note("css", "style sheet that is not CSS")
	viewBoxNote      = formats.Skipped.Note("malformed", "viewBox that is not valid")
	aspectNote       = formats.Skipped.Note("malformed", "preserveAspectRatio that is not valid")
	pageSizeNote     = formats.Skipped.Note("malformed", "page size that is not understood")
	stretchedNote    = formats.Warning.Note("stretched",
		"the drawing stretches to any shape of viewport, but its size and tolerance are those of its long and thin viewBox")
	allUnpaintedNote = formats.Warning.Note("all-unpainted",
		"nothing in the file is painted, so its unpainted shapes were read")
)

// The notes on elements that are left out, whole or in part.
var (
	hiddenNote        = formats.Info.Note("hidden", "hidden element ({} reads them)", "hidden")
	unpaintedNote     = formats.Info.Note("unpainted", "shape that paints nothing ({} reads them)", "hidden")
	noSizeNote        = formats.Info.Note("no-size", "outline of no size, which draws nothing")
	emptyViewportNote = formats.Info.Note("no-size", "viewport of no size")
	offPageNote       = formats.Info.Note("off-page",
		"shape that lies off the page, and was read all the same ({} leaves it out)", "crop")
	leavesPageNote     = formats.Info.Note("off-page", "shape that runs off the page, and was read whole ({} cuts it there)", "crop")
	unknownElementNote = formats.Skipped.Note("not-understood", "element that is not understood")
	missingTargetNote  = formats.Skipped.Note("missing-reference", "use of an element that is not in the file")
	pathErrorNote      = formats.Skipped.Note("malformed", "rest of a path after an error in its data")
	lengthNote         = formats.Skipped.Note("malformed", "length that is not valid or has an unsupported unit")
	pathLengthNote     = formats.Skipped.Note("malformed", "pathLength that is not above 0")
	transformNote      = formats.Skipped.Note("not-understood", "transform that is not understood")
	strokeBoxNote      = formats.Skipped.Note("transform-box",
		"transform about a stroke's box (that of the fill was used)")
	partBoxNote = formats.Skipped.Note("transform-box", "transform about a box that is only partly known")
)

// The notes on text.
var (
	textNote            = formats.Skipped.Note("text", "text ({} draws it)", "text")
	verticalTextNote    = formats.Skipped.Note("text", "vertical text")
	textReferenceNote   = formats.Skipped.Note("text", "tref, which browsers do not draw either")
	missingTextPathNote = formats.Skipped.Note("missing-reference", "text on a path that is not in the file, or has no length")
	spanEffectNote      = formats.Skipped.Note("effect", "clip, mask or filter of a part of a text")
)

// The notes on paint and effects that a drawing cannot carry.
var (
	gradientNote     = formats.Skipped.Note("paint", "gradient (painted in its mean colour)")
	patternNote      = formats.Skipped.Note("paint", "pattern (painted grey)")
	unknownPaintNote = formats.Skipped.Note("paint", "paint that is not understood (painted grey)")
	circularClipNote = formats.Skipped.Note("clip", "reference by which a clip path or a mask leads back to itself")
	markersNote      = formats.Skipped.Note("markers", "set of markers ({} draws them)", "annotations")
	badMarkerNote    = formats.Skipped.Note("markers", "marker that is in another file, or within itself")
	paintOrderNote   = formats.Skipped.Note("effect", "paint-order (the stroke is painted over the fill)")
	filterNote       = formats.Skipped.Note("effect", "filter (the outlines are kept whole)")
	blendNote        = formats.Skipped.Note("effect", "blend mode")
	backgroundNote   = formats.Skipped.Note("effect", "background of the page")
	groupOpacityNote = formats.Skipped.Note("effect",
		"opacity of a group as a whole (each shape has it, so overlaps are darker)")
	crispNote       = formats.Skipped.Note("rendering-hint", "shape-rendering without anti-aliasing (seams may show between fills)")
	animationNote   = formats.Skipped.Note("animation", "animation (the drawing is read as it stands still)")
	unevenScaleNote = formats.Warning.Note("uneven-scale",
		"stroke under an uneven scale, given its mean width; {} keeps its shape", "strokes outline")
)

// The notes on shapes that an editor leaves as they are.
var (
	generatedNote = formats.Warning.Note("generated-path",
		"path that Inkscape generates, as for a path effect, left as it is (use Object to Path first)")
	basicShapeNote   = formats.Info.Note("left-alone", "rectangle, circle, ellipse or line, left as it is")
	cssDataNote      = formats.Info.Note("left-alone", "path whose data is set by CSS, left as it is")
	animatedDataNote = formats.Info.Note("left-alone", "path whose data is animated, left as it is")
	markedNodesNote  = formats.Info.Note("left-alone", "path with markers at its nodes, left as it is")
	oddPathNote      = formats.Info.Note("left-alone",
		"path with dots, errors, entities or no area, left as it is")
)

// cssNote returns the note on a kind of css.Problem.
func cssNote(kind string) formats.Note { return formats.Skipped.Note("css", kind) }
