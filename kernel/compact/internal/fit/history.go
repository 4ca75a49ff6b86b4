package fit

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// history is the moving segments before an edit, as one curve with one parameter.
type history struct {
	strokes []chain.Stroke // with their places unwrapped, so that they rise
	breaks  []float64      // the parameter at their joints, at about constant speed across corners
}

// record takes count segments from an index on.
func (h *history) record(c chain.Chain, source *outline.Outline, first, count int) bool {
	h.strokes, h.breaks = h.strokes[:0], append(h.breaks[:0], 0)
	lap, interval := source.Lap(), 1.0
	for k := range count {
		h.strokes = append(h.strokes, chain.Stroke{})
		st := &h.strokes[k]
		if !c.Stroke(st, c.Index(first+k)) {
			return false
		}
		shift := -lap * math.Floor(st.From/lap)
		if k > 0 {
			previous := &h.strokes[k-1]
			shift = lap * math.Round((previous.To-st.From)/lap)
			if joint := c.At(first + k - 1); joint.Shared > 0 {
				interval *= joint.Ratio * float64(st.Degree) / float64(previous.Degree)
			} else {
				interval *= speed(st, 0) / speed(previous, previous.Degree-1)
			}
		}
		if source.Ring {
			st.From, st.To = st.From+shift, st.To+shift
		}
		h.breaks = append(h.breaks, h.breaks[k]+interval)
	}
	return h.breaks[count] < math.MaxFloat64 && interval > 0
}

// from and to return the places at the two ends.
func (h *history) from() float64 { return h.strokes[0].From }
func (h *history) to() float64   { return h.strokes[len(h.strokes)-1].To }

// speed returns a stroke's speed along one leg, kept above a third of its mean.
func speed(s *chain.Stroke, leg int) float64 {
	mean := quick.PolygonLength(s.Points[:s.Degree+1])
	return max(float64(s.Degree)*s.Points[leg].Dist(s.Points[leg+1]), mean/3)
}

// strokeAt returns the stroke at a parameter, and the fraction of it.
func (h *history) strokeAt(t float64) (st *chain.Stroke, fraction float64) {
	k := 0
	for k < len(h.strokes)-1 && t > h.breaks[k+1] {
		k++
	}
	return &h.strokes[k], min((t-h.breaks[k])/(h.breaks[k+1]-h.breaks[k]), 1)
}

func (h *history) at(t float64) (at, velocity geom.Point) {
	st, fraction := h.strokeAt(t)
	c := st.Curve()
	return quick.Evaluate(&c, fraction)
}

// guessWeight keeps the weight of a conic that covers most of the same stretch, and otherwise supposes a circle.
func (h *history) guessWeight(from, to float64, kind rules.Kind) float64 {
	const (
		justInside = 1e-6 // of the stretch, to be on the inner side of a joint
		pastHandle = 1e-3 // to have a direction where a handle has no length
		most       = 0.7
		lightest   = 0.3 // an arc of 145°
	)
	st, early := h.strokeAt(from + (to-from)*justInside)
	other, late := h.strokeAt(to - (to-from)*justInside)
	if st == other && st.Kind == kind && late-early > most {
		return st.Weight()
	}
	_, start := h.at(from + (to-from)*pastHandle)
	_, end := h.at(to - (to-from)*pastHandle)
	return max(math.Cos(start.Angle(end)/2), lightest)
}
