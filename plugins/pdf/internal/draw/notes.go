package draw

import "github.com/mdspline/mdspline/formats"

var (
	noPaper         = formats.Warning.Note("malformed", "the page has no size, so it is taken as US Letter")
	image           = formats.Skipped.Note("not-an-outline", "image")
	unreadText      = formats.Skipped.Note("text", "text ({} draws it)", "text")
	missingGlyph    = formats.Skipped.Note("missing-glyph", "character that its font has no outline for")
	annotation      = formats.Skipped.Note("annotation", "comment, stamp or form field ({} draws them)", "annotations")
	blankAnnotation = formats.Skipped.Note("annotation", "comment or form field that the file has no picture of")
	hidden          = formats.Info.Note("hidden", "hidden shape or text ({} reads them)", "hidden")
	offPage         = formats.Info.Note("off-page", "shape that is not wholly on the page, and was read whole ({} cuts it there)", "crop")
	noArea          = formats.Info.Note("no-size", "fill of no area, which draws nothing")
	faintLine       = formats.Info.Note("thin-stroke", "line of at most 0.001 in, as lasers cut them, which a picture may not show ({} does)", "command preview")
	linkedFile      = formats.Skipped.Note("linked-file", "page of another file (its placeholder is drawn)")

	unappliedClip = formats.Skipped.Note("clip", "clip of a shape (the outlines are kept whole)")
	softMask      = formats.Skipped.Note("clip", "soft mask of a shape (the outlines are kept whole)")
	blendMode     = formats.Skipped.Note("effect", "blend mode")
	tiling        = formats.Skipped.Note("paint", "pattern (painted grey)")
	unevenScale   = formats.Warning.Note("uneven-scale", "stroke under an uneven scale, given one width; {} keeps its shape", "strokes outline")

	unknownOperator = formats.Skipped.Note("not-understood", "operator that is not understood")
	wrongOperands   = formats.Skipped.Note("malformed", "operator with wrong operands")
	unknownObject   = formats.Skipped.Note("not-understood", "object that is neither a form nor an image")
	noFont          = formats.Skipped.Note("text", "text that has no font")
	missingResource = formats.Skipped.Note("missing-reference", "use of a form, font, colour or layer that is not in the file")
	circularForm    = formats.Skipped.Note("malformed", "form or glyph that is within itself")
)

func unreadPaint(cause error) formats.Note {
	return formats.Skipped.Note("paint", "paint that cannot be read, since "+cause.Error()+" (painted grey)")
}
