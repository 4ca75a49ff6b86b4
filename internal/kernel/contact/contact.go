// Package contact is the method of package intersect, with the steps that the rest of the kernel takes one by one.
//
// A piece lies within its flatness of its chord. Two pieces are therefore apart if their chords are
// farther than that, and otherwise the less flat one is halved, until both are flat against the reach.
package contact

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Span is a stretch of a path. A place on it is a piece's index plus that piece's parameter.
// On a closed path, To may go on past the end.
type Span struct{ From, To float64 }

// Contact is as in package intersect.
type Contact struct {
	A, B    Span
	At      geom.Point
	Crosses bool

	gap float64
}

// Path is pieces that follow each other without a gap.
type Path []bezier.Curve

func (p Path) isClosed() bool { return p[0].Start() == p[len(p)-1].End() }

func (p Path) validate(reach float64) error {
	if len(p) == 0 {
		return errors.New("a path needs a piece")
	}
	for i, c := range p {
		if err := c.Validate(); err != nil {
			return fmt.Errorf("piece %d: %w", i, err)
		}
		if finest := net.Rounding * geom.BoxOf(c.Points...).Reach(); !(reach >= finest && reach > 0) || math.IsInf(reach, 1) {
			return fmt.Errorf("the reach is %g, but these coordinates need one of at least %.2g", reach, finest)
		}
	}
	return nil
}

// Paths returns the contacts of two paths, in order along the first.
func Paths(ctx context.Context, a, b Path, reach float64) ([]Contact, error) {
	if err := errors.Join(a.validate(reach), b.validate(reach)); err != nil {
		return nil, err
	}
	return contactsOf(ctx, a, b, reach, func(int, int) bool { return true })
}

