package mdpack

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/internal/conics"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// planner decides how each curve is coded. It builds what a reader would, with the reader's own
// code, and takes a circle, an arc or a copy only if that is within the slack, or without slack, the same.
type planner struct {
	slack, deviation float64
	copies           copyFinder
	current          plan
}

// draft is a curve while its parts are chosen.
type draft struct {
	layout
	given   *md.Curve
	rounded md.Curve       // the numbers of its literal segments
	pieces  []bezier.Curve // of the given curve, if it has conics
	isArc   []bool         // for each of those: a radius can stand for it
	slack   float64
	// fine is the slack of a copy that is less than the whole curve, and so might put an arc that has no radius out of round.
	fine      float64
	deviation float64
	byFactors float64 // the part of that which comes from rounding intervals and conic factors
}

// plan returns that of the next curve, which is valid until the next call. History is the stream's.
func (p *planner) plan(c *md.Curve, keepStart bool, history []segment) *plan {
	p.current = plan{parts: p.current.parts[:0]}
	var pieces []bezier.Curve
	if c.Conics != nil && c.Weights == nil {
		pieces = c.Bezier().Pieces
	}
	if c.Closed && pieces != nil && p.planCircle(c, pieces, keepStart) {
		return &p.current
	}
	const forFactors = 0.1 // of the slack, which their rounding may add to a copy's
	slack := 0.0
	if p.slack > 0 {
		slack = digits.Slack(*c, (1-forFactors)*p.slack)
	}
	d := newDraft(c, pieces, slack, history)
	p.copies.begin(c)
	for i := 0; i < len(c.Degrees); {
		next, ok := p.copies.find(d, i)
		if !ok {
			next = d.literal(i)
		}
		p.current.parts = append(p.current.parts, next)
		for range next.count {
			p.copies.add(d.base+i, next.motion.moved)
			i++
		}
	}
	p.current.curve, p.deviation = *d.curve, max(p.deviation, d.deviation)
	return &p.current
}

func newDraft(c *md.Curve, pieces []bezier.Curve, slack float64, history []segment) *draft {
	const literalShare = 0.4 // of the slack: an arc or a copy adds to the rounding of the points that it hangs from
	d := &draft{given: c, pieces: pieces, isArc: make([]bool, len(pieces)), slack: slack, fine: slack}
	for i, piece := range pieces {
		_, off := piece.Circle()
		standsAlone := entry(c.Shared, i, 0) == 0 && entry(c.Shared, (i+len(pieces)-1)%len(pieces), 0) == 0
		d.isArc[i] = standsAlone && off <= 1e-9*piece.Start().Dist(piece.End()) && geom.BoxOf(piece.Points...).Size().Z == 0
		if !d.isArc[i] {
			d.fine = min(d.fine, digits.ArcSlack(pieces, i))
		}
	}
	d.rounded, d.deviation, d.byFactors = digits.Shorten(*c, literalShare*slack, roundInBinary, func(i int) bool { return d.isArc[i] })
	built := d.rounded
	built.Points, built.Conics = make([]geom.Point, len(c.Points)), slices.Clone(built.Conics)
	built.Points[0] = d.rounded.Points[0]
	d.layout = layout{curve: &built, history: appendSegments(history, &built), base: len(history), filled: 1}
	return d
}

func appendSegments(history []segment, c *md.Curve) []segment {
	first := 0
	for i, degree := range c.Degrees {
		history = append(history, segment{curve: c, index: int32(i), first: int32(first)})
		first += degree - entry(c.Shared, i, 0)
	}
	return history
}

// roundInBinary rounds a number above 0 by at most a share of itself.
func roundInBinary(x, share float64) float64 {
	step := math.Ldexp(1, math.Ilogb(2*share*x))
	if !(step > 0x1p-52*x) {
		return x
	}
	return math.Round(x/step) * step
}

// undo takes back what has been built from segment i on, for some segments.
func (d *draft) undo(i, count, filled int) {
	d.filled = filled
	for k := i; k < i+count; k++ {
		d.segment(k).radius = 0
		setEntry(&d.curve.Conics, len(d.curve.Degrees), k, entry(d.rounded.Conics, k, 1), 1)
	}
}

// misses bounds how far segment i, as built, is from the given one. It is +Inf unless their factors agree.
func (d *draft) misses(i int) (off float64) {
	g := d.segment(i)
	given := segment{curve: d.given, index: g.index, first: g.first}
	if g.radius != 0 && d.pieces != nil && d.isArc[i] {
		built := conics.Conic{Points: [3]geom.Point{g.point(0, false), g.point(1, false), g.point(2, false)}, Weight: g.conic()}
		if off = conics.Of(d.pieces[i]).Distance(built); math.IsNaN(off) {
			return math.Inf(1)
		}
		return off
	}
	if g.radius != 0 || g.conic() != entry(d.rounded.Conics, i, 1) {
		return math.Inf(1)
	}
	for j := range g.degree() + 1 {
		if p, q := g.point(j, false), given.point(j, false); p != q {
			off = max(off, p.Dist(q), math.SmallestNonzeroFloat64)
		}
	}
	return off
}

