package record

import (
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
)

// codeSet holds the group codes of one kind of record that are read, or that may safely be ignored.
// Any other could change what is seen or cut, and gets a note.
type codeSet [group.FirstExtended]bool

// has reports whether a code is in the set. Extended data always is, since it changes nothing in other programs.
func (s *codeSet) has(code int) bool { return code >= group.FirstExtended || code >= 0 && s[code] }

// codes returns the set of the codes in some lists.
func codes(lists ...[]int) *codeSet {
	var s codeSet
	for _, code := range slices.Concat(lists...) {
		s[code] = true
	}
	return &s
}

// points returns the codes of x, y and z for each code of an x.
func points(xs ...int) (all []int) {
	for _, x := range xs {
		all = append(all, x, x+group.Y, x+group.Z)
	}
	return all
}

var (
	// Handles, owners, reactors and subclass markers tie records together.
	bookkeeping = []int{
		group.Handle, group.Subclass, group.ControlString, group.Owner, group.HardOwner,
	}
	// A colour's name repeats its value. Materials, visual styles and shadows are for 3D views, and
	// a plot style's table is not in the file.
	presentation = []int{
		group.ColorName, group.Material, group.VisualStyle, group.ShadowMode, group.PlotStyleType,
		group.PlotStyle,
	}
	// Proxy graphics repeat the entity for programs that do not know it.
	proxyGraphics = []int{group.ProxyGraphicsSize, group.ProxyGraphicsLong, group.ProxyGraphics}
	penCodes      = []int{
		group.LineType, group.Color, group.LineWeight, group.TrueColor, group.Transparency,
	}
	entityCodes = slices.Concat(bookkeeping, presentation, proxyGraphics, penCodes, points(group.Extrusion), []int{
		group.Layer, group.LineTypeScale, group.Visibility, group.PaperSpace, group.LayoutTabName,
		group.Elevation, group.Thickness,
	})
)

var (
	hatchBoundaryCodes = []int{
		group.Radius, group.Bulge, group.StartAngle, group.EndAngle, group.HatchSolidFill, group.EdgeType,
		group.EdgeCounterclockwise, group.EdgePeriodic, group.HatchPathCount, group.PathEdgeCount,
		group.EdgeDegree, group.EdgeKnotCount, group.EdgePointCount, group.PathSourceCount,
	}
	// Where only a hatch's boundaries are asked for, its pattern and its gradient may be ignored.
	hatchPaintCodes = []int{
		group.Name, group.HatchPatternScale, group.PatternBaseX, group.PatternBaseY, group.PatternOffsetX,
		group.PatternOffsetY, group.HatchPixelSize, group.PatternDashLength, group.HatchPatternAngle,
		group.PatternLineAngle, group.GradientColor, group.HatchAssociative, group.HatchStyle,
		group.HatchPatternType, group.HatchDouble, group.HatchLineCount, group.PatternDashCount,
		group.HatchSeedCount, group.HatchLoopCount, group.GradientTrueColor, group.Gradient,
		group.GradientReserved, group.GradientSingleColor, group.GradientColorCount, group.GradientAngle,
		group.GradientShift, group.GradientTint, group.GradientStop, group.GradientName,
	}
	// These place the texts and shapes of a line type, which have a note of their own.
	lineTypeSymbolCodes = []int{
		group.ElementText, group.ElementOffsetX, group.ElementOffsetY, group.ElementScale,
		group.ElementRotation, group.ElementShape, group.ElementStyle,
	}
)

// vocabulary lists the kinds of record whose numbers are read. Counts and tolerances change no shape. The angle of a
// POINT turns only its symbol, and the tangent of a fitted VERTEX is already in the bulges.
var vocabulary = map[string]*codeSet{
	"POINT":  codes(entityCodes, points(group.PointLocation), []int{group.PointAxisAngle}),
	"LINE":   codes(entityCodes, points(group.StartPoint, group.EndPoint)),
	"CIRCLE": codes(entityCodes, points(group.Center), []int{group.Radius}),
	"ARC":    codes(entityCodes, points(group.Center), []int{group.Radius, group.StartAngle, group.EndAngle}),
	"ELLIPSE": codes(entityCodes, points(group.Center, group.MajorAxis), []int{
		group.AxisRatio, group.StartParameter, group.EndParameter,
	}),
	"SPLINE": codes(entityCodes, points(group.ControlPoint, group.FitPoint, group.StartTangent, group.EndTangent), []int{
		group.Knot, group.Weight, group.KnotTolerance, group.ControlPointTolerance, group.FitTolerance,
		group.Flags, group.Degree, group.KnotCount, group.ControlPointCount, group.FitPointCount,
	}),
	"LWPOLYLINE": codes(entityCodes, points(group.Vertex), []int{
		group.StartWidth, group.EndWidth, group.Bulge, group.ConstantWidth, group.Flags, group.VertexCount,
		group.VertexID,
	}),
	"POLYLINE": codes(entityCodes, points(group.PolylineElevation), []int{
		group.StartWidth, group.EndWidth, group.EntitiesFollow, group.Flags, group.MeshCountM,
		group.MeshCountN, group.SurfaceDensityM, group.SurfaceDensityN, group.SurfaceType,
	}),
	"VERTEX": codes(entityCodes, points(group.Vertex), []int{
		group.StartWidth, group.EndWidth, group.Bulge, group.CurveFitTangent, group.Flags,
		group.FaceVertex1, group.FaceVertex2, group.FaceVertex3, group.FaceVertex4, group.VertexID,
	}),
	"INSERT": codes(entityCodes, points(group.InsertionPoint), []int{
		group.Name, group.ScaleX, group.ScaleY, group.ScaleZ, group.ColumnSpacing, group.RowSpacing,
		group.Rotation, group.EntitiesFollow, group.ColumnCount, group.RowCount,
	}),
	"HATCH": codes(entityCodes, hatchBoundaryCodes, hatchPaintCodes,
		points(group.ControlPoint, group.FitPoint, group.StartTangent, group.EndTangent)),
	"BLOCK": codes(entityCodes, points(group.BlockBasePoint), []int{
		group.BlockXrefPath, group.Name, group.BlockSecondName, group.BlockDescription, group.Flags,
		group.BlockXrefState,
	}),
	"LAYER": codes(bookkeeping, presentation, penCodes, []int{group.Name, group.Flags, group.LayerPlotting}),
	"LTYPE": codes(bookkeeping, lineTypeSymbolCodes, []int{
		group.Name, group.LineTypeDescription, group.LineTypeLength, group.ElementLength, group.Flags,
		group.LineTypeAlignment, group.ElementCount, group.ElementType,
	}),
	"SPATIAL_FILTER": codes(bookkeeping, points(group.FilterVertex, group.FilterOrigin, group.Extrusion), []int{
		group.FilterMatrix, group.FilterBackDistance, group.FilterVertexCount, group.FilterEnabled,
		group.FilterFrontClipped, group.FilterBackClipped,
	}),
}

// IsKnownSection reports whether a section is read, or may be ignored because it holds nothing that is drawn:
// declarations, a picture of the file, or the data of 3D solids.
func IsKnownSection(name string) bool {
	switch name {
	case "HEADER", "CLASSES", "TABLES", "BLOCKS", "ENTITIES", "OBJECTS", "THUMBNAILIMAGE", "ACDSDATA":
		return true
	}
	return false
}

// IsOutline reports whether a kind of record is an entity whose numbers are read.
func IsOutline(kind string) bool { return vocabulary[kind] != nil && vocabulary[kind].has(group.Layer) }
