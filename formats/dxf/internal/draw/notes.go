package draw

import "github.com/mdspline/mdspline/formats"

// These are the notes on what is drawn, and on what is left out.
var (
	hiddenNote           = formats.Info.Note("hidden", "hidden entity ({} reads them)", "hidden")
	paperNote            = formats.Skipped.Note("paper-space", "entity in paper space, which {} reads", "layout")
	emptyModelNote       = formats.Info.Note("layout", "the model is empty, so a layout was read")
	modelLeftNote        = formats.Info.Note("layout", "entity of the model, left out since a layout was asked for")
	clipNote             = formats.Skipped.Note("clip", "clip of a block (its outlines are kept whole)")
	viewportClipNote     = formats.Skipped.Note("clip", "edge of a viewport (the outlines that cross it are kept whole)")
	viewportBoundaryNote = formats.Skipped.Note("viewport", "boundary of a viewport that is not in the file (its box stands in)")
	unevenScaleNote      = formats.Warning.Note("uneven-scale",
		"wide polyline under an uneven scale, given its mean width")
	pointSymbolNote = formats.Info.Note("point-symbol",
		"POINT, kept as a dot without the symbol that $PDMODE gives it")
	lineTypeSymbolsNote = formats.Skipped.Note("line-type-symbols",
		"text or shapes in a line type (its dashes are kept)")
	solidLineTypeNote = formats.Warning.Note("undefined-line-type",
		"line type that the file does not define, kept by name but solid")
	usualLineTypeNote = formats.Info.Note("undefined-line-type",
		"line type that the file does not define, given its usual dashes")
)

// These are the notes on settings that change what a CAD program shows.
var (
	fillModeNote = formats.Warning.Note("display-mode", "hatch or fill that is drawn, though $FILLMODE 0 hides it in CAD")
	textModeNote = formats.Warning.Note("display-mode", "text that is drawn, though $QTEXTMODE 1 shows only its box in CAD")
	restyledNote = formats.Skipped.Note("viewport", "viewport's own colours or line styles for layers (the layers' are used)")
)
