package md

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Simplify returns the same shape, with the same segments, in fewer points: rational quadratics
// become conics, degrees drop to their true value, and smooth joints share edges. Intervals change
// to make that possible, so the parameter does. Nothing moves by more than rounding.
func (c Curve) Simplify() Curve {
	if net.AllEqual(c.Degrees, 1) {
		return c.Clone()
	}
	noise := net.Noise(c.Points)
	c = c.lowered(noise).withConics()
	m := len(c.Degrees)
	c.matchSpeeds(func(joint int, in, out geom.Point) bool {
		straight := c.Degrees[joint] == 1 && c.Degrees[(joint+1)%m] == 1
		return c.Weights == nil && !straight && in.Dot(out) > 0 && in.Cross(out).Len() <= noise*(in.Len()+out.Len())
	})
	c = c.raised(noise, false)
	c.shorten()
	return c.trimmed()
}

// shorten takes the noise of arithmetic off numbers that are otherwise short, in place: a plate's
// corner should read 100, not 99.99999999999999.
func (c *Curve) shorten() {
	short := func(x, size float64) float64 {
		exponent := 9 - int(math.Floor(math.Log10(size)))
		if exponent < 0 || exponent > 22 { // the power would not be exact
			return x
		}
		if y := math.Round(x*math.Pow10(exponent)) / math.Pow10(exponent); math.Abs(y-x) <= 2e-15*size {
			return y
		}
		return x
	}
	reach := geom.BoxOf(c.Points...).Reach()
	for i, p := range c.Points {
		c.Points[i] = geom.Point{X: short(p.X, reach), Y: short(p.Y, reach), Z: p.Z}
	}
	for _, list := range [2][]float64{c.Intervals, c.Conics} {
		for i, v := range list {
			list[i] = short(v, 4*v)
		}
	}
}

// lowered returns a copy in which each segment has its true degree.
func (c Curve) lowered(noise float64) Curve {
	m := len(c.Degrees)
	lower := map[int]bezier.Curve{}
	for i, piece := range c.Segments() {
		if reduced := piece.Reduce(noise); reduced.Degree() < piece.Degree() {
			lower[i] = reduced
		}
	}
	if len(lower) == 0 {
		return c.explicit()
	}
	has := func(i int) bool { _, ok := lower[i%m]; return ok }
	c = c.limited(func(i int) int {
		if has(i) || has(i+1) {
			return 0
		}
		return bezier.MaxDegree
	})
	old, first := c, 0
	c.Points, c.Weights = nil, nil
	keep := func(from, count int) {
		c.Points = append(c.Points, old.Points[from:from+count]...)
		if old.Weights != nil {
			c.Weights = append(c.Weights, old.Weights[from:from+count]...)
		}
	}
	for i, d := range c.Degrees {
		if reduced, ok := lower[i]; ok {
			keep(first, 1)
			for j := 1; j < reduced.Degree(); j++ {
				keep(first, 1)
				if c.Points[len(c.Points)-1] = reduced.Points[j]; reduced.Weights != nil {
					c.Weights[len(c.Weights)-1] = reduced.Weights[j]
				}
			}
			c.Degrees[i], c.Conics[i] = reduced.Degree(), 1
		} else {
			keep(first, d-c.share(i))
		}
		first += d - c.share(i)
	}
	keep(first, len(old.Points)-first)
	return c
}

// withConics drops the weights if every segment that needs them is a lone quadratic.
func (c Curve) withConics() Curve {
	if c.Weights == nil {
		return c
	}
	conics := slices.Clone(c.Conics)
	for i, piece := range c.Segments() {
		if !piece.Rational() {
			conics[i] = 1
			continue
		}
		if piece.Degree() > 2 || c.share(i-1)+c.share(i) > 0 {
			return c
		}
		if piece.Degree() == 2 {
			conics[i] = piece.ConicWeight()
		}
	}
	c.Weights, c.Conics = nil, conics
	return c
}

// matchSpeeds rescales the intervals in place, so that the speed is the same on both sides of each
// unshared joint that smooth accepts. It is given the Bézier legs that meet there.
func (c *Curve) matchSpeeds(smooth func(joint int, in, out geom.Point) bool) {
	m := len(c.Degrees)
	starts, ends, legs := make([]geom.Point, m), make([]geom.Point, m), make([]float64, m)
	for i, piece := range c.Segments() {
		d := piece.Degree()
		starts[i], ends[i] = piece.Points[1].Sub(piece.Start()), piece.End().Sub(piece.Points[d-1])
		legs[i] = (starts[i].Len() + ends[i].Len()) / 2
	}
	// ratios[i] is the factor for the intervals after joint i, against those before; 0 at a corner.
	ratios, corner, open := make([]float64, m), -1, -1
	for i := range m {
		next := (i + 1) % m
		switch {
		case c.share(i) > 0:
			ratios[i] = 1
		case i < c.joints() && smooth(i, ends[i], starts[next]):
			ratios[i], open = starts[next].Len()/c.span(next)*c.span(i)/ends[i].Len(), i
		default:
			corner = i
		}
	}
	if corner < 0 {
		corner = open // a smooth ring closes there only if the ratios multiply to 1
	}
	if corner >= 0 {
		c.rescale(corner+1, ratios, legs)
	}
}

