// Package polyline turns contours into polylines that lie to each other as the contours do, and makes those coincide that
// nearly did.
//
// An edge is flat, to the scale's flatness, only where it is crowded: near another edge. Elsewhere one chord stands for as
// much of a curve as it can without passing over any other. So the number of edges grows with the number of contacts, and
// only with the logarithm of the tolerance.
package polyline

import (
	"context"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/kernel/geom"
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
	// throng is the number of neighbours above which it is cheaper to cut a part up than to look at them.
	throng = 48
	// wideInFlatnesses is the width of a part that takes about 16 flat edges. A narrower one in a throng is given those.
	wideInFlatnesses = 256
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

// flattener makes the edges of one gentle part after another.
type flattener struct {
	parts               []part // the gentle ones, in the order of the tree
	tree                *index.Tree
	flatness, clearance float64
	postpones           bool // A wide part in a throng gets no edges.
	countsAll           bool // The search for neighbours goes on beyond a throng.
	vertices            []Vertex

	arena arena
	near  []part // a stack of lists of neighbours
}

func (f *flattener) flatten(i int, s span) {
	p := &f.parts[i]
	f.findNeighbours(i)
	if f.postpones && len(f.near) > throng && p.width > wideInFlatnesses*f.flatness && s.to-s.from > finestSpan {
		return
	}
	if s.from == 0 {
		f.vertices = append(f.vertices, Vertex{At: p.chord[0]})
	}
	f.refine(p, s, f.near)
}

// findNeighbours starts the stack anew with those of a gentle part.
func (f *flattener) findNeighbours(i int) {
	f.arena = f.arena[:0]
	f.near = f.near[:0]
	p := &f.parts[i]
	visit := func(other int) bool {
		if other != i {
			f.pushIfNear(p, &f.parts[other])
		}
		return !f.hasEnough(p, len(f.near))
	}
	if p.hull == nil {
		f.tree.Near(f.tree.Curve(i), f.clearance, visit)
	} else { // What lies between a curve and its chord counts too.
		f.tree.NearBox(geom.BoxOf(f.tree.Curve(i).Points...).Padded(f.clearance), visit)
	}
}

// hasEnough reports whether more neighbours could not change how a part is flattened.
func (f *flattener) hasEnough(p *part, neighbours int) bool {
	return neighbours > throng && !f.countsAll || neighbours > 0 && p.width <= f.flatness
}

// pushIfNear adds to the neighbours those parts of q that are not clear of p, halved until they are no wider than it.
func (f *flattener) pushIfNear(p, q *part) {
	switch {
	case p.isClearOf(q, f.clearance):
	case q.width <= max(p.width, f.flatness):
		f.near = append(f.near, *q)
	default:
		before := len(f.near)
		first, second := f.arena.halves(q)
		f.pushIfNear(p, &first)
		if !f.hasEnough(p, len(f.near)-before) {
			f.pushIfNear(p, &second)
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
		f.pushIfNear(p, &candidates[k])
	}
	f.refine(p, s, f.near[start:])
	f.near = f.near[:start]
}
