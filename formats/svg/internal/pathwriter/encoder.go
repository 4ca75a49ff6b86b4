// Package pathwriter writes curves as SVG path data in as few bytes as it can, and measures how far the rounding of
// numbers moves them. Writing a whole file and editing one in place both use it.
package pathwriter

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/internal/conics"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Encoder writes curves as path data, in the fewest bytes that its slack allows. Its lengths are in user units.
type Encoder struct {
	ToUser geom.Transform // from the curves' coordinates to user space
	Slack  float64        // how far rounding may move a curve; with 0, all significant digits are written
	Noise  float64        // the rounding error that the coordinates already have
	Drawn  int            // if above 0, the number of decimals to try first for a curve with arcs; see digits.Drawn

	Deviation float64 // the farthest that any curve so far has moved
	Decimals  int     // the number of decimals of the current curve

	text  pathText
	curve pathCurve
	arcs  []conics.Conic // the conic segments that are waiting to be merged into arcs
}

// pathCurve is the state of the curve being written.
type pathCurve struct {
	started   bool
	anyStart  bool       // the curve is closed, and may start at any joint
	degree    int        // the degree of the last command if that was a Bézier curve, or else 0
	handle    geom.Point // that command's last control point, which S and T mirror
	deviation float64
}

// AppendPath appends the data of a path. With keepStarts, a closed curve keeps its starting point, on which dashes and
// markers depend.
func (e *Encoder) AppendPath(data []byte, curves []md.Curve, keepStarts bool) []byte {
	const roundedSums = 64 // The error of this many sums in a row stays well within the noise.
	e.text = pathText{data: data}
	exact := digits.Within(e.Noise)
	for _, c := range curves {
		e.Decimals = exact
		if e.Slack > 0 {
			e.Decimals = min(e.decimalsFor(c), exact)
		}
		next := e.Decimals + 1
		if e.Drawn > 0 && e.Drawn < e.Decimals && c.Conics != nil {
			e.Decimals, next = e.Drawn, e.Decimals
		}
		for before := e.text; ; e.text, e.Decimals, next = before, next, next+1 {
			e.text.mostRelative = math.MaxInt
			if e.Decimals >= digits.All || e.Noise > 1 { // Differences of coordinates would not be exact.
				e.text.mostRelative = 0
			} else if e.Slack == 0 || e.Decimals >= exact-3 {
				e.text.mostRelative = roundedSums
			}
			e.encode(c, c.Closed && !keepStarts)
			// An arc magnifies the rounding of its ends and radii, so it may need another digit.
			if e.curve.deviation <= e.allowed() || e.Decimals >= min(exact+4, digits.All) {
				break
			}
		}
		e.Deviation = max(e.Deviation, e.curve.deviation)
	}
	return e.text.data
}

func (e *Encoder) allowed() float64 { return max(e.Slack, 1000*e.Noise) }

func (e *Encoder) decimalsFor(c md.Curve) int {
	const inThePlane = 1.224 // √(3/2), since digits.Within allows for a third coordinate
	// A leg's length in user units is at least its length in the drawing times this.
	shrink := math.Abs(e.ToUser.Determinant()) / LargestScale(e.ToUser)
	return digits.Within(inThePlane * digits.Slack(c, e.Slack/shrink) * shrink)
}

// LargestScale returns the most by which a map of the plane lengthens a vector, which is its larger singular value.
func LargestScale(t geom.Transform) float64 {
	return (math.Hypot(t.X.X+t.Y.Y, t.X.Y-t.Y.X) + math.Hypot(t.X.X-t.Y.Y, t.X.Y+t.Y.X)) / 2
}

func (e *Encoder) encode(c md.Curve, anyStart bool) {
	e.curve = pathCurve{anyStart: anyStart}
	e.arcs = e.arcs[:0]
	if len(c.Points) == 1 { // Some programs drop a dot that is only a move and a Z.
		e.begin(e.inUserSpace(c.Points[0]))
		e.text.command('H', e.text.at, e.text.x(e.text.at))
		return
	}
	m, first := len(c.Degrees), 0
	if anyStart && e.Slack > 0 && c.Degrees[m-1] > 1 { // Start after a line, since Z draws that without numbers.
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

func (e *Encoder) inUserSpace(p geom.Point) geom.Point {
	p = e.ToUser.Apply(p)
	return geom.Pt(p.X, p.Y)
}

func (e *Encoder) segment(piece bezier.Curve, closes bool) {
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

// begin writes the move to a curve's first point, unless that has been written.
func (e *Encoder) begin(p geom.Point) {
	if t := &e.text; !e.curve.started {
		e.curve.started = true
		t.decimals = max(t.decimals, e.Decimals) // The point that the move is relative to may have more decimals.
		p = e.placed(p)
		t.command('M', p, t.x(p), t.y(p))
		t.decimals = e.Decimals
	}
}

func (e *Encoder) round(p geom.Point) geom.Point {
	return geom.Pt(digits.Round(p.X, e.Decimals), digits.Round(p.Y, e.Decimals))
}

// placed rounds a point that is to be written, and records how far it moved.
func (e *Encoder) placed(p geom.Point) geom.Point {
	rounded := e.round(p)
	e.curve.deviation = max(e.curve.deviation, rounded.Dist(p))
	return rounded
}

func (e *Encoder) line(to geom.Point) {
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

func (e *Encoder) bezier(p []geom.Point) {
	t, d := &e.text, len(p)-1
	mirrored := t.at.Add(t.at.Sub(e.curve.handle))
	off := mirrored.Dist(p[1])
	isMirrored := e.curve.degree == d && off <= min(digits.Error(e.Decimals), e.allowed())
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
