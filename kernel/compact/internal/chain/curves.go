package chain

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Curves returns the chain as MD-splines, end to end: one closed curve for a ring that can be one,
// and otherwise open ones.
func (c Chain) Curves(r *run.Run) []md.Curve {
	starts := c.restarts(r)
	if sum, smooth := c.Imbalance(); r.Source.Ring && len(starts) == 1 && smooth && math.Abs(sum) <= balanced {
		return []md.Curve{c.assemble(0, len(c), true)}
	}
	curves := make([]md.Curve, len(starts))
	starts = append(starts, len(c))
	for k := range curves {
		curves[k] = c.cutOut(starts[k], starts[k+1])
	}
	return curves
}

// restarts returns 0, and the smooth joints that must be opened because the parameter's speed,
// a product of ratios, has drifted too far for its digits.
func (c Chain) restarts(r *run.Run) []int {
	starts, span, fastest := []int{0}, 1.0, 0.0
	slowest := 0.0
	for i := range c {
		length := r.Source.Length(c[i].From, c[i].To) + r.Rules.Tolerance
		slowest, fastest = min(slowest, length/span), max(fastest, length/span)
		if smooth := i > 0 && c[i-1].Shared > 0; !smooth || fastest > net.MaxDrift*slowest {
			span, slowest, fastest = 1, length, length
			if smooth {
				starts = append(starts, i)
			}
		}
		span *= c[i].Ratio
	}
	return starts
}

// cutOut returns the segments between two indices as an open curve, of the shape that their neighbours give them.
func (c Chain) cutOut(from, to int) md.Curve {
	before, after := 0, 0
	for before < MostReach && c.At(from-before-1).Shared > 0 {
		before++
	}
	for after < MostReach && c.At(to+after-1).Shared > 0 {
		after++
	}
	curve := c.assemble(from-before, to+after, false)
	if before+after == 0 {
		return curve
	}
	parts := curve.Cut(func(joint int) bool { return joint == before-1 || joint == before+to-from-1 })
	return parts[min(before, 1)]
}

// assemble returns the segments between two indices, which wrap around, as one curve.
func (c Chain) assemble(from, to int, closed bool) md.Curve {
	count, span := to-from, 1.0
	curve := md.Curve{Closed: closed, Degrees: make([]int, 0, count), Points: make([]geom.Point, 0, c.points(from, to))}
	curve.Intervals, curve.Conics = make([]float64, 0, count), make([]float64, 0, count)
	for i := from; i < to; i++ {
		s := c.At(i)
		curve.Degrees = append(curve.Degrees, s.Degree)
		curve.Intervals = append(curve.Intervals, span*float64(s.Degree))
		curve.Conics = append(curve.Conics, s.Weight)
		if i == to-1 && !closed {
			curve.Points = append(curve.Points, s.Points[:s.Degree+1]...)
			break
		}
		curve.Shared = append(curve.Shared, s.Shared)
		curve.Points = append(curve.Points, s.Points[:s.Degree-s.Shared]...)
		span *= s.Ratio
		if s.Shared == 0 {
			span = 1
		}
	}
	return curve
}

// points returns how many control points the segments between two indices have as an open curve.
func (c Chain) points(from, to int) int {
	count := c.At(to-1).Shared + 1
	for i := from; i < to; i++ {
		count += c.At(i).Degree - c.At(i).Shared
	}
	return count
}

// Places returns where each segment starts on the source. On a ring they rise from within the first lap.
func (c Chain) Places(source *outline.Outline) []float64 {
	places := make([]float64, len(c))
	lap, previous := source.Lap(), c[0].From
	for i := range c {
		place := c[i].From
		if source.Ring {
			place += lap * math.Round((previous-place)/lap)
			previous = place + c[i].To - c[i].From
			if i == 0 {
				shift := lap * math.Floor(place/lap)
				place, previous = place-shift, previous-shift
			}
		}
		places[i] = place
	}
	return places
}
