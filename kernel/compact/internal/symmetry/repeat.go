package symmetry

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/md"
)

// half is the fit of a sector. Where a reversal keeps an end, the segment there and its image may become one, a bridge.
type half struct {
	body    md.Curve  // without segments if all have become bridges
	places  []float64 // of its joints and ends, on the sector
	bridges [2]bezier.Curve
}

// Cost is what a whole curve takes, or +Inf if it cannot be used. Places are those of its joints on the whole outline.
type Cost func(c md.Curve, places []float64) float64

// Repeat returns the whole curve for a fit of the sector, with its places. It bridges a seam wherever that costs no more.
func (s *Sector) Repeat(fit md.Curve, places []float64, cost Cost) (whole md.Curve, wholePlaces []float64, ok bool) {
	least := math.Inf(1)
	offer := func(c md.Curve, places []float64) (taken bool) {
		price := cost(c, places)
		taken = price <= least && price < math.Inf(1)
		if taken {
			whole, wholePlaces, least = c, places, price
		}
		return taken
	}
	best := half{body: fit, places: places}
	offer(s.repeated(best), s.repeatedPlaces(best))
	for side := 1; side >= 0 && s.group.reversal.reverses; side-- {
		for bridged := range s.bridged(best, side) {
			if offer(s.repeated(bridged), s.repeatedPlaces(bridged)) {
				best = bridged
				break
			}
		}
	}
	if least < math.Inf(1) {
		s.offerPeriodic(whole, offer)
	}
	return whole, wholePlaces, least < math.Inf(1)
}

func (s *Sector) repeated(h half) md.Curve {
	var b md.Builder
	bodies := [2]md.Curve{h.body}
	if h.body.Degrees != nil {
		bodies[1] = h.body.Reverse()
	}
	for k := range s.group.size() {
		m := s.group.copy(k)
		side := 1
		if m.reverses {
			side = 0
		}
		if h.body.Degrees != nil {
			b.Append(bodies[1-side].Transform(s.group.transform(m)))
		}
		if bridge := h.bridges[side]; bridge.Points != nil {
			// A bridge runs the sector's way, so that at its start belongs to the next copy.
			b.AppendPiece(bridge.Transform(s.group.transform(s.group.copy(k + 1 - side))))
		}
	}
	if !s.whole.Ring {
		points := b.Points()
		points[0] = s.whole.Pieces[0].Start()
		points[len(points)-1] = s.whole.Pieces[len(s.whole.Pieces)-1].End()
	}
	return b.Curve(s.whole.Ring).Simplify()
}

func (s *Sector) repeatedPlaces(h half) (places []float64) {
	forwards := make([]float64, len(h.places))
	for i, place := range h.places {
		forwards[i] = s.placeOnWhole(place)
	}
	backwards := slices.Clone(forwards)
	slices.Reverse(backwards)
	for k := range s.group.size() {
		m := s.group.copy(k)
		starts, bridge := forwards, h.bridges[1]
		if m.reverses {
			starts, bridge = backwards, h.bridges[0]
		}
		if bridge.Points == nil {
			starts = starts[:len(starts)-1]
		}
		for _, place := range starts {
			if k > 0 {
				place = s.imagePlace(m, place)
			}
			if places != nil {
				place = max(place, places[len(places)-1])
			}
			places = append(places, place)
		}
	}
	return places
}

// placeOnWhole converts a place on the sector, whose first and last pieces may be parts of the whole's.
func (s *Sector) placeOnWhole(place float64) float64 {
	i, t := s.Outline.Locate(place)
	start := math.Floor(s.from) + float64(i)
	from, to := max(start, s.from), min(start+1, s.to)
	return from + t*(to-from)
}
