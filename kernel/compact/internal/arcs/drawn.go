package arcs

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// A fitted circle's numbers are known only as well as its samples agree with it. Within that, the shortest decimals
// are the likeliest to be those that were drawn, and holes that were equal or concentric come out so.

// doubt returns how far a circle may be from the one that was drawn, if its samples are up to some distance off.
func (f *finder) doubt(off float64) float64 {
	const margin = 1.2 // Four cubics stray to one side of their circle only, so their mean is about as far from it.
	return min(margin*off, rules.MayMove*f.rules.Tolerance)
}

// imitatedCircle returns the circle that some polynomial curves were made to imitate, and the samples' greatest distance
// from it. Such curves meet on that circle and stray to one side of it in between, so least squares misses it by their
// mean error. Off is the samples' greatest distance from the least-squares circle.
func (f *finder) imitatedCircle(pieces []bezier.Curve, off float64, whole bool) (circle bezier.Arc, far float64, ok bool) {
	const (
		mostOnJoints = 0.5 // times off; joints that stray as far as the rest say no more than it does
		mostBetween  = 3   // times off; an error that is all on one side is twice as far
	)
	if slices.ContainsFunc(pieces, func(c bezier.Curve) bool { return c.Degree() == 1 || c.Rational() }) {
		return circle, 0, false
	}
	joints := []geom.Point{pieces[0].Start()}
	if len(pieces) == 1 { // The usual cubic for an arc also meets it in the middle.
		joints = append(joints, pieces[0].At(0.5))
	}
	for _, c := range pieces {
		joints = append(joints, c.End())
	}
	circle, onJoints := fitCircle(joints, whole)
	far = bandAbout(circle.Center, f.samples).farthestFrom(circle.U.Len())
	return circle, far, onJoints <= mostOnJoints*off && far <= mostBetween*off
}

// drawnArc returns the arc between the same ends that is likeliest to be the one drawn, if the limit leaves room for that.
func (f *finder) drawnArc(pieces []bezier.Curve, fitted bezier.Arc, off, limit float64) bezier.Arc {
	const room = 0.8 // of the limit; the rest is for the peaks between the samples
	if imitated, far, ok := f.imitatedCircle(pieces, off, false); ok && far+f.doubt(off) < room*limit {
		return f.withDrawnRadius(imitated, off)
	}
	if off+f.doubt(off) < limit/2 {
		return f.withDrawnRadius(fitted, off)
	}
	return fitted
}

// asDrawn returns a whole circle with a short centre and radius.
func (f *finder) asDrawn(circle bezier.Arc, off float64) bezier.Arc {
	doubt := f.doubt(off)
	if !f.rules.Spatial {
		circle.Center.X, circle.Center.Y = quick.Shortest(circle.Center.X, doubt), quick.Shortest(circle.Center.Y, doubt)
	}
	radius := quick.Shortest(circle.U.Len(), min(doubt, circle.U.Len()/2))
	normal := circle.U.Cross(circle.V).Unit()
	toStart := f.samples[0].Sub(circle.Center)
	toStart = toStart.AddScaled(normal, -toStart.Dot(normal)).Unit()
	circle.U, circle.V = toStart.Scale(radius), normal.Cross(toStart).Scale(radius)
	return circle
}

// withDrawnRadius returns an arc between the same ends, with a short radius.
func (f *finder) withDrawnRadius(arc bezier.Arc, off float64) bezier.Arc {
	const (
		mostChange = 0.005 // of the radius
		illFixed   = 0.2   // Nearer to a half turn, the ends and the radius hardly fix the centre.
	)
	fitted := arc.U.Len()
	cos := math.Cos(arc.Sweep / 2)
	// The middle moves by 1/cos − 1 times the change of the radius.
	radius := quick.Shortest(fitted, min(f.doubt(off)/math.Abs(1/cos-1), mostChange*fitted))
	if math.Abs(cos) < illFixed || radius == fitted {
		return arc
	}
	start, end := f.samples[0], f.samples[len(f.samples)-1]
	middle := start.Lerp(end, 0.5)
	half := start.Dist(middle)
	normal := arc.U.Cross(arc.V).Unit()
	center := middle.AddScaled(arc.Center.Sub(middle).Unit(), math.Sqrt(radius*radius-half*half))
	rounded := bezier.Arc{Center: center, U: start.Sub(center), V: normal.Cross(start.Sub(center))}
	rounded.Sweep = angleOn(rounded, end, arc.Sweep)
	return rounded
}