// literal builds segment i from its own numbers, with the next if they are one arc.
func (d *draft) literal(i int) part {
	if entry(d.isArc, i, false) {
		for _, count := range [2]int{2, 1} {
			if p, ok := d.arc(i, count); ok {
				return p
			}
		}
	}
	g := d.segment(i)
	for j := 1; j <= g.degree(); j++ {
		d.put(g, j, d.rounded.Points[(int(g.first)+j)%len(d.rounded.Points)])
	}
	return part{count: 1, from: -1}
}

// arc builds one or two segments from the shortest radius that serves.
func (d *draft) arc(i, count int) (part, bool) {
	if !entry(d.isArc, i+count-1, false) || math.Abs(d.given.Conics[i]-d.given.Conics[i+count-1]) > 1e-9 {
		return part{}, false
	}
	circle, _ := d.pieces[i].Circle()
	start, middle, filled := d.segment(i).point(0, false), d.pieces[i].At(float64(count)/2), d.filled
	end := d.rounded.Points[(int(d.segment(i).first)+2*count)%len(d.rounded.Points)]
	sign, u, v := math.Copysign(1, circle.U.Cross(circle.V).Z), start.Sub(middle), end.Sub(middle)
	p := part{count: count, from: -1, form: oneArc}
	radii := shortForms(circle.U.Len(), d.slack)
	switch sweep := 2 * circle.Sweep; {
	case count == 2 && math.Abs(sweep-math.Pi) < 1e-4:
		p.form, radii = halfPair, []float64{1}
	case count == 2:
		p.form = shortPair + arcForm(index(sweep > math.Pi))
		fallthrough
	default: // the ends may have moved too far for the true radius
		radii = append(radii, shortForms(u.Len()*v.Len()*start.Dist(end)/(2*u.Cross(v).Len()), d.slack/8)...)
	}
	for _, radius := range radii {
		p.radius = sign * radius
		d.putArcs(i, &p, end)
		if off := max(d.misses(i), d.misses(i+count-1)); off <= d.slack && radius > 0 {
			d.deviation = max(d.deviation, off)
			return p, true
		}
		d.undo(i, count, filled)
	}
	return part{}, false
}

// shortForms returns what to try for a length: the decimal that it is but for the rounding of
// arithmetic, if that is short, and then its roundings within the slack.
func shortForms(x, slack float64) (forms []float64) {
	const drawn, arithmetic = 1e-7, 1e-11 // shares of it
	if short := digits.Relative(x, drawn); math.Abs(short-x) <= arithmetic*x {
		forms = append(forms, short)
	}
	if slack > 0 {
		forms = append(forms, digits.Round(x, digits.Within(slack)), digits.Round(x, digits.Within(slack/100)))
	}
	return forms
}

// planCircle reports whether a closed curve is a circle that may start to the right of its centre.
func (p *planner) planCircle(c *md.Curve, pieces []bezier.Curve, keepStart bool) bool {
	if c.Degree() > 2 || slices.Min(c.Degrees) < 2 || isSpatial(c.Points) {
		return false
	}
	list := make([]conics.Conic, len(pieces))
	for i, piece := range pieces {
		list[i] = conics.Of(piece)
	}
	within := max(p.slack/4, 1e-11*geom.BoxOf(c.Points...).Reach())
	arc, count := conics.Gather(list, within)
	if count < len(list) || !conics.IsWhole(arc) {
		return false
	}
	ring, off := conics.Ring(list, arc, within)
	radii := shortForms(ring.U.X, within)
	if ring.U.Y != 0 || math.Abs(ring.V.Y) != ring.U.X || !(radii[0] > 0) {
		return false
	}
	center, radius := digits.RoundPoint(ring.Center, digits.Within(within)), math.Copysign(radii[0], ring.V.Y)
	off += center.Dist(ring.Center) + math.Abs(radii[0]-ring.U.X)
	if built := circle(center, radius); slices.Equal(built.Points, c.Points) && slices.Equal(built.Conics, c.Conics) &&
		slices.Equal(built.Shared, c.Shared) && c.Intervals == nil {
		off = 0
	} else if keepStart || !(off <= p.slack) || p.slack == 0 {
		return false
	}
	p.current.center, p.current.radius, p.deviation = center, radius, max(p.deviation, off)
	return true
}
