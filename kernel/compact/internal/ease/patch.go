package ease

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

// In tolerances.
const (
	patchRadius = 0.1 // so that a patch's handles are longer than rules.ShortestLeg
	mostMove    = 0.3 // a patch that would move the curve farther is not made
)

// patcher replaces each cusp, with a little of the curve on either side.
type patcher struct {
	tolerance float64
	smooth    bool
	done      []part
	ahead     []part
	moved     float64
}

func (p *patcher) run(ctx context.Context) {
	for len(p.ahead) > 0 {
		next := p.ahead[0]
		p.ahead = p.ahead[1:]
		if next.kind != cusp {
			p.done = append(p.done, next)
			continue
		}
		tip := tipOf(next.curve)
		zone := p.growForwards(p.growBackwards([]part{next}, tip), tip)
		p.done = append(p.done, p.patched(ctx, zone, tip)...)
	}
}

// tipOf returns about where a cusp turns: its point that is farthest out, between the way in and the way back.
func tipOf(c bezier.Curve) geom.Point {
	const samples = 64
	in, out := c.Tangents()
	tip := c.Start()
	for k := range samples {
		if p := c.At(float64(k+1) / samples); p.Sub(tip).Dot(in.Sub(out)) > 0 {
			tip = p
		}
	}
	return tip
}

func (p *patcher) growBackwards(zone []part, tip geom.Point) []part {
	for last := len(p.done) - 1; last >= 0 && !zone[0].afterKink && p.done[last].kind >= hard; last-- {
		before := &p.done[last]
		if share := p.shareNear(before.curve.Reverse(), tip); share < 1 {
			var near bezier.Curve
			before.curve, near = before.curve.Split(1 - share)
			return slices.Insert(zone, 0, part{curve: near, kind: hard})
		}
		zone, p.done = slices.Insert(zone, 0, *before), p.done[:last]
	}
	return zone
}

func (p *patcher) growForwards(zone []part, tip geom.Point) []part {
	for len(p.ahead) > 0 && !p.ahead[0].afterKink && p.ahead[0].kind >= hard {
		after := &p.ahead[0]
		if share := p.shareNear(after.curve, tip); share < 1 && after.kind != cusp {
			var near bezier.Curve
			near, after.curve = after.curve.Split(share)
			return append(zone, part{curve: near, kind: hard})
		}
		zone, p.ahead = append(zone, *after), p.ahead[1:]
	}
	return zone
}

// shareNear returns the parameter up to which a piece stays within the patch around a tip.
func (p *patcher) shareNear(c bezier.Curve, tip geom.Point) float64 {
	radius := max(patchRadius*p.tolerance, 1.5*c.Start().Dist(tip)) // a patch must reach beyond its cusp
	isFar := func(q geom.Point) bool { return q.Dist(tip) > radius }
	if !slices.ContainsFunc(c.Points, isFar) {
		return 1
	}
	near, far := 0.0, 1.0
	for halvings := 0; halvings < 60 && far-near > near/16; halvings++ {
		if middle := (near + far) / 2; slices.ContainsFunc(c.Slice(0, middle).Points, isFar) {
			far = middle
		} else {
			near = middle
		}
	}
	return near
}

// patched returns what stands for a zone: a cubic with its tangents, or else two lines that meet at the tip.
func (p *patcher) patched(ctx context.Context, zone []part, tip geom.Point) []part {
	const handleShare = 0.6 // of the way to the tip, which keeps the cubic convex
	first, last := zone[0], zone[len(zone)-1]
	from, to := first.curve.Start(), last.curve.End()
	in, _ := first.curve.Tangents()
	_, out := last.curve.Tangents()
	if first.afterKink {
		in = first.leaving
	}
	endsAtKink := len(p.ahead) > 0 && p.ahead[0].afterKink
	if endsAtKink {
		out = last.arriving
	}
	handle := func(end geom.Point) float64 { return handleShare * max(end.Dist(tip), patchRadius*p.tolerance) }
	a, b := from.AddScaled(in, handle(from)), to.AddScaled(out, -handle(to))
	patch := []bezier.Curve{bezier.New(from, a, b, to)}
	if !p.smooth {
		if first.afterKink { // which must keep its turn
			tip = a
		} else if endsAtKink {
			tip = b
		}
		patch = []bezier.Curve{bezier.New(from, tip), bezier.New(tip, to)}
	}
	d, err := distance.Hausdorff(ctx, curvesOf(zone), patch, distance.Accuracy{Absolute: patchRadius * p.tolerance / 20})
	if err != nil || !(d.Upper <= mostMove*p.tolerance) {
		return zone
	}
	p.moved = max(p.moved, d.Upper)
	parts := make([]part, len(patch))
	for i, c := range patch {
		parts[i] = part{curve: c, kind: patchwork}
	}
	parts[0].afterKink, parts[0].afterCorner = first.afterKink, first.afterCorner
	return parts
}
