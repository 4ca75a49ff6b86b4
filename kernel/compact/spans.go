package compact

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Where narrows do not settle a conflict, the source itself does. So that this costs points only there, the stretch is
// cut, and the span round the place becomes an exact stretch of its own.

const (
	firstSpanRadius = 2 // in tolerances; it doubles each time that what is left of a stretch is cut again
	closeShare      = 0.008
	shortestGap     = 8 // in radii; a shorter stretch would save less than its two junctions cost
)

// span is a range of a curve's parameter, in which piece i runs from i to i+1.
type span struct{ from, to float64 }

// keepSourceAt makes a stretch exact near some places. It returns the stretches that it has become.
func (f *networkFit) keepSourceAt(stretch int, places []geom.Point) []int {
	c := &f.constraints[stretch]
	source := f.network.Stretches[stretch].Curve
	pieces := source.Bezier().Pieces
	radius := math.Ldexp(firstSpanRadius*f.drawing.Tolerance, c.cuts)
	spans := spansNear(pieces, places, radius, f.options(stretch))
	spans = withoutGaps(spans, pieces, shortestGap*radius)
	parts, firstIsExact := cutAt(pieces, spans, source.Closed)
	if len(parts) < 2 {
		f.holdToSource(stretch)
		return []int{stretch}
	}
	c.narrows = slices.DeleteFunc(slices.Clone(c.narrows), func(n rules.Narrow) bool { // Those have been of no use.
		isForConflict := n.Radius == narrowRadius*f.drawing.Tolerance
		return isForConflict && slices.ContainsFunc(places, func(p geom.Point) bool { return p.Dist(n.Center) <= radius })
	})
	stretches := f.replaceStretch(stretch, parts)
	for k, i := range stretches {
		if firstIsExact == (k%2 == 0) {
			f.holdToSource(i)
		}
	}
	return stretches
}

// holdToSource makes a stretch exact. If the destination cannot hold it so, a close fit is tried first, which takes a
// third of the points.
func (f *networkFit) holdToSource(stretch int) {
	c := &f.constraints[stretch]
	if c.isClose || f.isStorable(stretch) {
		c.exact = true
		return
	}
	c.isClose = true
	c.tolerance = min(c.tolerance, max(closeShare*f.drawing.Tolerance, f.finest))
}

func (f *networkFit) isStorable(stretch int) bool {
	return f.options(stretch).allowsAll(f.network.Stretches[stretch].Curve)
}

// spansNear returns, in order, the spans of a curve that pass within a radius of some places. A piece that the options
// allow is taken whole, since it costs no more than a part of it.
func spansNear(pieces []bezier.Curve, places []geom.Point, radius float64, o Options) (spans []span) {
	for i, piece := range pieces {
		box := geom.BoxOf(piece.Points...)
		near := slices.DeleteFunc(slices.Clone(places), func(p geom.Point) bool { return box.Dist(p) > radius })
		isNear := func(p geom.Point) bool { return contact.PassesNear(piece, p, radius) }
		switch whole := (span{float64(i), float64(i + 1)}); {
		case !slices.ContainsFunc(near, isNear):
		case o.Allows(piece):
			spans = appendSpan(spans, whole)
		default:
			spans = appendHalvesNear(spans, piece, whole, near, radius)
		}
	}
	return spans
}

// appendHalvesNear halves a piece, which covers a span, until its parts are no larger than the radius.
func appendHalvesNear(spans []span, piece bezier.Curve, s span, places []geom.Point, radius float64) []span {
	const shortest = 1e-6 // of a piece; a heavy weight can pack its length into less
	box := geom.BoxOf(piece.Points...)
	if !slices.ContainsFunc(places, func(p geom.Point) bool { return box.Dist(p) <= radius }) {
		return spans
	}
	if box.Diagonal() <= radius || s.to-s.from < shortest {
		return appendSpan(spans, s)
	}
	before, after := piece.Split(0.5)
	middle := (s.from + s.to) / 2
	spans = appendHalvesNear(spans, before, span{s.from, middle}, places, radius)
	return appendHalvesNear(spans, after, span{middle, s.to}, places, radius)
}

func appendSpan(spans []span, s span) []span {
	if last := len(spans) - 1; last >= 0 && spans[last].to == s.from {
		spans[last].to = s.to
		return spans
	}
	return append(spans, s)
}

// withoutGaps makes one of the spans that are less than a length apart along a curve, and takes those at its ends up to them.
func withoutGaps(spans []span, path contact.Path, length float64) (joined []span) {
	isShort := func(from, to float64) bool {
		return bezier.Path{Pieces: path.Slice(contact.Span{From: from, To: to})}.Length() < length
	}
	end := 0.0
	for _, s := range spans {
		if isShort(end, s.from) {
			s.from = end
		}
		joined = appendSpan(joined, s)
		end = s.to
	}
	if lap := float64(len(path)); joined != nil && isShort(end, lap) {
		joined[len(joined)-1].to = lap
	}
	return joined
}

