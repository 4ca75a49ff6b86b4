package svg

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/internal/conics"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// pathEncoder writes curves as path data, in the fewest bytes that its slack allows.
type pathEncoder struct {
	toUser    geom.Transform
	slack     float64 // in user units, like the next two; 0 for all the digits
	noise     float64
	drawn     int // if above 0, decimals to try first for arcs; see digits.Drawn
	deviation float64

	text     pathText
	curve    pathCurve
	arcs     []conics.Conic // the latest segments, if they are conics, which are yet to be written
	decimals int            // of the current curve
}

// pathCurve is the state of the curve being written.
type pathCurve struct {
	started   bool
	anyStart  bool       // it is closed, and may start anywhere
	degree    int        // of the last command, if that was a Bézier curve
	handle    geom.Point // its last control point
	deviation float64
}

// appendPath appends a path's data. With keepStarts, closed curves start where they do, as dashes and markers need.
func (e *pathEncoder) appendPath(data []byte, curves []md.Curve, keepStarts bool) []byte {
	const roundedSums = 64 // that stay well within the noise
	e.text = pathText{data: data}
	exact := digits.Within(e.noise)
	for _, c := range curves {
		e.decimals = exact
		if e.slack > 0 {
			e.decimals = min(e.decimalsFor(c), exact)
		}
		next := e.decimals + 1
		if e.drawn > 0 && e.drawn < e.decimals && c.Conics != nil {
			e.decimals, next = e.drawn, e.decimals
		}
		for before := e.text; ; e.text, e.decimals, next = before, next, next+1 {
			e.text.mostRelative = math.MaxInt
			if e.decimals >= digits.All || e.noise > 1 { // differences would not be exact
				e.text.mostRelative = 0
			} else if e.slack == 0 || e.decimals >= exact-3 {
				e.text.mostRelative = roundedSums
			}
			e.encode(c, c.Closed && !keepStarts)
			// An arc magnifies the rounding of its ends and radii, so it may need another digit.
			if e.curve.deviation <= e.allowed() || e.decimals >= min(exact+4, digits.All) {
				break
			}
		}
		e.deviation = max(e.deviation, e.curve.deviation)
	}
	return e.text.data
}

func (e *pathEncoder) allowed() float64 { return max(e.slack, 1000*e.noise) }

func (e *pathEncoder) decimalsFor(c md.Curve) int {
	const inThePlane = 1.224 // √(3/2), since digits.Within allows for a third coordinate
	// A leg's length in user units is at least its length in the drawing times this.
	shrink := math.Abs(e.toUser.Determinant()) / stretchOf(e.toUser)
	return digits.Within(inThePlane * digits.Slack(c, e.slack/shrink) * shrink)
}

// stretchOf returns the most that a map of the plane lengthens a vector: its larger singular value.
func stretchOf(t geom.Transform) float64 {
	return (math.Hypot(t.X.X+t.Y.Y, t.X.Y-t.Y.X) + math.Hypot(t.X.X-t.Y.Y, t.X.Y+t.Y.X)) / 2
}

func (e *pathEncoder) encode(c md.Curve, anyStart bool) {
	e.curve = pathCurve{anyStart: anyStart}
	e.arcs = e.arcs[:0]
	if len(c.Points) == 1 { // some programs drop a dot that is only a move and a Z
		e.begin(e.inUserSpace(c.Points[0]))
		e.text.command('H', e.text.at, e.text.x(e.text.at))
		return
	}
	m, first := len(c.Degrees), 0
	if anyStart && e.slack > 0 && c.Degrees[m-1] > 1 { // the line that closes a curve takes no numbers
		first = slices.Index(c.Degrees, 1) + 1
	}
	for i, piece := range c.Segments() {
		if i >= first {
			e.segment(piece, c.Closed && first == 0 && i == m-1)
		}
	}
	if first > 0 {
		for i, piece := range c.Segments() {
			e.segment(piece, i == first-1)
			if i == first-1 {
				break
			}
		}
	}
	e.writeArcs()
	if c.Closed {
		e.text.close()
	}
}

func (e *pathEncoder) inUserSpace(p geom.Point) geom.Point {
	p = e.toUser.Apply(p)
	return geom.Pt(p.X, p.Y)
}

func (e *pathEncoder) segment(piece bezier.Curve, closes bool) {
	var p [4]geom.Point
	for j, q := range piece.Points {
		p[j] = e.inUserSpace(q)
	}
	d := piece.Degree()
	if d == 2 && piece.Rational() {
		e.arcs = append(e.arcs, conics.Conic{Points: [3]geom.Point(p[:3]), Weight: piece.ConicWeight()})
		return
	}
	e.curve.anyStart = false
	e.writeArcs()
	e.begin(p[0])
	switch {
	case d > 1:
		e.bezier(p[:d+1])
	case !closes:
		e.line(e.placed(p[1]))
	}
}

// begin moves to a curve's first point, if that is yet to be done.
func (e *pathEncoder) begin(p geom.Point) {
	if t := &e.text; !e.curve.started {
		e.curve.started = true
		t.decimals = max(t.decimals, e.decimals) // the point that it is relative to may have more
		p = e.placed(p)
		t.command('M', p, t.x(p), t.y(p))
		t.decimals = e.decimals
	}
}

func (e *pathEncoder) round(p geom.Point) geom.Point {
	return geom.Pt(digits.Round(p.X, e.decimals), digits.Round(p.Y, e.decimals))
}

// placed rounds a point that is to be written.
func (e *pathEncoder) placed(p geom.Point) geom.Point {
	rounded := e.round(p)
	e.curve.deviation = max(e.curve.deviation, rounded.Dist(p))
	return rounded
}

func (e *pathEncoder) line(to geom.Point) {
	switch t := &e.text; {
	case to.Y == t.at.Y:
		t.command('H', to, t.x(to))
	case to.X == t.at.X:
		t.command('V', to, t.y(to))
	default:
		t.command('L', to, t.x(to), t.y(to))
	}
	e.curve.degree = 0
}

func (e *pathEncoder) bezier(p []geom.Point) {
	t, d := &e.text, len(p)-1
	mirrored := t.at.Add(t.at.Sub(e.curve.handle))
	off := mirrored.Dist(p[1])
	isMirrored := e.curve.degree == d && off <= min(digits.Error(e.decimals), e.allowed())
	first := mirrored
	end := e.placed(p[d])
	if isMirrored {
		e.curve.deviation = max(e.curve.deviation, off)
	} else {
		first = e.placed(p[1])
	}
	e.curve.degree, e.curve.handle = d, first
	if d == 3 {
		e.curve.handle = e.placed(p[2])
	}
	switch second := e.curve.handle; {
	case d == 2 && isMirrored:
		t.command('T', end, t.x(end), t.y(end))
	case d == 2:
		t.command('Q', end, t.x(first), t.y(first), t.x(end), t.y(end))
	case isMirrored:
		t.command('S', end, t.x(second), t.y(second), t.x(end), t.y(end))
	default:
		t.command('C', end, t.x(first), t.y(first), t.x(second), t.y(second), t.x(end), t.y(end))
	}
}
