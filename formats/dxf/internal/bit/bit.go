// Package bit names the bits of those DXF groups that hold flags, after the DXF reference.
package bit

// The group.Flags of a POLYLINE or an LWPOLYLINE.
const (
	PolylineClosed             = 1
	Polyline3D                 = 8
	PolygonMesh                = 16
	PolyfaceMesh               = 64
	PolylineContinuousLineType = 128 // the dashes run on over the vertices
)

// The group.Flags of a VERTEX.
const (
	VertexSplineFrame = 16 // it is a control point, which the curve does not pass through
	Vertex3D          = 32
)

// The group.Flags of a SPLINE.
const (
	SplineClosed   = 1
	SplinePeriodic = 2
	SplineRational = 4
	SplinePlanar   = 8
)

// The group.PathType of a hatch's boundary.
const (
	PathPolyline = 2 // it has vertices in place of edges
	PathTextBox  = 8
)

// The group.Flags of an ATTRIB or an ATTDEF.
const (
	AttributeInvisible = 1
	AttributeConstant  = 2
)

// The group.TextGeneration of a TEXT.
const (
	TextBackward   = 2
	TextUpsideDown = 4
)

// The group.MTextBackgroundFill of an MTEXT.
const (
	BackgroundFill        = 1
	BackgroundWindowColor = 2
	BackgroundFrame       = 16
)

// The group.MLineFlags of an MLINE.
const (
	MLineClosed            = 2
	MLineSuppressStartCaps = 4
	MLineSuppressEndCaps   = 8
)

// The group.Flags of an MLINESTYLE. Those for the end are those for the start, shifted left by MLineEndCapShift.
const (
	MLineFill           = 1
	MLineMiters         = 2
	MLineStartSquareCap = 16
	MLineStartInnerArcs = 32
	MLineStartRoundCap  = 64
	MLineEndCapShift    = 4
)

// The group.Flags of a LAYER, a STYLE, a BLOCK, a LAYOUT and its plot settings.
const (
	LayerFrozen       = 1
	StyleVertical     = 4
	BlockExternal     = 4
	LayoutPaperScaled = 1 // PSLTSCALE: viewports scale line types
	PlotModelType     = 1024
)

// The group.XLong in the extended data of a STYLE, which describes its TrueType font.
const (
	FontItalic = 1 << 24
	FontBold   = 1 << 25
)

// The group.UCSIcon of a VPORT.
const (
	UCSIconOn       = 1
	UCSIconAtOrigin = 2
)

// The group.ViewportFlags of a VIEWPORT.
const (
	ViewportPerspective = 1
	ViewportFrontClip   = 2
	ViewportBackClip    = 4
	ViewportHasBoundary = 1 << 16
	ViewportOff         = 1 << 17
)

// The group.Flags of a DIMENSION, and the group.DimZeros of its style.
const (
	DimensionKind   = 7
	OrdinateOfX     = 64
	NoLeadingZero   = 4
	NoTrailingZeros = 8
)
