package compact

import (
	"math"
	"slices"
	"sort"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/blossom"
	"github.com/mdspline/mdspline/kernel/internal/net"
)

// outline is the source, or a part of it, as the fit sees it. A place on it is a piece's index plus
// that piece's parameter; on a ring, places go on past the end.
type outline struct {
	pieces []bezier.Curve
	nodes  []node // one at the start of each piece, and one at the end
	ring   bool
}

// node describes a joint of the source and the piece after it.
type node struct {
	along    float64 // about the length up to here
	raw      int32   // the joint's place on the untouched source
	turn     float32
	flatness float32 // of the piece, in tolerances
	pinned   bool    // a corner that must stay
	kink     bool    // the result may turn here
	locked   bool    // the piece is a line that must stay
}

// index wraps a piece's index around a ring, and limits it otherwise.
func (o *outline) index(i int) int {
	n := len(o.pieces)
	if uint(i) < uint(n) {
		return i
	}
	if o.ring {
		return (i%n + n) % n
	}
	return min(max(i, 0), n-1)
}

// locate splits a place into an unwrapped piece index and a parameter.
func (o *outline) locate(place float64) (i int, t float64) {
	i = int(math.Floor(place))
	if !o.ring {
		i = o.index(i)
	}
	return i, place - float64(i)
}

func (o *outline) at(place float64) geom.Point {
	i, t := o.locate(place)
	p, _ := evaluate(&o.pieces[o.index(i)], t)
	return p
}

// evaluate returns a piece's point and velocity, with the commonest kinds written out.
func evaluate(c *bezier.Curve, t float64) (at, velocity geom.Point) {
	p := c.Points
	switch {
	case c.Weights != nil && len(p) == 3:
		w := c.Weights[:3]
		a, b := (1-t)*w[1], t*w[2]
		u, v := p[1].Sub(p[0]), p[2].Sub(p[0])
		scale := 1 / ((1-t)*((1-t)*w[0]+t*w[1]) + t*(a+b))
		at = u.Scale(2*t*a*scale).AddScaled(v, t*b*scale)
		velocity = u.Scale(a-t*w[1]).AddScaled(v, b).AddScaled(at, (1-t)*w[0]+t*w[1]-a-b).Scale(2 * scale)
		if t == 1 {
			return p[2], velocity
		}
		return p[0].Add(at), velocity
	case c.Weights != nil || len(p) > 4:
		return evaluateAny(c, t)
	case len(p) == 4:
		middle := p[1].Lerp(p[2], t)
		at, velocity = p[0].Lerp(p[1], t).Lerp(middle, t), middle.Lerp(p[2].Lerp(p[3], t), t)
	case len(p) == 3:
		at, velocity = p[0].Lerp(p[1], t), p[1].Lerp(p[2], t)
	default:
		at, velocity = p[0], p[1]
	}
	velocity = velocity.Sub(at)
	if t == 1 {
		return c.End(), velocity.Scale(float64(len(p) - 1))
	}
	return at.AddScaled(velocity, t), velocity.Scale(float64(len(p) - 1))
}

func evaluateAny(c *bezier.Curve, t float64) (at, velocity geom.Point) {
	var buffer [HighestDegree + 1]geom.Homogeneous
	at, velocity = blossom.Tangent(net.Lift(buffer[:0], c.Points, c.Weights, c.Start()), t)
	if t == 1 {
		return c.End(), velocity
	}
	return at.Add(c.Start()), velocity
}

// lengthAt converts a place to a length along the outline, and placeAt converts back.
func (o *outline) lengthAt(place float64) float64 {
	i, t := o.locate(place)
	k, n := o.index(i), len(o.pieces)
	return o.nodes[k].along + t*(o.nodes[k+1].along-o.nodes[k].along) + float64((i-k)/n)*o.nodes[n].along
}

func (o *outline) placeAt(length float64) float64 {
	n, laps := len(o.pieces), 0.0
	if o.ring {
		laps = math.Floor(length / o.nodes[n].along)
		length -= laps * o.nodes[n].along
	}
	i := sort.Search(n-1, func(i int) bool { return length < o.nodes[i+1].along })
	t := (length - o.nodes[i].along) / (o.nodes[i+1].along - o.nodes[i].along)
	if !(t > 0) {
		t = 0
	}
	return laps*float64(n) + float64(i) + min(t, 1)
}

// between returns the place a fraction of the length from one place to another.
func (o *outline) between(from, to, fraction float64) float64 {
	start := o.lengthAt(from)
	return blossom.Clamp(o.placeAt(start+fraction*(o.lengthAt(to)-start)), from, to)
}

