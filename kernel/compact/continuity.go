package compact

import (
	"context"
	"errors"
	"fmt"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Continuity is how smooth a result's joints must be. It comes before the count of points, so a result may cost more
// than its source.
type Continuity int

// The continuities.
const (
	// AnyContinuity asks for no more than the package's promises.
	AnyContinuity = Continuity(smooth.Corner)
	// G1 lets a joint turn only where the source has a corner that noise within the tolerance cannot explain.
	G1 = Continuity(smooth.G1)
	// G2 makes the curvature continuous too, except beside a line or a circular arc.
	// The curve follows the middle of the source's noise.
	G2 = Continuity(smooth.G2)
)

// validateContinuity refuses one that no curve of the options' form can have.
func (o Options) validateContinuity() error {
	switch {
	case o.Continuity < AnyContinuity || o.Continuity > G2:
		return fmt.Errorf("continuity %d is unknown", o.Continuity)
	case o.Continuity >= G1 && o.MaxDegree == 1:
		return errors.New("a polyline turns at every vertex, so it cannot be tangent there")
	case o.Continuity == G2 && o.Form == LinesAndArcs:
		return errors.New("a line or an arc has one curvature, which jumps to that of the next")
	case o.Continuity == G2 && o.MaxDegree == 2:
		return errors.New("quadratics cannot pass through an inflection with a continuous curvature")
	}
	return nil
}

// Discontinuities returns the points at which a result is less smooth than options.Continuity asks, or nil if there are none.
// The source is the valid curve that the result was made from, with those options. Its true corners do not count.
//
// Curve and Curves give up the continuity at a joint where their other promises leave no room, as between two curves
// that almost touch, and this finds such joints. To check a curve that has not been fitted, give it as both arguments.
func Discontinuities(source, result md.Curve, options Options) []geom.Point {
	const closer = 0.7 // A copy, or a curve that is crowded, is fitted to a little less than the tolerance.
	lacking := options.unexplained(jointsBelow(options.Continuity, result), source)
	options.Tolerance *= closer
	return options.unexplained(lacking, source)
}

// unexplained returns those of some joints that are at no true corner of a source.
func (o Options) unexplained(joints []geom.Point, source md.Curve) []geom.Point {
	if joints == nil {
		return nil
	}
	a := newApproximation(context.Background(), source, &o, net.Noise(source.Points))
	return awayFromCorners(joints, a.cleaned(), o.Tolerance)
}

// isFairAsItIs reports whether a curve could be its own result, as far as the continuity goes.
func (o Options) isFairAsItIs(c md.Curve) bool {
	if o.Continuity == AnyContinuity {
		return true
	}
	for side, seam := range o.seams {
		if !seam.Exists() {
			continue
		}
		isAligned := quick.Within(directionAtEnd(c, side), seam.Direction, smooth.UnseenTurn/2)
		if !isAligned || seam.HasBend && c.Degree() > 1 {
			return false
		}
	}
	return o.unexplained(jointsBelow(o.Continuity, c), c) == nil
}

// jointsBelow returns the joints of a curve that have less than a continuity, its corners among them.
func jointsBelow(continuity Continuity, c md.Curve) (joints []geom.Point) {
	if continuity == AnyContinuity {
		return nil
	}
	for joint := range smooth.Joints(c) {
		order := joint.Order()
		if order == smooth.Corner || order < smooth.Order(continuity) && !joint.IsBesideLineOrArc() {
			joints = append(joints, joint.At())
		}
	}
	return joints
}

// awayFromCorners returns the points that are at no corner of an outline, which is nil for a dot.
func awayFromCorners(points []geom.Point, o *outline.Outline, tolerance float64) (away []geom.Point) {
	if o == nil {
		return nil
	}
	var corners []bezier.Curve
	for i, piece := range o.Pieces {
		if o.Nodes[i].Pinned {
			corners = append(corners, bezier.New(piece.Start(), piece.Start()))
		}
	}
	if corners == nil || points == nil {
		return points
	}
	tree := index.New(context.Background(), corners)
	for _, p := range points {
		if tree.Nearest(p, 0, 0).Distance > rules.KinkReach*tolerance {
			away = append(away, p)
		}
	}
	return away
}
