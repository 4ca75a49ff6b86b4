// Package md holds multi-degree splines: one curve whose segments each have their own degree,
// after Li, Huang and Liu, "A geometric approach for multi-degree spline" (2012).
//
// Segment i has degree d and uses d+1 consecutive control points. It shares some edges of the
// control polygon with the next segment, and that number decides the joint: a corner for none,
// C^r for r edges between equal degrees, C1 between unequal ones. So a line, a fillet and a line
// need three points, not five.
//
// Each edge is supported on the segments that use it, measured on an axis where a segment is as
// long as its interval divided by its degree. A segment is then an ordinary B-spline piece whose
// knots are the ends of its edges' supports, and evaluation, insertion and Bézier extraction all
// follow from that piece's blossom.
//
// Weights make the points homogeneous, which holds any NURBS. Conics go further: a factor on the
// middle Bézier point of a quadratic segment, so that an exact circular arc costs one point.
//
// Make a curve by filling in a [Curve], with a [Builder], from the paper's notation with [Assign], or
// with [FromBSpline] and [FromBezier]. Evaluate it with an [Evaluator]. For lengths, areas, closest
// points, curvature and flattening, take [Curve.Bezier], which keeps the parameter.
package md
