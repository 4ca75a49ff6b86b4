package pathwriter

import (
	"math"

	"github.com/mdspline/mdspline/formats/internal/conics"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// arcCommand holds the arguments of an A command.
type arcCommand struct {
	radii        geom.Point
	angle        float64
	large, sweep bool
	end          geom.Point
	decimals     int // of the radii
}

// drawnDecimals is how many more decimals than the points a radius may have, if they make it exact.
const drawnDecimals = 3

// writeArcs writes the waiting conic segments as the fewest arcs that it can.
func (e *Encoder) writeArcs() {
	for list := e.arcs; len(list) > 0; {
		arc, count := conics.Gather(list, e.allowed()/4)
		if count == len(e.arcs) && e.curve.anyStart && conics.IsWhole(arc) {
			e.ring(conics.Ring(list, arc, e.allowed()/4))
			break
		}
		e.begin(list[0].Points[0])
		for ; count > 1 && !e.tryArc(list[:count], arc); count-- {
			arc.Sweep -= list[count-1].Sweep()
		}
		if count <= 1 {
			e.conic(list[0])
		}
		list = list[max(count, 1):]
	}
	e.arcs = e.arcs[:0]
}

// tryArc writes several conic segments as one arc, if the arc that a reader rebuilds from the rounded numbers is close
// enough to them.
func (e *Encoder) tryArc(list []conics.Conic, arc bezier.Arc) bool {
	const (
		nearHalf, nearWhole = 0.2, 0.2 // radians; there the ends and the radii hardly fix the centre
		half                = 1e-4
	)
	fromHalf := math.Abs(arc.Sweep - math.Pi)
	isHalf := fromHalf < half
	if fromHalf < nearHalf && !isHalf || arc.Sweep > 2*math.Pi-nearWhole {
		return false
	}
	a := e.commandFor(arc.Principal(), list[len(list)-1].Points[2], isHalf)
	off := e.misses(a, list)
	if off <= e.allowed() {
		e.arc(a, off)
	}
	return off <= e.allowed()
}

// conic writes a single conic segment.
func (e *Encoder) conic(c conics.Conic) {
	const lightest = 0.1 // 168°; beyond it, the ends and the radii hardly fix the centre
	if c.Weight < lightest {
		first, second := c.Halves()
		e.conic(first)
		e.conic(second)
		return
	}
	asParabola := c.Distance(conics.Conic{Points: c.Points, Weight: 1})
	ellipse, ok := c.Curve().Ellipse()
	if !ok || asParabola <= e.Noise {
		e.bezier(c.Points[:])
		e.curve.deviation = max(e.curve.deviation, digits.Error(e.Decimals)+asParabola)
		return
	}
	if circle, off := c.Curve().Circle(); off <= 100*e.Noise { // This gives a flat arc's radius more accurately.
		ellipse = circle
	} else {
		ellipse = ellipse.Principal()
	}
	a := e.commandFor(ellipse, c.Points[2], false)
	e.arc(a, e.misses(a, []conics.Conic{c}))
}

// commandFor rounds the numbers of an arc whose axes are perpendicular. The radii of half an ellipse are rounded down:
// a reader scales up radii that are too small, whereas a slight excess moves the centre a long way.
func (e *Encoder) commandFor(arc bezier.Arc, end geom.Point, isHalf bool) arcCommand {
	radii := geom.Pt(arc.U.Len(), arc.V.Len())
	a := arcCommand{large: arc.Sweep > math.Pi && !isHalf, sweep: arc.U.Cross(arc.V).Z > 0, end: e.round(end), decimals: e.Decimals}
	if e.isDrawn(radii.X) && e.isDrawn(radii.Y) {
		a.decimals = min(e.Decimals+drawnDecimals, digits.All)
	}
	a.radii = geom.Pt(digits.Round(radii.X, a.decimals), digits.Round(radii.Y, a.decimals))
	if a.radii.X != a.radii.Y {
		a.angle = digits.Round(math.Mod(math.Atan2(arc.U.Y, arc.U.X)*180/math.Pi+360, 180), e.angleDecimals(a))
	}
	if a.angle == 90 {
		a.radii = geom.Pt(a.radii.Y, a.radii.X)
		a.angle = 0
	}
	if isHalf {
		turn := geom.Rotation(-a.angle * math.Pi / 180)
		chord := turn.Vector(a.end.Sub(e.text.at).Scale(0.5))
		if reach := math.Hypot(chord.X/a.radii.X, chord.Y/a.radii.Y); reach < 1-1e-15 {
			short := digits.Error(a.decimals)
			a.radii = geom.Pt(digits.Round(a.radii.X*reach-short, a.decimals), digits.Round(a.radii.Y*reach-short, a.decimals))
		}
	}
	return a
}

// isDrawn reports whether a radius is a short decimal number, apart from floating-point error.
func (e *Encoder) isDrawn(radius float64) bool {
	decimals := e.Decimals + drawnDecimals
	return decimals < digits.Within(1e4*e.Noise) && math.Abs(digits.Round(radius, decimals)-radius) <= 100*e.Noise
}

func (e *Encoder) angleDecimals(a arcCommand) int {
	return max(e.Decimals+int(math.Log10(math.Abs(a.radii.X-a.radii.Y)+1))-1, 0)
}

// misses bounds the distance between some conics and an arc as a reader will rebuild it.
func (e *Encoder) misses(a arcCommand, list []conics.Conic) float64 {
	if read, ok := pathdata.EndpointArc(e.text.at, a.end, a.radii, a.angle, a.large, a.sweep); ok && a.radii.X > 0 && a.radii.Y > 0 {
		if off := conics.Distance(list, read); off < math.Inf(1) {
			return off
		}
	}
	length := digits.Error(e.Decimals)
	for _, c := range list {
		length += c.Points[0].Dist(c.Points[1]) + c.Points[1].Dist(c.Points[2])
	}
	return length
}

func (e *Encoder) arc(a arcCommand, off float64) {
	flag := func(set bool) argument {
		if set {
			return constant(1, 0)
		}
		return constant(0, 0)
	}
	// The flags keep their separators, without which several programs misread them.
	t := &e.text
	t.command('A', a.end, constant(a.radii.X, a.decimals), constant(a.radii.Y, a.decimals), constant(a.angle, e.angleDecimals(a)),
		flag(a.large), flag(a.sweep), t.x(a.end), t.y(a.end))
	e.curve.degree = 0
	e.curve.deviation = max(e.curve.deviation, off)
}

// ring writes a whole ellipse as two halves. Off is how far the ellipse already is from the source curve.
func (e *Encoder) ring(ring bezier.Arc, off float64) {
	if radius := ring.U.Len(); e.isDrawn(radius) && ring.U.Y == 0 { // The ends need as many decimals as the exact radius.
		center := e.round(ring.Center)
		off += center.Dist(ring.Center)
		ring.Center = center
		e.Decimals += drawnDecimals
	} else { // Round the centre and the axis, so that the ends are exactly two radii apart.
		center := e.round(ring.Center)
		u := e.round(ring.U)
		off += center.Dist(ring.Center) + u.Dist(ring.U)
		if ring.U.Len() == ring.V.Len() {
			ring.V = ring.V.Unit().Scale(u.Len())
		}
		ring.Center, ring.U = center, u
	}
	e.begin(ring.At(0))
	for ring.Sweep = math.Pi; ring.Start < 2*math.Pi; ring.Start += math.Pi {
		quarters := ring.Curves()
		a := e.commandFor(ring, quarters[1].End(), true)
		e.arc(a, off+e.misses(a, []conics.Conic{conics.Of(quarters[0]), conics.Of(quarters[1])}))
	}
}
