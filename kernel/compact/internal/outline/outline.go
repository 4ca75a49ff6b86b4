// Package outline is the compactor's second step. It takes a curve's Bézier pieces, and returns them
// cleaned, with the corners and lines that the promises protect marked.
//
// All later steps name a point of the source by its place: a piece's index plus that piece's
// parameter. On a ring, places go on past the end and before the start, so that a stretch is always
// one rising interval:
//
//	place   0       1   1.5   2       3 = 0 on a ring
//	        o-------o----x----o-------o
//	node    0       1         2       3
//
// An outline is within rules.CleaningShare of the tolerance of its source.
package outline

import (
	"math"
	"slices"
	"sort"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Outline is the source, or a part of it, as the fit sees it.
type Outline struct {
	Pieces []bezier.Curve
	Nodes  []Node // one at the start of each piece, and one at the end
	Ring   bool
}

// Node describes a joint of the source and the piece after it.
type Node struct {
	along    float64 // about the length up to here
	raw      int32   // the joint's place on the untouched source
	Turn     float32
	Flatness float32 // of the piece, in tolerances
	MostTurn float32 // of the result near here, if that is more than a smooth joint's
	Pinned   bool    // a corner that must stay
	Kink     bool    // the source is not smooth here
	Locked   bool    // the piece is a line that must stay
	Loose    bool    // it is pinned for standing out from the noise, so the directions of its own pieces say little
	Gentle   bool    // it is loose, but must not become a sharp corner
}

// Index wraps a piece's index around a ring, and limits it otherwise.
func (o *Outline) Index(i int) int {
	n := len(o.Pieces)
	if uint(i) < uint(n) {
		return i
	}
	if o.Ring {
		return (i%n + n) % n
	}
	return min(max(i, 0), n-1)
}

// Piece returns the piece at an unwrapped index.
func (o *Outline) Piece(i int) *bezier.Curve { return &o.Pieces[o.Index(i)] }

// Node returns the node at an unwrapped index.
func (o *Outline) Node(i int) Node {
	if !o.Ring {
		return o.Nodes[i]
	}
	n, wrapped := len(o.Pieces), o.Index(i)
	node := o.Nodes[wrapped]
	node.raw += int32((i-wrapped)/n) * (o.Nodes[n].raw - o.Nodes[0].raw)
	return node
}

// Lap is the difference between two places of one point on a ring.
func (o *Outline) Lap() float64 { return float64(len(o.Pieces)) }

// Locate splits a place into an unwrapped piece index and a parameter.
func (o *Outline) Locate(place float64) (i int, t float64) {
	i = int(math.Floor(place))
	if !o.Ring {
		i = o.Index(i)
	}
	return i, place - float64(i)
}

// At returns the point at a place.
func (o *Outline) At(place float64) geom.Point {
	i, t := o.Locate(place)
	p, _ := quick.Evaluate(o.Piece(i), t)
	return p
}

// LengthAt converts a place to about the length along the outline.
func (o *Outline) LengthAt(place float64) float64 {
	i, t := o.Locate(place)
	k, n := o.Index(i), len(o.Pieces)
	length := o.Nodes[k].along + t*(o.Nodes[k+1].along-o.Nodes[k].along)
	if i == k {
		return length
	}
	return length + float64((i-k)/n)*o.Nodes[n].along
}

// Length returns about the length from one place to another.
func (o *Outline) Length(from, to float64) float64 { return o.LengthAt(to) - o.LengthAt(from) }

// PlaceAt is the inverse of LengthAt.
func (o *Outline) PlaceAt(length float64) float64 {
	n, laps := len(o.Pieces), 0.0
	if o.Ring {
		laps = math.Floor(length / o.Nodes[n].along)
		length -= laps * o.Nodes[n].along
	}
	i := sort.Search(n-1, func(i int) bool { return length < o.Nodes[i+1].along })
	t := (length - o.Nodes[i].along) / (o.Nodes[i+1].along - o.Nodes[i].along)
	if !(t > 0) {
		t = 0
	}
	return laps*float64(n) + float64(i) + min(t, 1)
}

// Between returns the place a fraction of the length from one place to another.
func (o *Outline) Between(from, to, fraction float64) float64 {
	start := o.LengthAt(from)
	return blossom.Clamp(o.PlaceAt(start+fraction*(o.LengthAt(to)-start)), from, to)
}

// measure fills in the lengths and flatnesses.
func (o *Outline) measure(tolerance float64) {
	o.Nodes[0].along = 0
	for i, c := range o.Pieces {
		length := c.Start().Dist(c.End())
		if c.Degree() > 1 { // the length lies between that of two chords and that of the control polygon
			middle, _ := quick.Evaluate(&c, 0.5)
			length = (2*(c.Start().Dist(middle)+middle.Dist(c.End())) + quick.PolygonLength(c.Points)) / 3
			o.Nodes[i].Flatness = float32(c.Flatness() / tolerance)
		}
		o.Nodes[i+1].along = o.Nodes[i].along + length
	}
}

// Part returns the pieces from one unwrapped index to another as an open outline.
func (o *Outline) Part(from, to int, tolerance float64) *Outline {
	n := len(o.Pieces)
	part := &Outline{Pieces: o.Pieces[from:min(to, n)], Nodes: make([]Node, to-from+1)}
	if to > n {
		part.Pieces = slices.Concat(part.Pieces, o.Pieces[:to-n])
	}
	for i := range part.Nodes {
		part.Nodes[i] = o.Node(from + i)
	}
	part.measure(tolerance)
	return part
}

// Slice is Part between any two places. What it cuts off a line is no longer locked.
func (o *Outline) Slice(from, to, tolerance float64) *Outline {
	first := math.Floor(from)
	part := o.Part(int(first), int(math.Ceil(to)), tolerance)
	part.Pieces = slices.Clone(part.Pieces)
	for i, c := range part.Pieces {
		if low, high := max(from-first-float64(i), 0), min(to-first-float64(i), 1); low > 0 || high < 1 {
			part.Pieces[i], part.Nodes[i].Locked = c.Slice(low, high), false
		}
	}
	part.Nodes[0].Pinned, part.Nodes[len(part.Pieces)].Pinned = false, false
	part.measure(tolerance)
	return part
}

// RawPlace converts a place on the outline to the matching one on the pieces that it was made from.
func (o *Outline) RawPlace(raw []bezier.Curve, place float64) float64 {
	i, t := o.Locate(place)
	from, to := int(o.Node(i).raw), int(o.Node(i+1).raw)
	if t == 0 || t == 1 || to == from+1 {
		return float64(from) + t*float64(to-from)
	}
	p, nearest := o.At(place), math.Inf(1)
	for k := from; k < to; k++ {
		if u, d := raw[k%len(raw)].Closest(p); d < nearest {
			place, nearest = float64(k)+u, d
		}
	}
	return place
}

// Cut is Slice for a part that is fitted as a source of its own. Its lines stay locked, and its corners pinned.
func (o *Outline) Cut(from, to, tolerance float64) *Outline {
	laps := math.Floor(from / o.Lap())
	from, to = from-laps*o.Lap(), to-laps*o.Lap()
	part := o.Slice(from, to, tolerance)
	for i := range part.Nodes {
		node, place := o.Node(int(from)+i), math.Floor(from)+float64(i)
		part.Nodes[i].raw = int32(i)
		part.Nodes[i].Locked = node.Locked
		part.Nodes[i].Pinned = node.Pinned
		if own := &part.Nodes[i]; place < from || place > to { // This end lies inside a piece.
			own.Turn, own.MostTurn, own.Pinned, own.Kink = 0, 0, false, false
		}
	}
	return part
}