// measure fills in the lengths and flatnesses.
func (o *outline) measure(tolerance float64) {
	o.nodes[0].along = 0
	for i, c := range o.pieces {
		length := c.Start().Dist(c.End())
		if c.Degree() > 1 {
			middle, _ := evaluate(&c, 0.5)
			length = (2*(c.Start().Dist(middle)+middle.Dist(c.End())) + polygonLength(c.Points)) / 3
			o.nodes[i].flatness = float32(c.Flatness() / tolerance)
		}
		o.nodes[i+1].along = o.nodes[i].along + length
	}
}

func polygonLength(points []geom.Point) (length float64) {
	for i, p := range points[1:] {
		length += p.Dist(points[i])
	}
	return length
}

// part returns the pieces from one unwrapped index to another as an open outline.
func (o *outline) part(from, to int, tolerance float64) *outline {
	n := len(o.pieces)
	part := &outline{pieces: o.pieces[from:min(to, n)], nodes: make([]node, to-from+1)}
	if to > n {
		part.pieces = slices.Concat(part.pieces, o.pieces[:to-n])
	}
	for i := range part.nodes {
		part.nodes[i] = o.node(from + i)
	}
	part.measure(tolerance)
	return part
}

// node returns the node at an unwrapped index, with its raw place unwrapped too.
func (o *outline) node(i int) node {
	n := len(o.pieces)
	if !o.ring {
		return o.nodes[i]
	}
	node := o.nodes[o.index(i)]
	node.raw += int32((i-o.index(i))/n) * (o.nodes[n].raw - o.nodes[0].raw)
	return node
}

// contact is a point of one curve, matched with the nearest point of another.
type contact struct {
	t       float64    // the parameter or place of the nearest point
	offset  geom.Point // from the nearest point to the given one
	tangent geom.Point // at the nearest point; zero if that is an end, so that all of offset counts
	squared float64    // the distance, squared
}

// settled is the step along a curve of the given length whose neglect changes a distance by about
// a hundredth of the tolerance.
func settled(tolerance, length float64) float64 { return math.Sqrt(0.01 * tolerance * length) }

// touch finds the nearest point to p on a piece between two parameters, starting from t.
// It stops once the step would be below settled, and then leaves out what remains along the tangent.
func touch(c *bezier.Curve, p geom.Point, t, low, high, settled float64) contact {
	best := contact{squared: math.Inf(1)}
	for range 6 {
		at, velocity := evaluate(c, t)
		offset := p.Sub(at)
		squared, speed := offset.Dot(offset), velocity.Dot(velocity)
		if squared >= best.squared {
			t = (t + best.t) / 2
			continue
		}
		best = contact{t: t, offset: offset, squared: squared}
		if speed == 0 {
			t += ((low+high)/2 - t) / 16
			continue
		}
		step := offset.Dot(velocity) / speed
		next := blossom.Clamp(t+blossom.Clamp(step, -0.4, 0.4), low, high)
		if next == t && step != 0 {
			break
		}
		if next > low && next < high && (step*step*speed <= settled*settled || len(c.Points) == 2) {
			best = contact{t: next, offset: offset.AddScaled(velocity, -step), tangent: velocity.Scale(1 / math.Sqrt(speed))}
			best.squared = best.offset.Dot(best.offset)
			break
		}
		t = next
	}
	return best
}

// touch finds the nearest place to p between two places, starting each piece nearest to guess.
func (o *outline) touch(p geom.Point, from, to, guess, settled float64) contact {
	best := contact{t: from, squared: math.Inf(1)}
	i, _ := o.locate(from)
	for first := i; i == first || float64(i) < to; i++ {
		base := float64(i)
		low, high := blossom.Clamp(from-base, 0, 1), blossom.Clamp(to-base, 0, 1)
		if c := touch(&o.pieces[o.index(i)], p, blossom.Clamp(guess-base, low, high), low, high, settled); c.squared < best.squared {
			best = c
			best.t += base
		}
	}
	return best
}

// nearestKink returns the joint near a place, of those where the result may turn, that is nearest to p.
func (o *outline) nearestKink(p geom.Point, place, reach float64) (kink geom.Point, distance float64) {
	const mostNodes = 64
	i, _ := o.locate(place)
	here := o.lengthAt(place)
	distance = math.Inf(1)
	for _, step := range [2]int{-1, 1} {
		for k, j := 0, i+max(step, 0); k < mostNodes && (o.ring || j >= 0 && j < len(o.pieces)); k, j = k+1, j+step {
			if k > 0 && math.Abs(o.lengthAt(float64(j))-here) > 3*reach {
				break
			}
			if w := o.index(j); o.nodes[w].kink {
				if d := p.Dist(o.pieces[w].Start()); d < distance {
					kink, distance = o.pieces[w].Start(), d
				}
			}
		}
	}
	return kink, distance
}
