package dxf

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// clips holds the boundaries of clipped INSERTs. An INSERT owns a dictionary, whose ACAD_FILTER is
// another dictionary, whose SPATIAL is the boundary.
type clips struct {
	links      map[string]string    // from the handle of either dictionary to the next
	boundaries map[string]*boundary // by handle
	budget     *clip.Budget
}

// boundary is in the coordinates of the block. Without an outline it cannot be judged.
type boundary struct {
	outline *md.Curve
	off     bool
}

func (c *clips) add(r *record.Record) {
	switch {
	case r.Kind == "DICTIONARY" && len(r.Filter) > 0:
		c.links[tag.HandleKey(r.Handle)] = tag.HandleKey(r.Filter)
	case r.Kind == "SPATIAL_FILTER":
		c.boundaries[tag.HandleKey(r.Handle)] = boundaryOf(r)
	}
}

func boundaryOf(r *record.Record) *boundary {
	const matrixSize = 12
	b := &boundary{off: r.Get(group.FilterEnabled, 1) == 0}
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
		b.outline = new(polygon.Transform(fromOwn.Then(matrix(matrices[:matrixSize]))))
	}
	return b
}

// matrix reads three rows of four.
func matrix(m []float64) geom.Transform {
	column := func(i int) geom.Point { return geom.Point{X: m[i], Y: m[4+i], Z: m[8+i]} }
	return geom.Transform{X: column(0), Y: column(1), Z: column(2), Origin: column(3)}
}

// apply gives the shapes that an INSERT drew under a transform its clip, if the dictionary that it owns leads to one. It
// reports whether they should lose something that they keep, because the clip was not asked for or is not level.
func (c *clips) apply(dictionary string, shapes []formats.Shape, t geom.Transform, asked bool) (keptWhole bool) {
	b := c.boundaries[c.links[c.links[dictionary]]]
	if b == nil || b.off || len(shapes) == 0 {
		return false
	}
	if b.outline == nil || t.X.Z != 0 || t.Y.Z != 0 {
		return true
	}
	window := []formats.Shape{formats.Window(b.outline.Transform(t).Points...)}
	if !asked || window[0].Curves[0].Validate() != nil {
		return clip.Hidden(shapes, window, c.budget) != clip.Nothing
	}
	formats.NewClip(window).Attach(shapes)
	return false
}
