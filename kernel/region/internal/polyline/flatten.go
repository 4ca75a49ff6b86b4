// Package polyline turns contours into polylines that lie to each other as the contours do, and makes those coincide that
// nearly did.
//
// An edge is flat, to the scale's flatness, only where it is crowded: near another edge. Elsewhere one chord stands for as
// much of a curve as it can without passing over any other. So the number of edges grows with the number of contacts, and
// only with the logarithm of the tolerance.
package polyline

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/index"
	"github.com/mdspline/mdspline/kernel/region/internal/contour"
)

// Vertex is a point of a polyline. A closed polyline's last is where its first is.
type Vertex struct {
	At        geom.Point
	Parameter float64 // on the contour
	Shift     float64 // how far attraction has moved it
	isCrowded bool    // the edge that ends here is
}

const (
	// clearanceInAttractions keeps an edge that is not crowded clear of those that attraction moves.
	clearanceInAttractions = 1.5
	// throng is the number of neighbours above which it is cheaper to flatten a part finely than to look at them.
	throng = 48
	// finestSpan ends the halving of a piece that rounding keeps from becoming flat.
	finestSpan = 0x1p-30
)

// Of returns a polyline for each contour. The only error is the context's.
func Of(ctx context.Context, contours []contour.Contour, scale *contour.Scale) ([][]Vertex, error) {
	const perBatch = 512
	var all gentleParts
	for _, c := range contours {
		for i, piece := range c.Pieces {
			all.add(piece, span{float64(i), float64(i + 1)}, scale.Flatness)
		}
	}
	tree := index.New(ctx, all.curves)
	batches := make([][]Vertex, len(all.curves)/perBatch+1)
	parallel.Batches(ctx, len(all.curves), perBatch, func(from, to int) {
		f := flattener{tree: tree, flatness: scale.Flatness, clearance: clearanceInAttractions * scale.Attraction}
		f.vertices = make([]Vertex, 0, 2*(to-from))
		for i := from; i < to && ctx.Err() == nil; i++ {
			f.flatten(i, all.spans[i])
		}
		batches[from/perBatch] = f.vertices
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	lines := cutAtStarts(slices.Concat(batches...))
	attract(ctx, lines, contours, scale)
	return lines, ctx.Err()
}

func cutAtStarts(vertices []Vertex) (lines [][]Vertex) {
	start := 0
	for i := range vertices {
		if i+1 == len(vertices) || vertices[i+1].Parameter == 0 {
			lines = append(lines, vertices[start:i+1:i+1])
			start = i + 1
		}
	}
	return lines
}

// span is a range of a contour's parameters.
type span struct{ from, to float64 }

func (s span) halves() (first, second span) {
	middle := (s.from + s.to) / 2
	return span{s.from, middle}, span{middle, s.to}
}

// gentleParts is all pieces, cut into parts that are gentle or flat.
type gentleParts struct {
	curves []bezier.Curve
	spans  []span
}

func (g *gentleParts) add(c bezier.Curve, s span, flatness float64) {
	if c.Degree() == 1 || isGentle(c) || c.Flatness() <= flatness || s.to-s.from <= finestSpan {
		g.curves = append(g.curves, c)
		g.spans = append(g.spans, s)
		return
	}
	first, second := c.Split(0.5)
	firstSpan, secondSpan := s.halves()
	g.add(first, firstSpan, flatness)
	g.add(second, secondSpan, flatness)
}

// flattener makes the edges of one gentle part after another.
type flattener struct {
	tree                *index.Tree
	flatness, clearance float64
	vertices            []Vertex

	arena arena
	near  []part // a stack of lists of neighbours
}

func (f *flattener) flatten(i int, s span) {
	f.arena = f.arena[:0]
	f.near = f.near[:0]
	p := f.arena.partOf(f.tree.Curve(i))
	if s.from == 0 {
		f.vertices = append(f.vertices, Vertex{At: p.chord[0]})
	}
	visit := func(other int) bool {
		if other != i {
			f.pushIfNear(&p, f.arena.partOf(f.tree.Curve(other)))
		}
		return !f.hasEnough(&p, len(f.near))
	}
	if p.hull == nil {
		f.tree.Near(f.tree.Curve(i), f.clearance, visit)
	} else { // What lies between a curve and its chord counts too.
		f.tree.NearBox(geom.BoxOf(f.tree.Curve(i).Points...).Padded(f.clearance), visit)
	}
	f.refine(&p, s, f.near)
}

// hasEnough reports whether more neighbours could not change how a part is flattened.
func (f *flattener) hasEnough(p *part, neighbours int) bool {
	return neighbours > throng || neighbours > 0 && p.width <= f.flatness
}

// pushIfNear adds to the neighbours those parts of q that are not clear of p, halved until they are no wider than it.
func (f *flattener) pushIfNear(p *part, q part) {
	switch {
	case p.isClearOf(&q, f.clearance):
	case q.width <= max(p.width, f.flatness):
		f.near = append(f.near, q)
	default:
		before := len(f.near)
		first, second := f.arena.halves(&q)
		f.pushIfNear(p, first)
		if !f.hasEnough(p, len(f.near)-before) {
			f.pushIfNear(p, second)
		}
	}
}

// refine adds the edges of a part that has some neighbours.
func (f *flattener) refine(p *part, s span, neighbours []part) {
	if len(neighbours) == 0 || p.width <= f.flatness || s.to-s.from <= finestSpan {
		f.vertices = append(f.vertices, Vertex{At: p.chord[1], Parameter: s.to, isCrowded: len(neighbours) > 0})
		return
	}
	hulls := len(f.arena)
	first, second := f.arena.halves(p)
	firstSpan, secondSpan := s.halves()
	f.refineHalf(&first, firstSpan, neighbours)
	f.refineHalf(&second, secondSpan, neighbours)
	f.arena = f.arena[:hulls]
}

// refineHalf is refine for a part that may have left some of its whole's neighbours behind.
func (f *flattener) refineHalf(p *part, s span, candidates []part) {
	if len(candidates) > throng {
		f.refine(p, s, candidates)
		return
	}
	start := len(f.near)
	for k := 0; k < len(candidates) && !f.hasEnough(p, len(f.near)-start); k++ {
		f.pushIfNear(p, candidates[k])
	}
	f.refine(p, s, f.near[start:])
	f.near = f.near[:start]
}
