package database

import (
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Boundaries holds the clips of INSERTs (XCLIP). An INSERT owns a dictionary, whose entry ACAD_FILTER is another
// dictionary, whose entry SPATIAL is the boundary.
type Boundaries struct {
	links      map[string]string    // from the handle of either dictionary to the next
	boundaries map[string]*Boundary // by handle
}

// Boundary is a clip, in the coordinates of its block. Its outline is nil if the clip is damaged, tilted, or has front
// or back planes.
type Boundary struct {
	Outline *md.Curve
	Off     bool
}

// Add takes a record of the OBJECTS section, if it is a clip or leads to one.
func (c *Boundaries) Add(r *record.Record) {
	switch {
	case r.Kind == "DICTIONARY" && len(r.Filter) > 0:
		c.links[tag.HandleKey(r.Handle)] = tag.HandleKey(r.Filter)
	case r.Kind == "SPATIAL_FILTER":
		c.boundaries[tag.HandleKey(r.Handle)] = boundaryOf(r)
	}
}

func boundaryOf(r *record.Record) *Boundary {
	const matrixSize = 12
	b := &Boundary{Off: r.Get(group.FilterEnabled, 1) == 0}
	corners := r.Points(group.FilterVertex)
	matrices := r.All(group.FilterMatrix)
	hasPlanes := r.Get(group.FilterFrontClipped, 0) != 0 || r.Get(group.FilterBackClipped, 0) != 0 // in front and behind
	if len(corners) < 2 || len(matrices) != 2*matrixSize || hasPlanes || r.Malformed != nil || r.Normal() != plane.Up {
		return b
	}
	if len(corners) == 2 {
		p, q := corners[0], corners[1]
		corners = []geom.Point{p, geom.Pt(q.X, p.Y), q, geom.Pt(p.X, q.Y)}
	}
	// The first matrix undoes the INSERT as it stood when it was clipped. The second leads to the boundary's own axes.
	if fromOwn, ok := matrix(matrices[matrixSize:]).Inverse(); ok {
		polygon := md.Polygon(corners...)
		b.Outline = new(polygon.Transform(fromOwn.Then(matrix(matrices[:matrixSize]))))
	}
	return b
}

// matrix reads a transform that is stored as three rows of four numbers.
func matrix(m []float64) geom.Transform {
	column := func(i int) geom.Point { return geom.Point{X: m[i], Y: m[4+i], Z: m[8+i]} }
	return geom.Transform{X: column(0), Y: column(1), Z: column(2), Origin: column(3)}
}

// Of returns the boundary that an INSERT's extension dictionary leads to, or nil.
func (c *Boundaries) Of(dictionary string) *Boundary {
	return c.boundaries[c.links[c.links[dictionary]]]
}
