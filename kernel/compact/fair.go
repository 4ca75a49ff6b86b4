package compact

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/fair"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/distance"
)

// fairChain is chainFor under a continuity. Where it cannot give that, it returns a chain without it.
func (a attempt) fairChain(ctx context.Context, r *run.Run) chain.Chain {
	if line := fair.Line(r); line != nil {
		return line
	}
	isNoisy := slices.ContainsFunc(r.Source.Nodes[1:len(r.Source.Pieces)], func(n outline.Node) bool { return n.Turn > rules.SourceKink })
	hasCubics := r.Rules.Permits(3, rules.Polynomial)
	needsSpline := hasCubics && (isNoisy || r.Rules.Continuity == smooth.G2)
	// A single piece has no joints, so the search cannot make any that lack a continuous curvature unless it has to cut it.
	if hasFairJoints(r, r.Source) && (!needsSpline || len(r.Source.Pieces) == 1 && !r.Source.Ring) {
		if c := a.searched(ctx, r); isFair(r, c) {
			return c
		}
	}
	if !needsSpline {
		if c := a.alongGuide(ctx, r, isNoisy); isFair(r, c) || c != nil && !hasCubics {
			return c
		}
	}
	if hasCubics {
		if c, _ := fair.Spline(ctx, r, fair.Goal{Limit: r.Limit, Bias: r.Limit, Hasty: a.effort == Fast}); c != nil {
			return c
		}
	}
	return a.searched(ctx, r)
}

// searched sketches a run afresh, and improves that.
func (a attempt) searched(ctx context.Context, r *run.Run) chain.Chain {
	a.cache = nil
	return a.chainFor(ctx, r, task{}, &meter{})
}

// hasFairJoints reports whether an outline for a run is tangent at every joint, and at the ends that must be.
func hasFairJoints(r *run.Run, o *outline.Outline) bool {
	const most = smooth.UnseenTurn / 2 // The rest is for rounded digits.
	last := len(o.Pieces) - 1
	for i, piece := range o.Pieces {
		if (i > 0 || o.Ring) && quick.Turn(*o.Piece(i - 1), piece) > most {
			return false
		}
	}
	start, _ := o.Pieces[0].Tangents()
	_, end := o.Pieces[last].Tangents()
	return (!r.Ends[0].AtSeam || quick.Within(start, r.Ends[0].Direction, most)) &&
		(!r.Ends[1].AtSeam || quick.Within(end, r.Ends[1].Direction, most))
}

// isFair reports whether a chain, which may be nil, has the continuity that its run asks for.
func isFair(r *run.Run, c chain.Chain) bool {
	if c == nil {
		return false
	}
	if r.Rules.Continuity == smooth.G2 && (len(c) > 1 || r.Ends[0].HasBend || r.Ends[1].HasBend) {
		return false
	}
	return hasFairJoints(r, outlineOf(r, c))
}

func outlineOf(r *run.Run, c chain.Chain) *outline.Outline {
	whole := joined([]fitted{{curves: c.Curves(r)}}, r.Source.Ring)
	return outline.AsItIs(whole.Bezier().Pieces, r.Source.Ring, outline.Marks{}, r.Rules.Tolerance)
}

// alongGuide fits a fair spline closely, and compacts that in place of the source, so that the search sees no noise.
// The two distances seldom peak together, so it first tries more room than their sum would leave.
func (a attempt) alongGuide(ctx context.Context, r *run.Run, isNoisy bool) chain.Chain {
	const guideShare, guideBias = 0.9, 0.08 // of the limit
	goal := fair.Goal{Limit: guideShare * r.Limit, Bias: guideBias * r.Limit}
	goal.Hasty = a.effort == Fast || !isNoisy // Spare knots do no harm where there is no noise for them to follow.
	guide, deviation := fair.Spline(ctx, r, goal)
	if guide == nil {
		return nil
	}
	along := *r
	along.Source = outlineOf(r, guide)
	along.Anchors = along.Source.Anchors(r.Rules.Narrows)
	safe := r.Limit - deviation
	for along.Limit = max(safe, r.Limit/2); ; along.Limit = max(safe, along.Limit/2) {
		c := a.searched(ctx, &along)
		if c == nil {
			return nil
		}
		placeOnSource(c, guide, r.Source)
		if along.Limit == safe || isProved(r, c) {
			return c
		}
	}
}

// placeOnSource changes a chain's places from those on a guide, whose segment i is piece i, to those on the guide's source.
func placeOnSource(c, guide chain.Chain, source *outline.Outline) {
	var st chain.Stroke
	convert := func(place float64) float64 {
		i := min(int(math.Floor(place)), len(guide)-1)
		if source.Ring {
			i = int(math.Floor(place))
		}
		own, t := guide.Index(i), place-float64(i)
		from, to := guide[own].From, guide[own].To
		guide.Stroke(&st, own)
		near := [2]float64{from, to}[int(t)]
		if t > 0 && t < 1 {
			near, _, _ = source.Touch(st.Curve().At(t), from, to, source.Between(from, to, t), 0)
		}
		return near + source.Lap()*float64((i-own)/len(guide))
	}
	for i := range c {
		c[i].From, c[i].To = convert(c[i].From), convert(c[i].To)
	}
}

// isProved holds each segment of a chain to its run.
func isProved(r *run.Run, c chain.Chain) bool {
	matcher := distance.Matcher{Source: r.Source.Pieces, Limit: r.Limit}
	var st chain.Stroke
	for i := range c {
		c.Stroke(&st, i)
		if _, _, ok := matcher.Piece(st.Curve(), st.From, st.To); !ok || !r.HoldsAnchors(st.Curve(), st.From, st.To) {
			return false
		}
	}
	return true
}

// blendKept makes the kept lines and arcs tangent wherever two meet at no corner. Both are cut back a little for a blend.
func (a attempt) blendKept(ctx context.Context, o *outline.Outline, sections []run.Section, parts []fitted) {
	for k, s := range sections {
		next := (k + 1) % len(sections)
		before, after := &parts[k], &parts[next]
		if next == k || next == 0 && !o.Ring || o.Node(s.To).Pinned || before.pieces == nil || after.pieces == nil {
			continue
		}
		last := len(before.pieces) - 1
		joint := smooth.Joint{Before: before.pieces[last], After: after.pieces[0]}
		arriving, blend, leaving, ok := joint.Blended(ctx, rules.MayMove/2*a.rules.Tolerance)
		if !ok {
			continue
		}
		before.pieces = slices.Concat(before.pieces[:last], arriving)
		for _, piece := range blend {
			place, _, _ := o.Touch(piece.Start(), float64(s.From), float64(s.To), float64(s.To), 0)
			before.pieces = append(before.pieces, piece)
			before.places = append(before.places, max(o.RawPlace(a.source.pieces, place), slices.Max(before.places)))
		}
		after.pieces = slices.Concat(leaving, after.pieces[1:])
	}
}
