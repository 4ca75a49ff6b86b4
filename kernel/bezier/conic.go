package bezier

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// Conic returns the quadratic from start to end whose control point has the given weight:
// an ellipse below 1, a parabola at 1, a hyperbola above. Equal legs and a weight of
// cos(sweep/2) give a circular arc.
func Conic(start, control, end geom.Point, weight float64) Curve {
	return Curve{[]geom.Point{start, control, end}, []float64{1, weight, 1}}
}

// ConicWeight returns the middle weight of a quadratic once its end weights are brought to 1.
func (c Curve) ConicWeight() float64 {
	if c.Weights == nil {
		return 1
	}
	return c.Weights[1] / math.Sqrt(c.Weights[0]*c.Weights[2])
}

// Arc is the part of the ellipse Center + U·cos(a) + V·sin(a) for a from Start to Start + Sweep.
// U and V need not be perpendicular, so an affine map of an arc is the same map of its three vectors.
type Arc struct {
	Center, U, V geom.Point
	Start, Sweep float64
}

// At returns the ellipse's point at an angle.
func (a Arc) At(angle float64) geom.Point { return a.out(angle, 1) }

func (a Arc) out(angle, scale float64) geom.Point {
	sin, cos := geom.Sincos(angle)
	return a.Center.AddScaled(a.U, cos*scale).AddScaled(a.V, sin*scale)
}

// Count returns the number of equal conics that hold the arc. Each spans at most 150°: beyond
// that the control point runs off towards infinity.
func (a Arc) Count() int {
	return max(1, int(math.Ceil(math.Abs(a.Sweep)/(5*math.Pi/6)-1e-9)))
}

// Part returns the control point, end point and weight of conic i of Count.
func (a Arc) Part(i int) (control, end geom.Point, weight float64) {
	half := a.Sweep / float64(2*a.Count())
	weight = math.Cos(half)
	return a.out(a.Start+half*float64(2*i+1), 1/weight), a.At(a.Start + half*float64(2*i+2)), weight
}

// Curves returns the arc as conics.
func (a Arc) Curves() []Curve {
	curves, start := make([]Curve, a.Count()), a.At(a.Start)
	for i := range curves {
		control, end, weight := a.Part(i)
		curves[i], start = Conic(start, control, end, weight), end
	}
	return curves
}

// Ellipse returns the elliptic arc that a quadratic with a conic weight below 1 traces. U points
// from the centre to the middle of the arc, and V along its chord.
func (c Curve) Ellipse() (Arc, bool) {
	if c.Degree() != 2 {
		return Arc{}, false
	}
	w := c.ConicWeight()
	halfChord, rise := c.chordAndRise()
	squaredSin := (1 - w) * (1 + w)
	if !(squaredSin > 1e-14) || halfChord.Cross(rise).Len() <= 1e-9*halfChord.Dot(halfChord) {
		return Arc{}, false
	}
	u, half := rise.Scale(w/squaredSin), math.Acos(w)
	return Arc{
		Center: c.Start().Add(halfChord).AddScaled(u, -w),
		U:      u, V: halfChord.Scale(1 / math.Sqrt(squaredSin)),
		Start: -half, Sweep: 2 * half,
	}, true
}

func (c Curve) chordAndRise() (halfChord, rise geom.Point) {
	halfChord = c.Points[2].Sub(c.Points[0]).Scale(0.5)
	return halfChord, c.Points[1].Sub(c.Points[0]).Sub(halfChord)
}

// Circle returns the circular arc through the ends and the middle of a conic, and a bound on the
// distance between the two. U and V are perpendicular and as long as the radius, and Sweep is
// positive. The bound is +Inf for a curve that is no elliptic arc.
func (c Curve) Circle() (arc Arc, deviation float64) {
	if c.Degree() != 2 || c.Weights == nil {
		return Arc{}, math.Inf(1)
	}
	w := c.ConicWeight()
	halfChord, rise := c.chordAndRise()
	h, along := halfChord.Len(), halfChord.Unit()
	skew := rise.Dot(along)
	up := rise.AddScaled(along, -skew)
	height := up.Len() * w / (1 + w)
	if !(w < 1 && height > 1e-9*h && height < h) {
		return Arc{}, math.Inf(1)
	}
	half, radius := 2*math.Atan2(height, h), (h*h+height*height)/(2*height)
	arc = Arc{
		Center: c.Start().Add(halfChord).AddScaled(up.Unit(), height-radius),
		U:      up.Unit().Scale(radius), V: along.Scale(radius),
		Start: -half, Sweep: 2 * half,
	}
	// Removing the skew moves no point by more than skew·w/(1+w). What remains is two symmetric
	// conics with a common top. At one parameter both are equally high if their weights are equal,
	// and a change δ of the weight moves a point by at most δ·(2h + height)/4.
	cos := (h*h - height*height) / (h*h + height*height)
	return arc, math.Abs(skew)*w/(1+w) + math.Abs(w-cos)*(2*h+height)/4
}

// Principal returns the same arc with U along the major axis and V along the minor one.
func (a Arc) Principal() Arc {
	turn := math.Atan2(2*a.U.Dot(a.V), a.U.Dot(a.U)-a.V.Dot(a.V)) / 2
	sin, cos := math.Sincos(turn)
	a.U, a.V, a.Start = a.U.Scale(cos).AddScaled(a.V, sin), a.V.Scale(cos).AddScaled(a.U, -sin), a.Start-turn
	return a
}