// cutAt returns the parts of a curve, which are in turn its spans and what lies between them.
func cutAt(pieces []bezier.Curve, spans []span, closed bool) (parts []md.Curve, firstIsSpan bool) {
	if spans == nil {
		return nil, false
	}
	lap := float64(len(pieces))
	var cuts []float64
	for _, s := range spans {
		cuts = append(cuts, s.from, s.to)
	}
	startsInSpan := cuts[0] == 0
	endsInSpan := cuts[len(cuts)-1] == lap
	switch {
	case closed && startsInSpan && endsInSpan: // One span runs over the seam.
		cuts = cuts[1 : len(cuts)-1]
		if len(cuts) == 0 {
			return nil, true
		}
		cuts = append(cuts, cuts[0]+lap)
	case closed:
		cuts = append(cuts, cuts[0]+lap)
		firstIsSpan = true
	default:
		cuts = slices.Compact(slices.Concat([]float64{0}, cuts, []float64{lap}))
		firstIsSpan = startsInSpan
	}
	for k, to := range cuts[1:] {
		var b md.Builder
		for _, piece := range contact.Path(pieces).Slice(contact.Span{From: cuts[k], To: to}) {
			b.AppendPiece(piece)
		}
		parts = append(parts, b.Curve(false))
	}
	for k := 1; k < len(parts) || closed && k == len(parts); k++ { // Slicing may round the two sides of a cut apart.
		parts[k%len(parts)].Points[0] = net.End(parts[k-1].Points, 1)
	}
	return parts, firstIsSpan
}

// replaceStretch puts some parts in the place of a stretch, in the network and in the checker, and returns their numbers.
func (f *networkFit) replaceStretch(stretch int, parts []md.Curve) []int {
	whole := f.network.Stretches[stretch]
	inherited := f.constraints[stretch]
	inherited.cuts++
	inherited.cache = chainCache{}
	numbers := []int{stretch}
	for range parts[1:] {
		numbers = append(numbers, len(f.results))
		f.network.Stretches = append(f.network.Stretches, network.Stretch{})
		f.constraints = append(f.constraints, constraint{})
		f.results = append(f.results, Result{})
	}
	legs := make([]network.Leg, len(parts))
	for k, i := range numbers {
		legs[k].Stretch = i
		f.network.Stretches[i] = network.Stretch{Curve: parts[k], Overlapped: whole.Overlapped, Contacts: whole.Contacts}
		box := geom.BoxOf(parts[k].Points...)
		isFar := func(n rules.Narrow) bool { return box.Dist(n.Center) > n.Radius }
		f.constraints[i] = inherited
		f.constraints[i].narrows = slices.DeleteFunc(slices.Clone(inherited.narrows), isFar)
		if len(f.constraints[i].narrows) == 0 {
			f.constraints[i].narrows = nil
		}
		f.constraints[i].endTurn = [2]float64{}
		f.constraints[i].seams = [2]rules.Seam{}
	}
	last := len(legs) - 1
	f.constraints[stretch].endTurn[0] = inherited.endTurn[0]
	f.constraints[numbers[last]].endTurn[1] = inherited.endTurn[1]
	f.constraints[stretch].seams[0] = inherited.seams[0]
	f.constraints[numbers[last]].seams[1] = inherited.seams[1]
	for k := 0; k < last || whole.Curve.Closed && k == last; k++ {
		f.holdJunction(legs[k], legs[(k+1)%len(legs)], f.options(stretch))
		f.keepSeam(legs[k], legs[(k+1)%len(legs)], f.options(stretch).Continuity)
	}
	for _, curve := range f.checker.Owners(stretch) {
		f.reroute(curve, legs)
	}
	f.checker.Divided(numbers)
	return numbers
}

// reroute takes a curve along some legs, wherever it took the first of them alone.
func (f *networkFit) reroute(curve int, legs []network.Leg) {
	route := &f.network.Routes[curve]
	var all []network.Leg
	for _, leg := range route.Legs {
		switch {
		case leg.Stretch != legs[0].Stretch:
			all = append(all, leg)
		case leg.Reversed:
			for _, part := range slices.Backward(legs) {
				all = append(all, network.Leg{Stretch: part.Stretch, Reversed: true})
			}
		default:
			all = append(all, legs...)
		}
	}
	route.Legs = all
	route.Moved += net.Noise(f.drawing.Curves[curve].Points) // Cutting its pieces has rounded them.
}
