package distance

import (
	"context"
	"errors"
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Result encloses a distance.
type Result struct {
	Lower float64    // a point is this far from the other set
	Upper float64    // proved: no point of either set is farther from the other
	At    geom.Point // where Lower is reached
}

// Accuracy says when a distance is known well enough. The zero value asks for 1%, or 1e-10 of the
// curves' size where they all but coincide.
type Accuracy struct {
	Relative float64 // stop when Upper ≤ Lower·(1 + Relative)
	Absolute float64 // or when Upper ≤ Lower + Absolute
	// Threshold, if above 0, refines further until both bounds are on one side of it, as far as
	// rounding allows.
	Threshold float64
}

// Between is Hausdorff at the default accuracy. Where that would fail, Upper is +Inf.
func Between(a, b []bezier.Curve) Result {
	result, err := Hausdorff(context.Background(), a, b, Accuracy{})
	if err != nil {
		return Result{Upper: math.Inf(1)}
	}
	return result
}

// Hausdorff returns the two-sided distance between two sets of curves, in any order and direction,
// by branch and bound. It is +Inf if just one set is empty. It fails if the context ends, and for a
// curve that is not valid or whose weights are too far apart to measure it.
func Hausdorff(ctx context.Context, a, b []bezier.Curve, accuracy Accuracy) (Result, error) {
	if len(a) == 0 || len(b) == 0 {
		if len(a)+len(b) == 0 {
			return Result{}, nil
		}
		return Result{Lower: math.Inf(1), Upper: math.Inf(1)}, nil
	}
	p, err := prepare(a, b)
	if err != nil {
		return Result{}, err
	}
	others := [2]*index.Tree{index.New(ctx, p.sets[1]), index.New(ctx, p.sets[0])}
	s := search{ctx: ctx, Accuracy: accuracy, rounding: p.rounding}
	s.Absolute, s.Threshold, s.At = math.Ldexp(s.Absolute, p.exponent), math.Ldexp(s.Threshold, p.exponent), p.sets[0][0].Start()
	if !(s.Relative > 0) {
		s.Relative = 0.01
	}
	if !(s.Absolute > 0) {
		s.Absolute = 1e-10 * others[0].Bounds().Union(others[1].Bounds()).Diagonal()
	}
	for side, curves := range p.sets { // an early lower bound spares refining where the sets agree
		s.other = others[side]
		for i := 0; i < len(curves) && ctx.Err() == nil; i += 1 + len(curves)/256 {
			s.locate(curves[i].At(0.4))
		}
	}
	for side, curves := range p.sets {
		s.other, s.latest = others[side], 0
		for _, c := range curves {
			if err := ctx.Err(); err != nil {
				return Result{}, err
			}
			s.used, s.budget, s.origin = 0, 1<<20+64*s.other.Len(), c.Start()
			s.visit(s.lift(c, s.origin), s.locate(c.At(offCentre)), 0)
		}
	}
	if s.Upper = max(s.Upper, s.Lower) + s.rounding; math.IsNaN(s.Upper) {
		return Result{}, errors.New("the distance is beyond the reach of the arithmetic")
	}
	return p.restored(s.Result), ctx.Err()
}

// offCentre is where a curve is first looked for on the other side. Its very middle is often where others cross it.
const offCentre = 0.3

type search struct {
	Accuracy
	Result
	stack
	ctx      context.Context
	other    *index.Tree
	latest   int // the curve there that was found last
	origin   geom.Point
	rounding float64
	budget   int
}

func (s *search) enough() float64 {
	enough := max(s.Lower*(1+s.Relative), s.Lower+s.Absolute)
	if s.Threshold > 0 && s.Lower <= s.Threshold {
		enough = min(enough, max(s.Threshold-s.rounding, s.Lower*(1+1e-6)))
	}
	return max(enough, s.Lower+s.rounding)
}

// locate finds the nearest place on the other side, or any that is so near that it cannot matter.
func (s *search) locate(p geom.Point) index.Hit {
	harmless := s.enough() / 2
	h := s.other.Nearest(p, s.latest, harmless)
	if s.latest = h.Index; h.Distance > max(s.Lower, harmless) {
		s.Lower, s.At = h.Distance, p
	}
	return h
}

// visit bounds the distance from part to the other set, given a curve there that may be near it.
func (s *search) visit(part piece, near index.Hit, depth int) {
	mark := s.used
	defer func() { s.used = mark }()
	enough := s.enough()
	middle, _ := blossom.Tangent(part, 0.5)
	other := s.lift(s.other.Curve(near.Index), s.origin)
	if near.T, near.Distance = foot(other, middle, near.T, s.rounding*100+enough/10); near.Distance > s.Lower+(enough-s.Lower)/2 {
		near = s.locate(middle.Add(s.origin))
		other, enough = s.lift(s.other.Curve(near.Index), s.origin), s.enough()
	}
	from, before := foot(other, first(part), near.T, enough)
	to, after := foot(other, last(part), near.T, enough)
	bound := s.bound(part, s.slice(other, from, to), enough)
	if !(bound <= enough) { // a small part is no farther away than its middle, plus its radius
		radius := 0.0
		for _, h := range part {
			radius = max(radius, h.Point().Dist(middle))
		}
		if !(bound <= near.Distance+radius) {
			bound = near.Distance + radius
		}
	}
	if s.budget--; s.budget%1024 == 0 && s.ctx.Err() != nil {
		s.budget = -1
	}
	if bound <= enough || s.budget < 0 || depth == 60 {
		s.Upper = max(s.Upper, bound)
		return
	}
	// Where the part runs past an end of the other curve, cutting there settles one side at once.
	cut := 0.5
	for _, end := range [2]struct{ t, distance float64 }{{from, before}, {to, after}} {
		if (end.t == 0 || end.t == 1) && end.distance > enough && depth%4 != 3 {
			at, _ := blossom.Tangent(other, end.t)
			if t, _ := foot(part, at, 0.5, enough/100); t > 1e-3 && t < 1-1e-3 {
				cut = t
			}
		}
	}
	left, right := s.split(part, cut)
	s.visit(left, near, depth+1)
	s.visit(right, near, depth+1)
}
