package svg

import (
	"math"

	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// pathEncoder writes curves as path data, in the fewest digits that its slack allows.
type pathEncoder struct {
	toUser    geom.Transform
	slack     float64 // in user units, like the next two; 0 for all the digits
	noise     float64
	deviation float64

	data     []byte
	decimals int
	worst    float64 // of the current curve's arcs
}

func (e *pathEncoder) appendCurve(data []byte, c md.Curve) []byte {
	exact := digits.Within(e.noise)
	// A leg's length in user units is at least its length in the drawing times this.
	shrink := math.Abs(e.toUser.Determinant()) / math.Hypot(e.toUser.X.Len(), e.toUser.Y.Len())
	if e.decimals = exact; e.slack > 0 {
		e.decimals = min(digits.Within(digits.Slack(c, e.slack/shrink)*shrink), exact)
	}
	for {
		e.data, e.worst = data, digits.Error(e.decimals)
		e.encode(c)
		// An arc magnifies the rounding of its ends and radii, so it may need another digit.
		if e.worst <= max(e.slack, 1000*e.noise) || e.decimals >= min(exact+4, digits.All) {
			e.deviation = max(e.deviation, e.worst)
			return e.data
		}
		e.decimals++
	}
}

func (e *pathEncoder) numbers(command byte, values ...float64) {
	for _, v := range values {
		e.data, command = digits.Append(append(e.data, command), v, e.decimals), ' '
	}
}

func (e *pathEncoder) encode(c md.Curve) {
	var p [4]geom.Point
	for i, piece := range c.Segments() {
		d := piece.Degree()
		for j, q := range piece.Points {
			p[j] = e.toUser.Apply(q)
		}
		if i == 0 {
			e.numbers('M', p[0].X, p[0].Y)
		}
		switch {
		case len(c.Points) == 1: // some programs drop a dot that is only a move and a Z
			e.data = append(e.data, "h0"...)
			return
		case d == 1 && c.Closed && i == len(c.Degrees)-1:
		case d == 1 && e.round(p[0]).Y == e.round(p[1]).Y:
			e.numbers('H', p[1].X)
		case d == 1 && e.round(p[0]).X == e.round(p[1]).X:
			e.numbers('V', p[1].Y)
		case d == 1:
			e.numbers('L', p[1].X, p[1].Y)
		case d == 3:
			e.numbers('C', p[1].X, p[1].Y, p[2].X, p[2].Y, p[3].X, p[3].Y)
		case piece.Rational():
			e.arc(bezier.Conic(geom.Pt(p[0].X, p[0].Y), geom.Pt(p[1].X, p[1].Y), geom.Pt(p[2].X, p[2].Y), piece.ConicWeight()))
		default:
			e.numbers('Q', p[1].X, p[1].Y, p[2].X, p[2].Y)
		}
	}
	if c.Closed {
		e.data = append(e.data, 'Z')
	}
}

func (e *pathEncoder) round(p geom.Point) geom.Point {
	return geom.Pt(digits.Round(p.X, e.decimals), digits.Round(p.Y, e.decimals))
}

// arc writes an elliptic conic, and measures it as a reader will rebuild it.
func (e *pathEncoder) arc(c bezier.Curve) {
	w, p := c.ConicWeight(), c.Points
	if w < 0.25 { // near a half turn, the ends and radii hardly fix the centre
		middle := c.At(0.5)
		e.arc(bezier.Conic(p[0], p[0].Lerp(p[1], w/(1+w)), middle, math.Sqrt((1+w)/2)))
		e.arc(bezier.Conic(middle, p[2].Lerp(p[1], w/(1+w)), p[2], math.Sqrt((1+w)/2)))
		return
	}
	leg := max(p[0].Dist(p[1]), p[1].Dist(p[2]))
	// A change δ of the weight moves a conic by at most δ·leg/(4·weight).
	asParabola := math.Abs(1-w) * leg / (4 * w)
	ellipse, ok := c.Ellipse()
	if !ok || asParabola <= e.noise {
		e.numbers('Q', p[1].X, p[1].Y, p[2].X, p[2].Y)
		e.worst = max(e.worst, digits.Error(e.decimals)+asParabola)
		return
	}
	ellipse = ellipse.Principal()
	radii, sweep := geom.Pt(ellipse.U.Len(), ellipse.V.Len()), ellipse.U.Cross(ellipse.V).Z > 0
	if circle, off := c.Circle(); off <= 100*e.noise {
		radii = geom.Pt(circle.U.Len(), circle.U.Len())
	}
	radii = e.round(radii)
	angleDecimals, angle := max(e.decimals+int(math.Log10(radii.X+1))-1, 0), 0.0
	if radii.X != radii.Y {
		angle = digits.Round(math.Atan2(ellipse.U.Y, ellipse.U.X)*180/math.Pi, angleDecimals)
	}
	e.numbers('A', radii.X, radii.Y)
	e.data = append(digits.Append(append(e.data, ' '), angle, angleDecimals), " 0 0"...)
	if sweep {
		e.data[len(e.data)-1] = '1'
	}
	e.numbers(' ', p[2].X, p[2].Y)
	off := leg + digits.Error(e.decimals)
	if read, ok := endpointArc(e.round(p[0]), e.round(p[2]), radii, angle, false, sweep); ok && read.Sweep < 3 {
		weight := math.Cos(read.Sweep / 2)
		control := e.round(p[0]).Lerp(e.round(p[2]), 0.5).AddScaled(read.U, math.Sin(read.Sweep/2)*math.Tan(read.Sweep/2))
		off = max(digits.Error(e.decimals), control.Dist(p[1])) + math.Abs(weight-w)*leg/(4*min(w, weight))
	}
	e.worst = max(e.worst, off)
}
