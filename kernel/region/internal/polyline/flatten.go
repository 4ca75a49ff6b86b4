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
	"sync/atomic"

	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/index"
	"github.com/mdspline/mdspline/kernel/region/internal/contour"
	"github.com/mdspline/mdspline/kernel/region/internal/overlay"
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

// Of returns a polyline for each contour, which copies share. It fails with overlay.ErrTangled if they have more vertices
// than a limit, and if the context ends or the memory would.
func Of(ctx context.Context, contours []contour.Contour, scale *contour.Scale, mostVertices int) ([][]Vertex, error) {
	originals, places := distinct(contours)
	lines, err := flattenAll(ctx, originals, scale, mostVertices)
	if err != nil {
		return nil, err
	}
	attract(ctx, lines, originals, scale)
	all := make([][]Vertex, len(contours))
	for i, place := range places {
		all[i] = lines[place]
	}
	return all, ctx.Err()
}

func flattenAll(ctx context.Context, contours []contour.Contour, scale *contour.Scale, mostVertices int) ([][]Vertex, error) {
	const (
		perBatch        = 128
		verticesUnasked = 1 << 18
		bytesPerVertex  = 600 // in all the stages that follow, as measured on concentric circles
	)
	count := 0
	for _, c := range contours {
		count += len(c.Pieces)
	}
	all := gentleParts{curves: make([]bezier.Curve, 0, count), spans: make([]span, 0, count)}
	for _, c := range contours {
		for i, piece := range c.Pieces {
			all.add(piece, span{float64(i), float64(i + 1)}, scale.Flatness)
		}
	}
	tree := index.New(ctx, all.curves)
	hulls := make(arena, 0, all.hullPoints)
	parts := make([]part, len(all.curves))
	for i, c := range all.curves {
		parts[i] = hulls.partOf(c)
	}
	batches := make([][]Vertex, (len(parts)+perBatch-1)/perBatch)
	var total atomic.Int64
	err := parallel.Each(ctx, len(batches), func(k int) error {
		if total.Load() > int64(mostVertices) {
			return overlay.ErrTangled
		}
		f := flattener{parts: parts, tree: tree, flatness: scale.Flatness, clearance: clearanceInAttractions * scale.Attraction}
		f.vertices = make([]Vertex, 0, min(2*len(parts), perBatch))
		for i := k * perBatch; i < min((k+1)*perBatch, len(parts)) && ctx.Err() == nil; i++ {
			f.flatten(i, all.spans[i])
		}
		batches[k] = f.vertices
		sum := total.Add(int64(len(f.vertices)))
		if sum > int64(mostVertices) {
			return overlay.ErrTangled
		}
		if (sum-int64(len(f.vertices)))/verticesUnasked == sum/verticesUnasked {
			return nil
		}
		return memory.Check(bytesPerVertex*float64(sum), "overlaying outlines that run so close to each other")
	})
	if err != nil {
		return nil, err
	}
	return cutAtStarts(slices.Concat(batches...)), nil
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
	curves     []bezier.Curve
	spans      []span
	hullPoints int // of those that are not lines
}

func (g *gentleParts) add(c bezier.Curve, s span, flatness float64) {
	if c.Degree() == 1 || isGentle(c) || c.Flatness() <= flatness || s.to-s.from <= finestSpan {
		g.curves = append(g.curves, c)
		g.spans = append(g.spans, s)
		if c.Degree() > 1 {
			g.hullPoints += len(c.Points)
		}
		return
	}
	first, second := c.Split(0.5)
	firstSpan, secondSpan := s.halves()
	g.add(first, firstSpan, flatness)
	g.add(second, secondSpan, flatness)
}

// flattener makes the edges of one gentle part after another.
type flattener struct {
	parts               []part // the gentle ones, in the order of the tree
	tree                *index.Tree
	flatness, clearance float64
	vertices            []Vertex

	arena arena
	near  []part // a stack of lists of neighbours
}

func (f *flattener) flatten(i int, s span) {
	f.arena = f.arena[:0]
	f.near = f.near[:0]
	p := f.parts[i]
	if s.from == 0 {
		f.vertices = append(f.vertices, Vertex{At: p.chord[0]})
	}
	visit := func(other int) bool {
		if other != i {
			f.pushIfNear(&p, f.parts[other])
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