func contactsOf(ctx context.Context, a, b Path, reach float64, compares func(i, k int) bool) (found []Contact, err error) {
	tree := index.New(ctx, b)
	for i := 0; i < len(a) && ctx.Err() == nil; i++ {
		tree.Near(a[i], reach, func(k int) bool {
			if compares(i, k) {
				found = appendShifted(found, Pieces(a[i], b[k], reach), i, k)
			}
			return ctx.Err() == nil
		})
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return Join(found, a, b), nil
}

// Fold is the length, in reaches, from which two sides of a joint that stay within reach make a contact: a wedge of 0.3°.
const Fold = 200

// Self returns the contacts of a path with itself, each once, with A before B. Two points that are
// near only because little of the path lies between them make none, unless it is folded there.
func Self(ctx context.Context, p Path, reach float64) ([]Contact, error) {
	if err := p.validate(reach); err != nil {
		return nil, err
	}
	var parts Path
	var places []float64
	for i, c := range p {
		for _, span := range Unlooped(c) {
			parts, places = append(parts, c.Slice(span.From, span.To)), append(places, float64(i)+span.From)
		}
	}
	places = append(places, float64(len(p)))
	all, err := contactsOf(ctx, parts, parts, reach, func(i, k int) bool { return i < k })
	all = joinOverSeam(all, parts)
	onPath := func(place float64) float64 {
		laps := math.Floor(place / float64(len(parts)))
		i, t := math.Modf(place - laps*float64(len(parts)))
		return laps*float64(len(p)) + places[int(i)] + t*(places[int(i)+1]-places[int(i)])
	}
	var found []Contact
	for _, c := range all {
		from, to := parts.at(c.A.From), parts.at(c.A.To)
		folds := from.Dist(to) > Fold*reach && max(from.Dist(parts.at(c.B.To)), to.Dist(parts.at(c.B.From))) <= 2*reach
		if folds || !c.A.meets(c.B, parts.period()) {
			c.A, c.B = Span{onPath(c.A.From), onPath(c.A.To)}, Span{onPath(c.B.From), onPath(c.B.To)}
			found = append(found, c)
		}
	}
	return found, err
}

// joinOverSeam unites the two halves of a closed path's contact with itself at its seam. The half that ends the path
// has been found the other way round from the half that starts it.
func joinOverSeam(found []Contact, p Path) []Contact {
	turned := false
	for i, c := range found {
		if p.isClosed() && c.B.To >= p.period()-slip && !c.A.meets(c.B, p.period()) {
			found[i].A, found[i].B = c.B, c.A
			turned = true
		}
	}
	if !turned {
		return found
	}
	found = Join(found, p, p)
	for i, c := range found {
		if c.A.From > c.B.From {
			found[i].A, found[i].B = c.B, c.A
		}
	}
	slices.SortStableFunc(found, func(c, d Contact) int { return cmp.Compare(c.A.From, d.A.From) })
	return found
}

// Unlooped divides a piece's parameter into spans on which it cannot meet itself, since all its
// tangents there lean one way. A span about a cusp is left when it is tiny.
func Unlooped(c bezier.Curve) []Span { return appendUnlooped(nil, c, Span{0, 1}) }

func appendUnlooped(spans []Span, c bezier.Curve, s Span) []Span {
	const tiny = 1.0 / 1024
	chord, advances := c.End().Sub(c.Start()), true
	for i, p := range c.Points[1:] {
		advances = advances && (p == c.Points[i] || p.Sub(c.Points[i]).Dot(chord) > 0)
	}
	if advances || c.Degree() < 3 || s.To-s.From < tiny { // a conic has no loop
		return append(spans, s)
	}
	before, after := c.Split(0.5)
	middle := (s.From + s.To) / 2
	return appendUnlooped(appendUnlooped(spans, before, Span{s.From, middle}), after, Span{middle, s.To})
}

func appendShifted(found, more []Contact, i, k int) []Contact {
	for _, c := range more {
		found = append(found, c.Shifted(i, k))
	}
	return found
}

// Shifted turns a contact of two pieces into one of paths in which they have these indices.
func (c Contact) Shifted(i, k int) Contact {
	c.A = Span{c.A.From + float64(i), c.A.To + float64(i)}
	c.B = Span{c.B.From + float64(k), c.B.To + float64(k)}
	return c
}

// period returns the number of pieces of a closed path, and otherwise 0.
func (p Path) period() float64 {
	if p.isClosed() {
		return float64(len(p))
	}
	return 0
}

// slip is the rounding of a place.
const slip = 1e-9

// shiftToMeet returns the laps by which t must move to touch s.
func (s Span) shiftToMeet(t Span, period float64) (shift float64, ok bool) {
	for _, shift := range [3]float64{0, period, -period} {
		if t.From+shift <= s.To+slip && s.From <= t.To+shift+slip {
			return shift, true
		}
	}
	return 0, false
}

func (s Span) meets(t Span, period float64) bool {
	_, ok := s.shiftToMeet(t, period)
	return ok
}

func (s Span) with(t Span, period float64) Span {
	shift, _ := s.shiftToMeet(t, period)
	s = Span{min(s.From, t.From+shift), max(s.To, t.To+shift)}
	if s.From < 0 {
		return Span{s.From + period, s.To + period}
	}
	return s
}

// absorb unites another contact with c, if they touch on both paths.
func (c *Contact) absorb(d Contact, periodA, periodB float64) bool {
	if !c.A.meets(d.A, periodA) || !c.B.meets(d.B, periodB) {
		return false
	}
	c.A, c.B = c.A.with(d.A, periodA), c.B.with(d.B, periodB)
	if d.gap < c.gap {
		c.At, c.gap = d.At, d.gap
	}
	return true
}

// merged unites the contacts that touch on both paths.
func merged(found []Contact, periodA, periodB float64) []Contact {
	for count := -1; count != len(found) && len(found) > 1; {
		count = len(found)
		slices.SortStableFunc(found, func(c, d Contact) int { return cmp.Compare(c.A.From, d.A.From) })
		var done, open []Contact // the open ones may still grow: they reach the present place, or the seam
		for _, c := range found {
			open = slices.DeleteFunc(open, func(d Contact) bool {
				passed := d.A.To+slip < c.A.From && d.A.From > slip
				if passed {
					done = append(done, d)
				}
				return passed
			})
			taken := false
			for k := 0; k < len(open) && !taken; k++ {
				taken = open[k].absorb(c, periodA, periodB)
			}
			if !taken {
				open = append(open, c)
			}
		}
		found = append(done, open...)
	}
	return found
}

// Join unites contacts of pieces, with their places on two paths, into those of the paths, and tells which cross.
func Join(found []Contact, a, b Path) []Contact {
	found = merged(found, a.period(), b.period())
	slices.SortStableFunc(found, func(c, d Contact) int { return cmp.Compare(c.A.From, d.A.From) })
	for i := range found {
		if c := &found[i]; a.GoesOn(c.A) && b.GoesOn(c.B) {
			c.Crosses = crosses(a, c.A, b, c.B)
		}
	}
	return found
}

// crosses reports whether two paths change sides in a contact. A path that turns back there, as at a cusp, has no
// clear sides, so they are judged by the path that advances farther.
func crosses(a Path, onA Span, b Path, onB Span) bool {
	if a.Chord(onA) < b.Chord(onB) {
		return crosses(b, onB, a, onA)
	}
	return a.side(onA, b.at(onB.From))*a.side(onA, b.at(onB.To)) < 0
}

// Chord returns the distance between the ends of a span.
func (p Path) Chord(s Span) float64 { return p.at(s.From).Dist(p.at(s.To)) }

// GoesOn reports whether the path continues beyond both ends of a span.
func (p Path) GoesOn(s Span) bool {
	if p.isClosed() {
		return s.To-s.From < float64(len(p))-slip
	}
	return s.From > slip && s.To < float64(len(p))-slip
}

func (p Path) at(place float64) geom.Point {
	if place >= float64(len(p)) && !p.isClosed() {
		return p[len(p)-1].End()
	}
	i, t := math.Modf(place)
	return p[int(i)%len(p)].At(t)
}

// side is positive for a point to the left of the path near a span. Beyond a corner, the mean of its two directions decides.
func (p Path) side(s Span, q geom.Point) float64 {
	nearest, at, parameter := math.Inf(1), 0, 0.0
	for i := int(s.From); i <= int(s.To); i++ {
		if t, d := p[i%len(p)].Closest(q); d < nearest {
			nearest, at, parameter = d, i%len(p), t
		}
	}
	start, end := p[at].Tangents()
	direction := p[at].Derivatives(parameter, 1)[1]
	if parameter < slip {
		_, arriving := p[(at+len(p)-1)%len(p)].Tangents()
		direction = start.Add(arriving)
	} else if parameter > 1-slip {
		leaving, _ := p[(at+1)%len(p)].Tangents()
		direction = end.Add(leaving)
	}
	return direction.Cross(q.Sub(p[at].At(parameter))).Z
}

// Slice returns the part of a path in a span, which may run on over a closed path's seam.
func (p Path) Slice(s Span) (pieces []bezier.Curve) {
	for i := int(s.From); float64(i) < s.To; i++ {
		piece := p[i%len(p)]
		from := max(s.From-float64(i), 0)
		to := min(s.To-float64(i), 1)
		if from > 0 || to < 1 {
			piece = piece.Slice(from, to)
		}
		pieces = append(pieces, piece)
	}
	return pieces
}
