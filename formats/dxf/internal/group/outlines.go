package group

// POINT and LINE.
const (
	PointLocation  = 10
	PointAxisAngle = 50
	StartPoint     = 10
	EndPoint       = 11
)

// CIRCLE, ARC and ELLIPSE. A hatch's edges have these codes too.
const (
	Center         = 10
	MajorAxis      = 11 // its end, relative to the centre
	Radius         = 40
	AxisRatio      = 40 // of the minor axis to the major
	StartParameter = 41
	EndParameter   = 42
	StartAngle     = 50
	EndAngle       = 51
)

// SPLINE.
const (
	ControlPoint          = 10
	FitPoint              = 11
	StartTangent          = 12
	EndTangent            = 13
	Knot                  = 40
	Weight                = 41
	KnotTolerance         = 42
	ControlPointTolerance = 43
	FitTolerance          = 44
	Degree                = 71
	KnotCount             = 72
	ControlPointCount     = 73
	FitPointCount         = 74
)

// LWPOLYLINE, POLYLINE and VERTEX.
const (
	Vertex            = 10
	PolylineElevation = 10 // a point of which only z counts
	StartWidth        = 40
	EndWidth          = 41
	Bulge             = 42
	ConstantWidth     = 43
	CurveFitTangent   = 50
	MeshCountM        = 71
	MeshCountN        = 72
	SurfaceDensityM   = 73
	SurfaceDensityN   = 74
	SurfaceType       = 75
	FaceVertex1       = 71
	FaceVertex2       = 72
	FaceVertex3       = 73
	FaceVertex4       = 74
	VertexCount       = 90
	VertexID          = 91
)

// INSERT. Other entities have its InsertionPoint and its Rotation too.
const (
	InsertionPoint = 10
	ScaleX         = 41
	ScaleY         = 42
	ScaleZ         = 43
	ColumnSpacing  = 44
	RowSpacing     = 45
	Rotation       = 50
	ColumnCount    = 70
	RowCount       = 71
)
