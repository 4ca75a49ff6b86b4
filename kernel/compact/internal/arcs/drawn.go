package arcs

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
)

// A fitted circle's numbers are known only as well as its samples agree with it. Within that, the shortest decimals
// are the likeliest to be those that were drawn, and holes that were equal or concentric come out so.

// doubt returns how far a circle may be from the one that was drawn, if its samples are up to some distance off.
func (f *finder) doubt(off float64) float64 {
	const margin = 1.2 // Four cubics stray to one side of their circle only, so their mean is about as far from it.
	return min(margin*off, rules.MayMove*f.rules.Tolerance)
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
