package pathdata

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// EndpointArc converts an arc from SVG's endpoint form to centre form. It works in the frame in which the ellipse is
// the unit circle, where half the chord is the sine of half the sweep. It fails for an arc that is to be drawn as a
// line.
func EndpointArc(from, to, radii geom.Point, degrees float64, large, sweep bool) (bezier.Arc, bool) {
	frame := geom.Rotation(math.Mod(degrees, 360) * math.Pi / 180)
	half := to.Sub(from).Scale(0.5)
	rx := math.Abs(radii.X)
	ry := math.Abs(radii.Y)
	chord := geom.Pt(half.Dot(frame.X)/rx, half.Dot(frame.Y)/ry)
	sin := chord.Len() // the sine of half the sweep
	if !(sin > 1e-9 || large && sin > 0) || math.IsInf(sin, 0) {
		return bezier.Arc{}, false
	}
	chord = chord.Unit()
	// Radii that are too small are scaled up until the ellipse spans the chord. The threshold allows for the rounding
	// error that relative coordinates leave in the chord.
	if sin > 1-1e-14-1e-15*from.MaxAbs()/min(rx, ry) {
		rx, ry, sin = rx*sin, ry*sin, 1
	}
	cos := math.Sqrt((1 - sin) * (1 + sin))
	if large {
		cos = -cos
	}
	bulge := geom.Pt(chord.Y, -chord.X)
	if !sweep {
		bulge = bulge.Scale(-1)
	}
	toUser := func(v geom.Point) geom.Point { return frame.X.Scale(v.X*rx).AddScaled(frame.Y, v.Y*ry) }
	angle := math.Atan2(sin, cos)
	u := toUser(bulge)
	return bezier.Arc{Center: from.Add(half).AddScaled(u, -cos), U: u, V: toUser(chord), Start: -angle, Sweep: 2 * angle}, true
}
