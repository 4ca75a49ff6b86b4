package polyline

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
)

// flattenAll works in rounds. Where curves run side by side, as the contours of a map do, the capsule of a long part holds a
// throng of them, though none comes near it. Such parts wait for the next round, in which they are all shorter.
func flattenAll(ctx context.Context, contours []contour.Contour, scale *contour.Scale, mostVertices int) ([][]Vertex, error) {
	all := gentlePartsOf(contours, scale.Flatness)
	total := tally{most: mostVertices}
	for len(all.waiting) > 0 {
		f := all.flattener(ctx, scale)
		f.postpones = true
		if err := all.flattenWaiting(ctx, f, &total); err != nil {
			return nil, err
		}
		expected := forecastFor(all.waiting, f)
		if err := total.check(int(total.count.Load()) + int(expected.byRounds)); err != nil {
			return nil, err
		}
		if expected.isWorthARound(len(all.curves)) {
			all = all.withWaitingQuartered(scale.Flatness)
			continue
		}
		f.postpones = false
		if err := all.flattenWaiting(ctx, f, &total); err != nil {
			return nil, err
		}
	}
	return cutAtStarts(slices.Concat(all.edges...)), nil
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

// tally counts the vertices that all cores have made.
type tally struct {
	count atomic.Int64
	most  int
}

// add fails if there are then too many. It asks about memory only now and then.
func (t *tally) add(vertices int) error {
	const verticesUnasked = 1 << 18
	sum := int(t.count.Add(int64(vertices)))
	if sum <= t.most && (sum-vertices)/verticesUnasked == sum/verticesUnasked {
		return nil
	}
	return t.check(sum)
}

func (t *tally) check(vertices int) error {
	const bytesPerVertex = 600 // in all the stages that follow, as measured on concentric circles
	if vertices > t.most {
		return overlay.ErrTangled
	}
	return memory.Check(bytesPerVertex*float64(vertices), "overlaying outlines that run so close to each other")
}

// span is a range of a contour's parameters.
type span struct{ from, to float64 }

func (s span) halves() (first, second span) {
	middle := (s.from + s.to) / 2
	return span{s.from, middle}, span{middle, s.to}
}

// gentleParts is all pieces, cut into parts that are gentle or flat.
type gentleParts struct {
	curves  []bezier.Curve
	spans   []span
	edges   [][]Vertex
	waiting []int // These parts have no edges yet.
}

func newGentleParts(room int) *gentleParts {
	return &gentleParts{
		curves: make([]bezier.Curve, 0, room), spans: make([]span, 0, room),
		edges: make([][]Vertex, 0, room), waiting: make([]int, 0, room),
	}
}

func gentlePartsOf(contours []contour.Contour, flatness float64) *gentleParts {
	count := 0
	for _, c := range contours {
		count += len(c.Pieces)
	}
	all := newGentleParts(count)
	for _, c := range contours {
		for i, piece := range c.Pieces {
			all.add(piece, span{float64(i), float64(i + 1)}, flatness, 0)
		}
	}
	return all
}

// add halves a curve some number of times, and then for as long as it is not gentle.
func (g *gentleParts) add(c bezier.Curve, s span, flatness float64, halvings int) {
	if halvings <= 0 && (c.Degree() == 1 || isGentle(c) || c.Flatness() <= flatness) || s.to-s.from <= finestSpan {
		g.waiting = append(g.waiting, len(g.curves))
		g.push(c, s, nil)
		return
	}
	first, second := c.Split(0.5)
	firstSpan, secondSpan := s.halves()
	g.add(first, firstSpan, flatness, halvings-1)
	g.add(second, secondSpan, flatness, halvings-1)
}

func (g *gentleParts) push(c bezier.Curve, s span, edges []Vertex) {
	g.curves = append(g.curves, c)
	g.spans = append(g.spans, s)
	g.edges = append(g.edges, edges)
}

func (g *gentleParts) withWaitingQuartered(flatness float64) *gentleParts {
	next := newGentleParts(len(g.curves) + 3*len(g.waiting))
	for i, c := range g.curves {
		if g.edges[i] == nil {
			next.add(c, g.spans[i], flatness, 2)
		} else {
			next.push(c, g.spans[i], g.edges[i])
		}
	}
	return next
}

// flattener returns one that knows all the parts. Each core works with a copy of it.
func (g *gentleParts) flattener(ctx context.Context, scale *contour.Scale) flattener {
	hullPoints := 0
	for _, c := range g.curves {
		if c.Degree() > 1 {
			hullPoints += len(c.Points)
		}
	}
	hulls := make(arena, 0, hullPoints)
	parts := make([]part, len(g.curves))
	for i, c := range g.curves {
		parts[i] = hulls.partOf(c)
	}
	return flattener{parts: parts, tree: index.New(ctx, g.curves), flatness: scale.Flatness, clearance: clearanceInAttractions * scale.Attraction}
}

// flattenWaiting gives their edges to the parts that wait, but for those that the flattener postpones.
func (g *gentleParts) flattenWaiting(ctx context.Context, model flattener, total *tally) error {
	const perBatch = 128
	err := parallel.Each(ctx, (len(g.waiting)+perBatch-1)/perBatch, func(k int) error {
		if total.count.Load() > int64(total.most) {
			return overlay.ErrTangled
		}
		batch := g.waiting[k*perBatch : min((k+1)*perBatch, len(g.waiting))]
		f := model
		f.vertices = make([]Vertex, 0, 2*len(batch))
		var starts [perBatch + 1]int
		for j, i := range batch {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			f.flatten(i, g.spans[i])
			starts[j+1] = len(f.vertices)
		}
		for j, i := range batch {
			if starts[j] < starts[j+1] {
				g.edges[i] = f.vertices[starts[j]:starts[j+1]]
			}
		}
		return total.add(len(f.vertices))
	})
	g.waiting = slices.DeleteFunc(g.waiting, func(i int) bool { return g.edges[i] != nil })
	return err
}
