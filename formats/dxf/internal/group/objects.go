package group

// DICTIONARY. Each entry is a name, and then a handle under DictionaryEntry or HardOwner.
const (
	DictionaryEntryName = 3
	DictionaryCloning   = 281
	DictionaryDefault   = 340
	DictionaryEntry     = 350
)

// SPATIAL_FILTER.
const (
	FilterVertex       = 10
	FilterOrigin       = 11
	FilterMatrix       = 40
	FilterBackDistance = 41
	FilterVertexCount  = 70
	FilterEnabled      = 71
	FilterFrontClipped = 72
	FilterBackClipped  = 73
)

// LAYOUT.
const (
	LayoutName             = 1
	LayoutMinLimits        = 10
	LayoutMaxLimits        = 11
	LayoutInsertionBase    = 12
	LayoutUCSOrigin        = 13
	LayoutMinExtents       = 14
	LayoutMaxExtents       = 15
	LayoutUCSAxisX         = 16
	LayoutUCSAxisY         = 17
	LayoutTabOrder         = 71
	LayoutOrthographicType = 76
	LayoutElevation        = 146
	LayoutBlockRecord      = 330
)

// PLOTSETTINGS, with which a LAYOUT begins.
const (
	PlotPageSetupName    = 1
	PlotPaperSize        = 4
	PlotViewName         = 6
	PlotStyleSheet       = 7
	PlotMarginLeft       = 40
	PlotMarginBottom     = 41
	PlotMarginRight      = 42
	PlotMarginTop        = 43
	PlotPaperWidth       = 44
	PlotPaperHeight      = 45
	PlotOriginX          = 46
	PlotOriginY          = 47
	PlotWindowMinX       = 48
	PlotWindowMinY       = 49
	PlotPaperUnits       = 72
	PlotRotation         = 73
	PlotType             = 74
	PlotStandardScale    = 75
	PlotWindowMaxX       = 140
	PlotWindowMaxY       = 141
	PlotScaleNumerator   = 142
	PlotScaleDenominator = 143
	PlotScaleFactor      = 147
	PlotImageOriginX     = 148
	PlotImageOriginY     = 149
)

// SORTENTSTABLE. Each entry is an entity's handle, and then the one that it is sorted by.
const (
	SortedEntity = 331
	SortHandle   = 5
)

// VIEWPORT.
const (
	ViewportCenter      = 10 // on the paper
	ViewportViewCenter  = 12 // in the plane of the view, from its target
	ViewportDirection   = 16 // from the target to the eye
	ViewportTarget      = 17
	ViewportWidth       = 40
	ViewportHeight      = 41
	ViewportViewHeight  = 45 // in the model
	ViewportTwist       = 51
	ViewportStatus      = 68
	ViewportID          = 69
	ViewportFlags       = 90
	ViewportFrozenLayer = 331
	ViewportBoundary    = 340
	ViewportOldFrozen   = 341 // where R2000 has a frozen layer
	OverriddenViewport  = 335 // in an XRECORD of a layer
)