// rescale applies the ratios once round from a segment, a block of shared joints at a time. It starts
// a new stretch at a corner, and where the speeds would drift too far apart.
func (c *Curve) rescale(first int, ratios, legs []float64) {
	m := len(c.Degrees)
	stretch, scale, slowest, fastest := first, 1.0, 0.0, 0.0
	finish := func(end int) { // stretches are scaled apart, so give them like sizes
		longest := 0.0
		for k := stretch; k < end; k++ {
			longest = max(longest, c.Intervals[k%m])
		}
		for k := stretch; k < end && (longest < 0.1 || longest > 100); k++ {
			c.Intervals[k%m] /= longest
		}
		stretch = end
	}
	for from, to := first, first; from < first+m; from = to {
		low, high := math.Inf(1), 0.0
		for ; to == from || to < first+m && c.share((to-1)%m) > 0; to++ {
			if speed := legs[to%m] / c.span(to%m); speed > 0 {
				low, high = min(low, speed), max(high, speed)
			}
		}
		scale *= ratios[(from+m-1)%m]
		slowest, fastest = min(slowest, low/scale), max(fastest, high/scale)
		if from == first || !(scale > 0 && fastest <= net.MaxDrift*slowest) {
			finish(from)
			scale, slowest, fastest = 1, low, high
		}
		for k := from; k < to; k++ {
			c.Intervals[k%m] *= scale
		}
	}
	finish(first + m)
}

// raised shares more edges wherever that moves nothing. Joints between two lines take part only
// on request, since they would save a vertex but keep both segments.
func (c Curve) raised(noise float64, lines bool) Curve {
	r := raiser{Curve: c, noise: noise, lines: lines, size: geom.BoxOf(c.Points...).Diagonal()}
	m := len(c.Degrees)
	for _, joint := range r.sweep(c.joints()) {
		// The points of this joint wrap around the end of the list: turn the ring to have them first.
		r.Curve = r.rotate(joint)
		for len(r.sweep(1)) > 0 && len(r.Points) > 2 {
			coarse, residual, err := r.coarsened(0)
			if err != nil || residual > noise {
				break
			}
			r.Curve = coarse
		}
		r.Curve = r.rotate((m - joint) % m)
	}
	return r.Curve
}

type raiser struct {
	Curve
	noise, size float64
	lines       bool
}

// sweep treats the first joints in place, in one pass, and returns those whose points wrap around.
func (r *raiser) sweep(joints int) (wrapping []int) {
	written, read, first := 0, 0, 0
	pull := func(upTo int) {
		for ; written < upTo && read < len(r.Points); written, read = written+1, read+1 {
			if r.Points[written] = r.Points[read]; r.Weights != nil {
				r.Weights[written] = r.Weights[read]
			}
		}
	}
	for i := range joints {
		most, d := r.mostShared(i), r.Degrees[i]
		if d == r.Degrees[(i+1)%len(r.Degrees)] && (d > 1 || !r.lines) {
			most = min(most, d-1)
		}
		for r.Shared[i] < most {
			from, to := first+d-r.Shared[i]-1, first+d+2
			if pull(to); written < to {
				wrapping = append(wrapping, i)
				break
			}
			if !r.removeAt(i, from) {
				break
			}
			copy(r.Points[to-2:], r.Points[to-1:written])
			if r.Weights != nil {
				copy(r.Weights[to-2:], r.Weights[to-1:written])
			}
			written--
			r.Shared[i]++
		}
		first += d - r.Shared[i]
	}
	pull(math.MaxInt)
	if r.Points = r.Points[:written]; r.Weights != nil {
		r.Weights = r.Weights[:written]
	}
	return wrapping
}

// removeAt undoes Boehm's insertion on the points from the given one, if that is exact. It solves
// from both sides towards the middle, always dividing by a share above a half.
func (r *raiser) removeAt(joint, from int) bool {
	edges := r.Shared[joint] + 1
	var fine, coarse [blossom.MaxDegree + 2]geom.Homogeneous
	origin := r.Points[from]
	for j := range edges + 2 {
		fine[j] = r.Points[from+j].Sub(origin).Weighted(net.At(r.Points, r.Weights, from+j).W)
	}
	r.Shared[joint]++
	defer func() { r.Shared[joint]-- }()
	coarse[0], coarse[edges] = fine[0], fine[edges+1]
	low, high := 1, edges
	for ; low < high; low++ {
		alpha := r.splitOf(joint, low-1)
		if alpha < 0.5 {
			break
		}
		coarse[low] = coarse[low-1].Lerp(fine[low], 1/alpha)
	}
	for ; high > low; high-- {
		coarse[high-1] = coarse[high].Lerp(fine[high], 1/(1-r.splitOf(joint, high-1)))
	}
	residual := coarse[low-1].Lerp(coarse[low], r.splitOf(joint, low-1)).AddScaled(fine[low], -1)
	if !(displacement(residual, fine[low].W, r.size) <= r.noise) ||
		slices.ContainsFunc(coarse[:edges], func(h geom.Homogeneous) bool { return !(h.W > 0) }) {
		return false
	}
	for j := 1; j < edges; j++ {
		if r.Points[from+j] = coarse[j].Point().Add(origin); r.Weights != nil {
			r.Weights[from+j] = coarse[j].W
		}
	}
	return true
}

// splitOf returns the part of a shared edge's support that lies before the joint.
func (c *Curve) splitOf(joint, edge int) float64 {
	m := len(c.Degrees)
	before, after := 0.0, 0.0
	for i, k := joint, edge; ; {
		before += c.span(i)
		if k += c.Degrees[i] - c.share(i); k >= c.share(i-1) {
			break
		}
		i = (i + m - 1) % m
	}
	for i, k := (joint+1)%m, edge; k >= 0; i = (i + 1) % m {
		after += c.span(i)
		if k -= c.Degrees[i] - c.share(i); c.share(i) == 0 {
			break
		}
	}
	return before / (before + after)
}
