package clip

import (
	"iter"
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

type edge struct{ from, to geom.Point }

// polygon is filled rings, with their edges sorted into horizontal bands so that a query meets few of them.
type polygon struct {
	box     geom.Box
	bands   [][]edge
	starts  []geom.Point // one vertex of each ring
	evenOdd bool
	budget  *Budget
}

// flattened returns a curve's vertices, seen from above. A closed curve's last is its first.
func flattened(c md.Curve, flatness float64) []geom.Point {
	vertices := c.Bezier().Flatten(flatness)
	for i := range vertices {
		vertices[i].Z = 0
	}
	return vertices
}

func newPolygon(curves []md.Curve, evenOdd bool, flatness float64, budget *Budget) *polygon {
	const edgesInBand, mostBands = 4, 256
	p := &polygon{box: geom.EmptyBox(), evenOdd: evenOdd, budget: budget}
	var edges []edge
	for _, c := range curves {
		ring := flattened(c, flatness)
		p.starts = append(p.starts, ring[0])
		for i, vertex := range ring {
			p.box.Include(vertex)
			edges = append(edges, edge{vertex, ring[(i+1)%len(ring)]})
		}
	}
	p.bands = make([][]edge, min(1+len(edges)/edgesInBand, mostBands))
	for _, e := range edges {
		first := p.band(min(e.from.Y, e.to.Y))
		last := p.band(max(e.from.Y, e.to.Y))
		budget.Spend(1 + last - first)
		for band := first; band <= last && !budget.Spent(); band++ {
			p.bands[band] = append(p.bands[band], e)
		}
	}
	return p
}

func (p *polygon) band(y float64) int {
	share := (y - p.box.Min.Y) / p.box.Size().Y
	if !(share > 0) {
		return 0
	}
	return min(int(min(share, 1)*float64(len(p.bands))), len(p.bands)-1)
}

// edgesBetween yields the edges that may reach between two heights, some of them more than once.
func (p *polygon) edgesBetween(low, high float64) iter.Seq[edge] {
	return func(yield func(edge) bool) {
		for _, band := range p.bands[p.band(low) : p.band(high)+1] {
			p.budget.Spend(1 + len(band))
			for _, e := range band {
				if !yield(e) {
					return
				}
			}
		}
	}
}

func (p *polygon) contains(q geom.Point) bool {
	winding := 0
	for e := range p.edgesBetween(q.Y, q.Y) {
		winding += q.Winding(e.from, e.to)
	}
	if p.evenOdd {
		return winding%2 != 0
	}
	return winding != 0
}

func (p *polygon) borders(q geom.Point, within float64) bool {
	for e := range p.edgesBetween(q.Y-within, q.Y+within) {
		if _, distance := q.NearestOnSegment(e.from, e.to); distance <= within {
			return true
		}
	}
	return false
}

// appendCrossings appends the fractions along a segment at which it meets the polygon's edges.
func (p *polygon) appendCrossings(fractions []float64, s edge) []float64 {
	along := s.to.Sub(s.from)
	for e := range p.edgesBetween(min(s.from.Y, s.to.Y), max(s.from.Y, s.to.Y)) {
		across := e.to.Sub(e.from)
		offset := e.from.Sub(s.from)
		area := along.Cross(across).Z
		onSegment := offset.Cross(across).Z / area
		onEdge := offset.Cross(along).Z / area
		if math.Abs(onSegment-0.5) < 0.5 && math.Abs(onEdge-0.5) <= 0.5 {
			fractions = append(fractions, onSegment)
		}
	}
	return fractions
}
