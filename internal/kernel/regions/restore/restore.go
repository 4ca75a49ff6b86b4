// Package restore overlays contours by way of their polylines, and puts the curves back along the edges that are wanted.
//
// A run is consecutive edges that came from consecutive steps of one contour. It becomes that stretch of the contour, so
// lines stay lines and arcs stay arcs. Two runs meet where their contours cross; where those only come near, their ends are
// moved together.
package restore

import (
	"context"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/internal/kernel/regions/polyline"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Graph is the overlay of some contours, each of which is the path with its number.
type Graph struct {
	*overlay.Overlay
	contour.Scale
	contours []contour.Contour
	operands []int32
	lines    [][]polyline.Vertex
}

// New overlays contours. It fails as the stages do; the limit is on their polylines' vertices, and on their crossings.
func New(ctx context.Context, in Input, tolerance float64, limit int) (*Graph, error) {
	contours, operands := in.Contours, in.Operands
	box := geom.EmptyBox()
	for _, c := range contours {
		box = box.Union(c.Hull())
	}
	g := &Graph{contours: contours, operands: operands}
	var err error
	if g.Scale, err = contour.NewScale(tolerance, box); err != nil {
		return nil, err
	}
	if g.lines, err = polyline.Of(ctx, contours, &g.Scale, limit); err != nil {
		return nil, err
	}
	paths := make([]overlay.Path, len(contours))
	for i, line := range g.lines {
		paths[i] = overlay.Path{Points: make([]overlay.Point, len(line)), Operand: operands[i]}
		for k, v := range line {
			paths[i].Points[k] = g.ToGrid(v.At)
		}
	}
	g.Overlay, err = overlay.New(ctx, paths, limit)
	return g, err
}

// IsSliver reports whether a ring is too thin to keep. Attraction has closed most such rings, but not where several crowd.
func (g *Graph) IsSliver(ring overlay.Ring) bool { return g.MeanWidth(ring)*g.Cell < g.Attraction/2 }

// leastDeviation is what flattening and the grid may do to the place where two curves meet.
func (g *Graph) leastDeviation() float64 { return 2 * (g.Flatness + g.Cell) }

// StartOf returns where a half-edge starts, in the contours' coordinates.
func (g *Graph) StartOf(h overlay.HalfEdge) geom.Point { return g.FromGrid(g.Start(h)) }

func (g *Graph) step(use overlay.Use) overlay.Step { return g.Route(use.Path)[use.Step] }

// segmentOf returns the ends of the polyline's edge that a step is part of.
func (g *Graph) segmentOf(use overlay.Use) (from, to *polyline.Vertex) {
	segment := g.lines[use.Path][g.step(use).Segment:]
	return &segment[0], &segment[1]
}

// interpolate returns about where on its contour a step is at a point, and how far attraction has moved it there.
func (g *Graph) interpolate(use overlay.Use, p geom.Point) (parameter, shift float64) {
	from, to := g.segmentOf(use)
	t, _ := p.NearestOnSegment(from.At, to.At)
	return from.Parameter + t*(to.Parameter-from.Parameter), from.Shift + t*(to.Shift-from.Shift)
}

// parameterAt returns where on its contour a step is at a point.
func (g *Graph) parameterAt(use overlay.Use, p geom.Point) float64 {
	guess, _ := g.interpolate(use, p)
	return g.contours[use.Path].Foot(p, guess)
}

// greatestShift returns how far attraction has moved any of the steps along an edge.
func (g *Graph) greatestShift(h overlay.HalfEdge) (most float64) {
	for _, use := range g.Uses(h) {
		from, to := g.segmentOf(use)
		most = max(most, from.Shift, to.Shift)
	}
	return most
}
