// Package compact replaces a curve by an MD-spline with far fewer points, within a proved tolerance.
//
// With T the tolerance, every result keeps these promises:
//
//  1. The two-sided distance from the source is at most T.
//  2. A turn of 45° or more stays a corner, at the source's vertex, if both its sides are smooth
//     for 10 T. Smooth means that no joint turns by more than 20°.
//  3. No turn above 5° appears unless the source turns by more than 1° at a joint within 2 T. Where it
//     is smooth for 10 T to both sides, none above 25° does, unless it bends that much within 2 T.
//  4. A straight piece at least 50 T long stays degree 1 and moves by at most T/10, unless it is a
//     facet: a line that meets another line at under 45°.
//  5. A circular arc with a chord of at least 10 T and a height of at least 2 T stays one, and moves
//     by at most T/10.
//  6. The curve keeps its direction and closure, and costs no more than the source.
//  7. No stretch runs against the source, and none turns to a side that the source near it does not.
//  8. A flat curve that has a mirror or a rotation to within T/20 has it afterwards, to the digits
//     of the Grid, unless that would break another promise.
//  9. A closed curve starts within T of where it did, if it has a joint there.
//
// Promises 3 and 5 yield to options that rule them out. Below degree 3, a cusp inside a segment of
// the source counts as a joint. A valid curve is never refused. A Continuity promises more
// than 3, at the price of the cost in 6.
//
// The work goes in steps, each a package under internal with its own account. Cusps and extreme
// weights are eased. The outline is cleaned and its corners and lines are marked; of a symmetric one
// only a sector is kept, to be repeated at the end; its arcs are found;
// corners and arcs cut it into independent runs; each run is sketched with few Bézier pieces, by a
// shortest-path search; and edits that each save something are tried along the sketch, and stay only
// if package distance proves the new segments. With a Grid, the numbers then move to short ones.
// Last, the whole result is proved again against the untouched source.
package compact
