package group

// CLASS.
const (
	ClassRecordName  = 1
	ClassName        = 2
	ClassApplication = 3
	ClassProxyFlags  = 90
	ClassInstances   = 91
	ClassWasProxy    = 280
	ClassIsEntity    = 281
)

// TABLE, LAYER and BLOCK_RECORD.
const (
	TableEntryCount   = 70
	LayerPlotting     = 290
	BlockRecordLayout = 340
)

// BLOCK.
const (
	BlockXrefPath    = 1
	BlockSecondName  = 3
	BlockDescription = 4
	BlockBasePoint   = 10
	BlockXrefState   = 71 // not in the reference, but some programs write it
)

// LTYPE. An element is a dash, a gap or a dot, and may carry a symbol, which is a text or a shape.
const (
	LineTypeDescription = 3
	LineTypeLength      = 40
	LineTypeAlignment   = 72
	ElementCount        = 73
	ElementLength       = 49
	ElementType         = 74
	ElementText         = 9
	ElementOffsetX      = 44
	ElementOffsetY      = 45
	ElementScale        = 46
	ElementRotation     = 50
	ElementShape        = 75
	ElementStyle        = 340
)

// STYLE. It has a TEXT's TextHeight, WidthFactor and TextGeneration too.
const (
	StyleFontFile     = 3
	StyleBigFontFile  = 4
	StyleLastHeight   = 42
	StyleObliqueAngle = 50
)

// DIMSTYLE.
const (
	DimStyleHandle      = 105
	DimScale            = 40  // DIMSCALE
	DimArrowSize        = 41  // DIMASZ
	DimExtensionOffset  = 42  // DIMEXO
	DimExtensionBeyond  = 44  // DIMEXE
	DimRounding         = 45  // DIMRND
	DimPostfix          = 3   // DIMPOST
	DimTextLevel        = 73  // DIMTIH
	DimNoFirstExtension = 75  // DIMSE1, which DIMSE2 follows
	DimTextAbove        = 77  // DIMTAD
	DimZeros            = 78  // DIMZIN
	DimTextHeight       = 140 // DIMTXT
	DimTickSize         = 142 // DIMTSZ
	DimLengthFactor     = 144 // DIMLFAC
	DimGap              = 147 // DIMGAP
	DimExtensionColor   = 177 // DIMCLRE
	DimTextColor        = 178 // DIMCLRT
	DimAngleDecimals    = 179 // DIMADEC
	DimDecimals         = 271 // DIMDEC
	DimLengthFormat     = 277 // DIMLUNIT
	DimSeparator        = 278 // DIMDSEP
	DimTextStyle        = 340 // DIMTXSTY
	DimArrowBlock       = 342 // DIMBLK
	DimLineColor        = 176 // DIMCLRD
	DimLeaderBlock      = 341 // DIMLDRBLK
)

// VPORT.
const (
	ViewportLowerLeft  = 10
	ViewportUpperRight = 11
	ViewCenter         = 12
	SnapBase           = 13
	SnapSpacing        = 14
	GridSpacing        = 15
	ViewDirection      = 16
	ViewTarget         = 17
	ViewHeight         = 40
	ViewAspectRatio    = 41
	LensLength         = 42
	FrontClipping      = 43
	BackClipping       = 44
	SnapRotation       = 50
	ViewTwist          = 51
	ViewMode           = 71
	CircleZoom         = 72
	FastZoom           = 73
	UCSIcon            = 74
	SnapOn             = 75
	GridOn             = 76
	SnapStyle          = 77
	SnapIsopair        = 78
)
