package group

// HATCH.
const (
	HatchElevation    = 10 // a point of which only z counts
	HatchPatternScale = 41
	HatchPixelSize    = 47
	HatchPatternAngle = 52
	HatchSolidFill    = 70
	HatchAssociative  = 71
	HatchStyle        = 75
	HatchPatternType  = 76
	HatchDouble       = 77
	HatchLineCount    = 78
	HatchPathCount    = 91
	HatchSeedCount    = 98
	HatchLoopCount    = 99 // of degenerate boundary paths
)

// A boundary path of a HATCH, and its edges.
const (
	PathType             = 92
	PathEdgeCount        = 93
	PathSourceCount      = 97
	EdgeWeight           = 42
	EdgeType             = 72
	EdgeCounterclockwise = 73
	EdgePeriodic         = 74
	EdgeDegree           = 94
	EdgeKnotCount        = 95
	EdgePointCount       = 96
)

// A pattern line of a HATCH.
const (
	PatternBaseX      = 43
	PatternBaseY      = 44
	PatternOffsetX    = 45
	PatternOffsetY    = 46
	PatternDashLength = 49
	PatternLineAngle  = 53
	PatternDashCount  = 79
)

// The gradient of a HATCH.
const (
	GradientColor       = 63
	GradientTrueColor   = 421
	Gradient            = 450 // 1 if there is one
	GradientReserved    = 451
	GradientSingleColor = 452
	GradientColorCount  = 453
	GradientAngle       = 460
	GradientShift       = 461
	GradientTint        = 462
	GradientStop        = 463
	GradientName        = 470
)

// SOLID and TRACE.
const (
	FirstCorner  = 10
	SecondCorner = 11
	ThirdCorner  = 12
	FourthCorner = 13
)

// WIPEOUT, which is stored as an IMAGE is.
const (
	ImageUVector    = 11 // the width of one pixel
	ImageVVector    = 12 // the height of one pixel
	ImageSize       = 13 // in pixels
	ImageClipVertex = 14
)
