package symmetry

import (
	"iter"
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// bridged yields, cheapest first, the halves whose segment at one side has become a proved bridge.
func (s *Sector) bridged(h half, side int) iter.Seq[half] {
	return func(yield func(half) bool) {
		m := len(h.body.Degrees)
		if _, node := s.end(side); m == 0 || node.Pinned || side == 0 && !s.whole.Ring {
			return
		}
		i := side * (m - 1)
		last := h.body.Bezier().Pieces[i]
		if side == 0 {
			last = last.Reverse()
		}
		for _, bridge := range s.bridgesFrom(last, s.seamMotion(side), s.slackAt(h.places[i+1-side])) {
			if side == 0 {
				bridge = bridge.Reverse()
			}
			own := bridge.Slice(float64(1-side)/2, float64(2-side)/2) // the part that stands for the sector
			if !proves(s.Rules, s.Outline, own, h.places[i], h.places[i+1]) {
				continue
			}
			other := half{without(h.body, side), h.places[1-side : m+1-side], h.bridges}
			other.bridges[side] = bridge
			if !yield(other) {
				return
			}
		}
	}
}

// proves holds a segment to an outline between two places.
func proves(r *rules.Rules, o *outline.Outline, piece bezier.Curve, from, to float64) bool {
	matcher := distance.Matcher{Source: o.Pieces, Limit: r.Limit()}
	_, _, ok := matcher.Piece(piece, from, to)
	if !ok {
		return false
	}
	whole := run.Whole(r, o)
	return whole.KeepsCourse(piece, from, to, geom.Point{}) && whole.HoldsAnchors(piece, from, to)
}

// slackAt returns how far a bridge may turn from the segment that it replaces, where that starts.
func (s *Sector) slackAt(place float64) float64 {
	const atCorner = 10 * rules.Degree
	if place == math.Floor(place) && s.Outline.Nodes[int(place)].TurnsFreely() {
		return max(atCorner, s.Rules.FreeTurn)
	}
	return s.Rules.FreeTurn
}

// without returns an open curve without its first segment, for side 0, or its last.
func without(c md.Curve, side int) md.Curve {
	m := len(c.Degrees)
	if m == 1 {
		return md.Curve{}
	}
	return c.Cut(func(joint int) bool { return joint == side*(m-2) })[1-side]
}

// bridgesFrom returns, cheapest first, the symmetric segments that start as a given one does, which ends on a seam.
func (s *Sector) bridgesFrom(last bezier.Curve, m motion, slack float64) (bridges []bezier.Curve) {
	r, image := s.Rules, s.group.transform(m)
	start, seam := last.Start(), last.End()
	end := image.Apply(start)
	middle := start.Lerp(end, 0.5)
	tangent, _ := last.Tangents()
	if start.Dist(end) < rules.ShortestLeg*r.Tolerance {
		return nil
	}
	if quick.Within(tangent, end.Sub(start), slack) && !(last.Rational() && last.Flatness() > r.Tolerance) {
		bridges = append(bridges, bezier.New(start, end))
	}
	if last.Degree() == 1 {
		return bridges
	}
	// The tangents at the ends meet on the mirror, if they lean towards it.
	cosine := tangent.Dot(end.Sub(start).Unit())
	control := start.AddScaled(tangent, start.Dist(middle)/cosine)
	leans := m.flips && cosine > 1/rules.MostWeight
	if quick.IsCircular(last) && !r.FitArcs {
		if leans {
			bridges = append(bridges, bezier.Conic(start, control, end, cosine))
		}
		return bridges
	}
	if leans && r.Permits(2, rules.Polynomial) {
		bridges = append(bridges, bezier.New(start, control, end))
	}
	if leans && r.Permits(2, rules.Circular) {
		bridges = append(bridges, bezier.Conic(start, control, end, cosine))
	}
	weight := seam.Dist(middle) / seam.Dist(control)
	isConic := r.Conics || last.Rational() && weight < 1 && r.Form != rules.LinesAndArcs
	if leans && isConic && weight > 1/rules.MostWeight && weight < rules.MostWeight {
		bridges = append(bridges, bezier.Conic(start, control, end, weight))
	}
	if r.Permits(3, rules.Polynomial) {
		for _, length := range cubicHandles(last, middle, m.flips) {
			if handle := start.AddScaled(tangent, length); length >= rules.ShortestLeg*r.Tolerance && length < math.Inf(1) {
				bridges = append(bridges, bezier.New(start, handle, image.Apply(handle), end))
			}
		}
	}
	return bridges
}

// cubicHandles returns lengths for the handles of a cubic bridge: that of which the segment would be exactly half,
// and at a mirror the one with which it passes through the seam.
func cubicHandles(last bezier.Curve, middle geom.Point, flips bool) []float64 {
	const riseAtMiddle = 0.75 // of a symmetric cubic, against its handles'
	lengths := []float64{2 * last.Start().Dist(last.Points[1]) * float64(last.Degree()) / 3}
	if flips {
		tangent, _ := last.Tangents()
		rise := last.End().Sub(middle)
		lengths = append(lengths, rise.Dot(rise)/(riseAtMiddle*tangent.Dot(rise)))
	}
	return lengths
}
