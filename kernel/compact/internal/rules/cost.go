package rules

// Target says what the destination stores. Package compact documents the values.
type Target int

// The targets. A new one needs its cases in SegmentCost, JointCost and MostShared.
const (
	Points Target = iota
	Beziers
	Entities
)

// Costs, against a control point's or a vertex's 1.
const (
	// ExtraCost is that of an interval or a weight. At 0.5, the share of a point that one number is,
	// the fit would minimise numbers; at 0 it would buy points with any number of them.
	ExtraCost = 0.2

	entityCost      = 2.5 // starting another DXF entity, with its handle, layer and class markers
	bulgeCost       = 1.3 // a polyline's vertex with a bulge
	splinePointCost = 1.2 // a SPLINE has a knot for each point
	circularCost    = 2.8 // SVG's arc command has an end, two radii, and three numbers of one digit
	ellipticCost    = 3.5 // and for an ellipse an angle, with more digits in all three
)

// Shape is what a segment's cost depends on.
type Shape struct {
	Degree int
	Shared int // edges of the control polygon that it shares with the next segment
	Kind   Kind
}

// inPolyline reports whether the segment fits in a DXF polyline.
func (s Shape) inPolyline() bool { return s.Degree == 1 || s.Kind == Circular }

// SegmentCost is what a segment takes if it shares nothing.
func (r *Rules) SegmentCost(s Shape) float64 {
	switch {
	case r.Target == Entities && s.Kind == Circular:
		return bulgeCost
	case r.Target == Entities && s.Kind == Conic:
		return 2 + entityCost
	case r.Target == Entities && s.Degree > 1:
		return splinePointCost * float64(r.Degree) // a SPLINE has one degree throughout
	case r.Target == Beziers && s.Kind == Conic:
		return ellipticCost
	case r.Target == Beziers && s.Kind == Circular:
		return circularCost
	case r.Target == Points && s.Kind != Polynomial:
		return 2 + ExtraCost
	}
	return float64(s.Degree)
}

// JointCost is what the joint from a to b adds. It is negative where sharing saves points.
func (r *Rules) JointCost(a, b Shape) float64 {
	switch {
	case r.Target == Points && a.Shared > 0:
		return ExtraCost - float64(a.Shared)
	case r.Target != Entities || a.inPolyline() && b.inPolyline():
		return 0
	case a.inPolyline() != b.inPolyline():
		return entityCost
	case a.Kind != Polynomial || b.Kind != Polynomial:
		return 0
	case a.Degree != b.Degree: // raising the lower degree keeps only C1
		return -splinePointCost * float64(min(a.Shared, 1))
	}
	return -splinePointCost * float64(a.Shared)
}

// MostShared returns how many edges it can be of use to share between two segments.
func (r *Rules) MostShared(a, b Shape) int {
	most := min(a.Degree, b.Degree)
	if a.Degree == b.Degree {
		most-- // one more would make them a single polynomial
	} else if r.Target != Points {
		most = 1
	}
	if a.Kind != Polynomial || b.Kind != Polynomial || r.Target == Beziers {
		most = min(most, 1)
	}
	return most
}
