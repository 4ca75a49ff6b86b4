package polyline

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/contact"
)

// forecast is about how many edges some parts in throngs will take.
type forecast struct {
	flat     float64 // if they are all made flat
	byRounds float64 // if they are cut up only as far as their neighbours demand; this errs on the low side
}

// forecastFor looks at all neighbours of a sample of the parts.
//
// Halving a part leaves a quarter of its width. So a capsule with n curves side by side in it takes about √n edges to get
// clear of them. A curve that crosses it takes a few edges more, however narrow it has become.
func forecastFor(waiting []int, f flattener) (total forecast) {
	const (
		mostSamples      = 16
		caution          = 0.7 // A curve may be among the neighbours with several of its parts.
		edgesPerCrossing = 2
	)
	f.countsAll = true
	samples := min(len(waiting), mostSamples)
	for k := range samples {
		i := waiting[k*len(waiting)/samples]
		f.findNeighbours(i)
		flat := math.Sqrt(f.parts[i].width / f.flatness)
		needed := caution*math.Sqrt(float64(len(f.near))) + edgesPerCrossing*float64(f.parts[i].steepCrossings(f.near, f.flatness))
		weight := float64(len(waiting)) / float64(samples)
		total.flat += weight * flat
		total.byRounds += weight * min(needed, flat)
	}
	return total
}

// steepCrossings counts the others whose chords cross that of a part at a large angle, as no curves side by side do.
func (p *part) steepCrossings(others []part, flatness float64) (count int) {
	for k := range others {
		_, isShallow := shallowCrossing(p.chord[:], others[k].chord[:])
		if !isShallow && contact.Gap(p.chord, others[k].chord) <= flatness {
			count++
		}
	}
	return count
}

// isWorthARound reports whether one would save most of the edges, and more than there are parts, which it must sort anew.
func (f forecast) isWorthARound(parts int) bool {
	const gain = 2
	return f.flat > gain*max(f.byRounds, float64(parts))
}
